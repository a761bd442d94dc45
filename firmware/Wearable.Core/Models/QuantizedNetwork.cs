namespace Wearable.Core.Models;

/// <summary>A chain of layers. Values saturate at 16 bits between layers, which is what rules out overflow in the next.</summary>
internal sealed class QuantizedNetwork : INetwork
{
    private readonly PackedLayer[] _layers;
    private readonly int[] _hidden;
    private readonly Logistic? _logistic;

    /// <param name="isSigmoid">Whether hidden values pass through the logistic function.</param>
    public QuantizedNetwork(StoredLayer[] layers, bool isSigmoid = false)
    {
        _logistic = isSigmoid ? new Logistic() : null;
        _layers = new PackedLayer[layers.Length];
        int widest = 0;
        for (int index = 0; index < layers.Length; index++)
        {
            _layers[index] = new PackedLayer(layers[index]);
            if (index > 0 && layers[index].InputCount > widest)
            {
                widest = layers[index].InputCount;
            }
        }

        _hidden = new int[PackedLayer.Padded(widest)];
    }

    public int[] Hidden => _hidden;

    public float Novelty { get; private set; }

    public float[] Run(int[] inputs)
    {
        PackedLayer[] layers = _layers;
        int[] hidden = _hidden;
        PackedLayer layer = layers[0];
        layer.Run(inputs);
        float largest = 0;
        for (int index = 1; index < layers.Length; index++)
        {
            if (_logistic != null)
            {
                _logistic.Apply(layer.Outputs, hidden);
            }
            else
            {
                float[] outputs = layer.Outputs;
                for (int at = outputs.Length; at != 0;)
                {
                    at--;
                    float value = outputs[at], size = value < 0 ? -value : value;
                    if (size > largest)
                    {
                        largest = size;
                    }

                    hidden[at] = size <= short.MaxValue ? (int)value : value < 0 ? -short.MaxValue : short.MaxValue;
                }
            }

            layer = layers[index];
            layer.Run(hidden);
        }

        Novelty = largest / StoredLayer.FamiliarCounts;
        return layer.Outputs;
    }
}
