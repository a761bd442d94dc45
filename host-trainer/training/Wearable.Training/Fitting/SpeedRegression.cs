using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>Fits the layer that gives speed.</summary>
internal static class SpeedRegression
{
    private const double Penalty = 0.003, CuePenalty = 0.001;

    /// <summary>
    /// A running sacrum's layer reads every bin. The others read only the detector's cues, since a few physical numbers
    /// carry over to other sensors and walking data is scarce: a leg's scales and offsets its integration, and a walking
    /// sacrum's weighs three cues with no offset, so that it still holds for steps slower than any it has seen.
    /// </summary>
    public static FloatNetwork Fit(ModelLayout layout, IReadOnlyList<Example> examples)
    {
        using var scope = TorchRuntime.Enter();
        bool isLeg = layout.Site != Site.Sacrum, readsBins = !isLeg && layout.Gait == Gait.Run;
        List<Example> used = [.. examples.Where(example => readsBins || example.IsRecorded)];
        int width = readsBins ? layout.FeatureCount : ModelLayout.LeadingFeatures;
        Tensor rows = tensor([.. used.SelectMany(example => example.Row.Take(width)).Select(value => (double)value)])
            .view(-1, width);
        Tensor speeds = tensor([.. used.Select(example => example.SpeedMps)]).unsqueeze(1);
        const double Cue = 1.0 / FeatureRow.CueCounts;
        Tensor gains = readsBins
            ? tensor(Layouts.FeatureGains(layout)[..width]).@double()
            : tensor([0, Cue, isLeg ? 0 : Cue, isLeg ? 0 : Cue]);
        Tensor plain = tensor([0, isLeg ? Cue : 0, .. new double[width - 2]]).unsqueeze(1);
        int offsets = readsBins || isLeg ? 1 : 0;
        Tensor scaled = (rows - offsets * rows.mean([0])) * gains;
        Tensor weights =
            plain
            + gains.unsqueeze(1)
                * LinearMethod.Solve(
                    Matrices.Covariance(scaled, scaled),
                    Matrices.Covariance(scaled, speeds - rows.mm(plain)),
                    readsBins || isLeg ? Penalty : CuePenalty);
        Tensor bias = offsets * (speeds - rows.mm(weights)).mean().view(1);
        return new FloatNetwork([new FloatLayer(Network.Values(weights), Network.Values(bias), 0)]);
    }
}
