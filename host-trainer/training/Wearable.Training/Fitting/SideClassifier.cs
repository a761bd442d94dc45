using Wearable.Core.Models;
using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>Fits the layer that tells left from right.</summary>
internal static class SideClassifier
{
    // Strong: pelvis motion differs between labs, and only its broad shape carries over.
    private const double Penalty = 0.05;

    /// <summary>
    /// Mirrored examples are all left steps and should all score +1. With no bias, their mirror images score -1.
    /// </summary>
    public static FloatNetwork Fit(ModelLayout layout, IReadOnlyList<Example> mirrored)
    {
        using var scope = TorchRuntime.Enter();
        int width = layout.LateralFeatures[^1] + 1;
        float[] isLateral = [.. Enumerable.Range(0, width).Select(feature => layout.LateralFeatures.Contains(feature) ? 1f : 0)];
        Matrices matrices = Matrices.Of(layout, mirrored);
        Tensor rows = (matrices.Inputs + matrices.InputMeans).narrow(1, 0, width) * tensor(isLateral);
        Tensor weights = LinearMethod.Solve(Matrices.Covariance(rows, rows), rows.mean([0]).@double(), Penalty);
        return new FloatNetwork([
            new FloatLayer(Network.Values(weights * tensor(Layouts.FeatureGains(layout)[..width])), [0], 0),
        ]);
    }
}
