using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;

namespace Wearable.Training.Fitting;

/// <summary>Fits the layer that gives a step's confidence from its embedding, to the errors made on held-out examples.</summary>
/// <remarks>The embedding's residual is left out: it adds little, and would cost a pod as much as the model does.</remarks>
internal static class ConfidenceRegression
{
    private const double Penalty = 0.05;

    /// <summary>Each example's embedding, as a pod with this variant would send it.</summary>
    public static short[][] Embeddings(TableVariant variant, IEnumerable<Example> examples)
    {
        var network = new QuantizedNetwork(variant.LayersThrough(Quantity.ForceX));
        var embedding = new Embedding();
        return [.. examples.Select(example =>
        {
            int[] row = new int[PackedLayer.Padded(example.Row.Length)];
            Array.Copy(example.Row, row, example.Row.Length);
            if (!variant.EmbedsFeatures)
            {
                network.Run(row);
            }

            embedding.Take(variant.EmbedsFeatures ? row : network.Hidden, variant.EmbeddingCount);
            return Array.ConvertAll(embedding.Values[..embedding.Count], value => (short)(sbyte)value);
        })];
    }

    /// <summary>The RMSE of a row of outputs' vertical force over about one stance or step, as it is scored.</summary>
    public static float VerticalErrorBw(ModelLayout layout, ReadOnlySpan<float> estimates, float[] targets)
    {
        OutputPoints points = layout.Find(Quantity.ForceZ)!;
        float squares = 0;
        int loaded = 0;
        for (int at = layout.OffsetOf(Quantity.ForceZ), end = at + points.Count; at < end; at++)
        {
            squares += (estimates[at] - targets[at]) * (estimates[at] - targets[at]);
            loaded += targets[at] > Step.ContactThresholdBw ? 1 : 0;
        }

        bool withFlight = Sites.SeesBothFeet(layout.Site) && GaitProfile.Of(layout.Gait).HasFlight;
        return MathF.Sqrt(squares / Math.Max(1, withFlight ? StepWindow.StepDeg / points.SpacingDeg : loaded));
    }

    /// <param name="errorsBw">NaN where the force was not measured.</param>
    public static StoredLayer Fit(IReadOnlyList<short[]> embeddings, IReadOnlyList<float> errorsBw, int weightBits)
    {
        using var scope = TorchRuntime.Enter();
        int[] known = [.. Enumerable.Range(0, embeddings.Count).Where(index => float.IsFinite(errorsBw[index]))];
        short[][] rows =
            Array.ConvertAll(known, short[] (index) => [.. embeddings[index], .. embeddings[index].Select(Math.Abs)]);
        FloatLayer layer = Ridge.Fit(
            Array.ConvertAll(rows, FloatNetwork.Inputs),
            Array.ConvertAll(known, index => new[] { Confidence(errorsBw[index]) }),
            Penalty);
        return Quantizer.Quantize(new FloatNetwork([layer]), rows, weightBits)[0];
    }

    private static float Confidence(float errorBw) =>
        1 - MathF.Log2(Math.Max(errorBw / ConfidenceLayer.SureErrorBw, 0.25f)) / ConfidenceLayer.Doublings;
}
