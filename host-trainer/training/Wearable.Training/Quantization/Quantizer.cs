using Wearable.Core.Models;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;

namespace Wearable.Training.Quantization;

/// <summary>Rounds a network to the integers that a table stores, with a scale for each row.</summary>
internal static class Quantizer
{
    /// <summary>A whole variant: the network, then the confidence layer that reads its rounded embedding, then the tag.</summary>
    /// <param name="errorsBw">Of each example's vertical force, as a new step like it would have.</param>
    public static TableVariant Store(
        ModelLayout layout, StoredLayer? side, StoredLayer? speed, FloatNetwork network, IReadOnlyList<Example> examples,
        IReadOnlyList<float> errorsBw, int weightBits)
    {
        IEnumerable<short[]> rows = examples.SelectMany(example => example.Inputs);
        var variant = new TableVariant(layout, side, speed, Quantize(network, rows, weightBits));
        variant.Confidence = ConfidenceRegression.Fit(ConfidenceRegression.Embeddings(variant, examples), errorsBw, weightBits);
        variant.Tag = TableWriter.TagOf(variant, weightBits);
        return variant;
    }

    /// <param name="rows">Typical inputs, which set the range of the hidden values.</param>
    public static StoredLayer[] Quantize(FloatNetwork network, IEnumerable<short[]> rows, int weightBits)
    {
        float[][] values = [.. rows.Select(row => FloatNetwork.Inputs(row[..network.Layers[0].InputCount]))];
        float[] inputGains = Ones(values[0].Length);
        List<StoredLayer> stored = [];
        foreach (FloatLayer layer in network.Layers)
        {
            double[] inputMeans = [.. inputGains.Select((gain, column) => gain * values.Average(row => (double)row[column]))];
            values = Array.ConvertAll(values, layer.Run);
            float[] outputGains =
                stored.Count == network.Layers.Count - 1 || layer.IsSigmoid
                    ? Ones(layer.Biases.Length)
                    :
                    [
                        .. layer.Biases.Select(
                            (_, unit) => StoredLayer.FamiliarCounts / Math.Max(0.01f, values.Max(row => Math.Abs(row[unit])))),
                    ];
            stored.Add(Round(layer, inputGains, outputGains, inputMeans, weightBits));
            inputGains = layer.IsSigmoid ? [.. outputGains.Select(_ => (float)StoredLayer.FamiliarCounts)] : outputGains;
        }

        return [.. stored];
    }

    // The gains are stored counts per float value, on each side of the layer.
    private static StoredLayer Round(
        FloatLayer layer,
        float[] inputGains,
        float[] outputGains,
        double[] inputMeans,
        int weightBits)
    {
        int width = layer.InputCount, largestWeight = (1 << (weightBits - 1)) - 1;
        double[][] weights = [.. layer.Weights.Chunk(width).Select((row, output) =>
            row.Select((weight, input) => (double)weight * outputGains[output] / inputGains[input]).ToArray())];

        // Rounding can add half a count to each weight, and the row's sum must stay in bounds even then.
        double[] leastScales = [.. weights.Select(row =>
            Math.Max(row.Max(Math.Abs) / largestWeight, row.Sum(Math.Abs) / (StoredLayer.LargestRowSum - width)))];
        var stored = new StoredLayer(width, weights.Length, layer.RectifiedCount) { ScaleUnit = Unit(leastScales.Max()) };
        double[] biases = new double[weights.Length];
        for (int output = 0; output < weights.Length; output++)
        {
            stored.Scales[output] = (short)Math.Max(1, Math.Ceiling(leastScales[output] / stored.ScaleUnit));
            double scale = (double)stored.Scales[output] * stored.ScaleUnit;
            biases[output] = (double)layer.Biases[output] * outputGains[output];
            for (int input = 0; input < width; input++)
            {
                short rounded = stored.Weights[output * width + input] = (short)Math.Round(weights[output][input] / scale);

                // Inputs are not centred, so rounding would shift the mean; the bias takes that back.
                biases[output] += (weights[output][input] - rounded * scale) * inputMeans[input];
            }
        }

        stored.BiasUnit = Unit(biases.Max(Math.Abs));
        Array.ConvertAll(biases, bias => (short)Math.Round(bias / stored.BiasUnit)).CopyTo(stored.Biases, 0);
        return stored;
    }

    private static float Unit(double largest) => (float)Math.Max(1e-20, largest / (short.MaxValue - 1));

    private static float[] Ones(int count) => [.. Enumerable.Repeat(1f, count)];
}
