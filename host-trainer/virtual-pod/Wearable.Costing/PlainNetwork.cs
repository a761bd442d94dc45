using Wearable.Core.Models;

namespace Wearable.Costing;

/// <summary>
/// The network as anyone would first write it: the baseline for the pod's packed kernel, with the same outputs.
/// </summary>
internal sealed class PlainNetwork(StoredLayer[] layers, bool isSigmoid = false) : INetwork
{
    private readonly float[] _outputs = new float[layers.Max(layer => layer.OutputCount)];
    private readonly int[] _hidden = new int[layers.Max(layer => layer.OutputCount)];

    private readonly Logistic? _logistic = isSigmoid ? new Logistic() : null;

    public int[] Hidden => _hidden;

    public float Novelty => 0;

    public float[] Run(int[] inputs)
    {
        foreach (StoredLayer layer in layers)
        {
            for (int row = 0; row < layer.OutputCount; row++)
            {
                int sum = 0;
                for (int input = 0; input < layer.InputCount; input++)
                {
                    sum += layer.Weights[row * layer.InputCount + input] * inputs[input];
                }

                float value = sum * (layer.Scales[row] * layer.ScaleUnit) + layer.Biases[row] * layer.BiasUnit;
                _outputs[row] = row < layer.RectifiedCount && value < 0 ? 0 : value;
            }

            _logistic?.Apply(_outputs, _hidden);
            for (int row = 0; _logistic is null && layer != layers[^1] && row < layer.OutputCount; row++)
            {
                _hidden[row] = (int)Math.Clamp(_outputs[row], -short.MaxValue, short.MaxValue);
            }

            inputs = _hidden;
        }

        return _outputs;
    }
}
