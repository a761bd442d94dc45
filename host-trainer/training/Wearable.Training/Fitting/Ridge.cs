using Wearable.Training.Quantization;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>Ridge regression from small rows of numbers, as one layer with a bias.</summary>
internal static class Ridge
{
    /// <summary>Call inside a scope of <see cref="Runtime.TorchRuntime"/>.</summary>
    /// <param name="penalty">Against the variance of each input, so that their units do not matter.</param>
    public static FloatLayer Fit(IReadOnlyList<float[]> inputs, IReadOnlyList<float[]> targets, double penalty)
    {
        Tensor rows = Stack(inputs), wanted = Stack(targets);
        Tensor means = rows.mean([0]), spreads = rows.std(0) + 1e-3, scaled = (rows - means) / spreads;
        Tensor weights = LinearMethod.Solve(
            Matrices.Covariance(scaled, scaled), Matrices.Covariance(scaled, wanted - wanted.mean([0])), penalty).t() / spreads;
        return new FloatLayer(Network.Values(weights), Network.Values(wanted.mean([0]) - weights.mv(means)), 0);
    }

    public static Tensor Stack(IReadOnlyList<float[]> rows) =>
        tensor([.. rows.SelectMany(row => row)]).view(rows.Count, -1).@double();
}
