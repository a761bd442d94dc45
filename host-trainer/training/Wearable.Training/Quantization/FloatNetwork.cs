using Wearable.Core.Models;
using Wearable.Training.Examples;

namespace Wearable.Training.Quantization;

/// <param name="Weights">Row after row, a row for each output.</param>
internal sealed record FloatLayer(float[] Weights, float[] Biases, int RectifiedCount, bool IsSigmoid = false)
{
    public int InputCount => Weights.Length / Biases.Length;

    public float[] Run(float[] inputs)
    {
        float[] outputs = new float[Biases.Length];
        for (int row = 0, at = 0, width = InputCount; row < outputs.Length; row++)
        {
            double sum = Biases[row];
            for (int column = 0; column < width; column++)
            {
                sum += Weights[at++] * inputs[column];
            }

            outputs[row] = (float)(IsSigmoid ? 1 / (1 + Math.Exp(-sum)) : row < RectifiedCount ? Math.Max(0, sum) : sum);
        }

        return outputs;
    }
}

/// <summary>A fitted network before quantization. It runs inside Core's estimator too, to show what quantization costs.</summary>
internal sealed record FloatNetwork(IReadOnlyList<FloatLayer> Layers) : INetwork
{
    public int[]? Hidden => null;

    public float Novelty => 0;

    public static float[] Inputs(short[] row) => Array.ConvertAll(row, value => (float)value);

    /// <summary>The numbers that stored layers stand for.</summary>
    public static FloatNetwork Of(StoredLayer[] layers, bool isSigmoid = false) => new([.. layers.Select((layer, index) =>
    {
        // The logistic function's values are stored as counts.
        float inputGain = isSigmoid && index > 0 ? StoredLayer.FamiliarCounts : 1;
        return new FloatLayer(
            [.. layer.Weights.Select((weight, at) => weight * layer.Scales[at / layer.InputCount] * layer.ScaleUnit * inputGain)],
            Array.ConvertAll(layer.Biases, bias => bias * layer.BiasUnit),
            layer.RectifiedCount,
            isSigmoid && index < layers.Length - 1);
    })]);

    public float[] Run(int[] inputs) => Run(Array.ConvertAll(inputs, value => (float)value));

    /// <summary>Laid out as the example's targets are.</summary>
    public float[] Run(Example example)
    {
        float[][] passes = Array.ConvertAll(example.Inputs, row => Run(Inputs(row)));
        return [.. Enumerable.Range(0, passes[0].Length).SelectMany(output => passes.Select(pass => pass[output]))];
    }

    public float[] Run(float[] inputs) => Layers.Aggregate(inputs, (values, layer) => layer.Run(values));
}
