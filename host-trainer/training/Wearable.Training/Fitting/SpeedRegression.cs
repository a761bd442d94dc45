using Wearable.Core.Models;
using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>Fits the layer that gives speed, as its <see cref="SpeedRecipe"/> says.</summary>
internal static class SpeedRegression
{
    public static FloatNetwork Fit(ModelLayout layout, IReadOnlyList<Example> examples)
    {
        using var scope = TorchRuntime.Enter();
        (bool readsBins, bool corrects, bool hasOffset, double penalty) = Recipes.Of(layout).Speed;
        List<Example> used = [.. examples.Where(example => readsBins || example.IsRecorded)];
        int width = readsBins ? layout.FeatureCount : ModelLayout.LeadingFeatures;
        Tensor rows = tensor([.. used.SelectMany(example => example.Row.Take(width)).Select(value => (double)value)])
            .view(-1, width);
        Tensor speeds = tensor([.. used.Select(example => example.SpeedMps)]).unsqueeze(1);
        const double Cue = 1.0 / FeatureRow.CueCounts;
        Tensor gains = readsBins
            ? tensor(Layouts.FeatureGains(layout)[..width]).@double()
            : tensor([0, Cue, corrects ? 0 : Cue, corrects ? 0 : Cue]);
        Tensor plain = tensor([0, corrects ? Cue : 0, .. new double[width - 2]]).unsqueeze(1);
        int offsets = hasOffset ? 1 : 0;
        Tensor scaled = (rows - offsets * rows.mean([0])) * gains;
        Tensor weights =
            plain
            + gains.unsqueeze(1)
                * LinearMethod.Solve(
                    Matrices.Covariance(scaled, scaled),
                    Matrices.Covariance(scaled, speeds - rows.mm(plain)),
                    penalty);
        Tensor bias = offsets * (speeds - rows.mm(weights)).mean().view(1);
        return new FloatNetwork([new FloatLayer(Network.Values(weights), Network.Values(bias), 0)]);
    }
}
