using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Training.Provenance;

/// <summary>Looks for the usual mistakes in one trial's labels.</summary>
internal static class TrialCheck
{
    // A mend must take away this share of a trial's error to be named. People differ, so a little always goes.
    private const double LeastGain = 0.4;
    private const double LeastShiftMs = 12, MostShiftMs = 120, LeastScaleChange = 0.1;

    public static string? Sides(TableVariant variant, IReadOnlyList<Example> recorded)
    {
        // Examples are mirrored by the lab's side, so with the right side they all score as left steps.
        QuantizedNetwork? classifier = variant.Side is null ? null : new QuantizedNetwork([variant.Side]);
        List<Example> sided = [.. recorded.Where(example => classifier is not null && example.MeasuredSide != Side.Unknown)];
        int wrong = sided.Count(example => classifier!.Run([.. example.Row.Select(value => (int)value), .. new int[8]])[0] < 0);
        return wrong > 0.75 * sided.Count ? "left and right look swapped" : null;
    }

    /// <param name="measured">A row of vertical force for each step.</param>
    public static string? Force(ModelLayout layout, IReadOnlyList<Example> recorded, Tensor measured, Tensor estimated)
    {
        double error = Error(estimated, measured);
        double scale = ((measured * estimated).sum() / estimated.square().sum()).item<double>();
        if (Math.Abs(scale - 1) > LeastScaleChange && Error(estimated, measured / scale) < (1 - LeastGain) * error)
        {
            return $"its force is {scale:F2} times what its movement suggests: check the mass";
        }

        double periodMs = 1000 * Imu.SampleS * recorded.Average(example => example.Row[0]) / FeatureRow.PeriodCountsPerSample;
        double pointMs = periodMs * layout.Find(Quantity.ForceZ)!.SpacingDeg / StepWindow.StepDeg;
        (double shiftMs, double shifted) = Enumerable.Range(-(int)MostShiftMs, 2 * (int)MostShiftMs + 1)
            .Select(lateMs => ((double)lateMs, Error(Delay(estimated, lateMs / pointMs), measured))).MinBy(pair => pair.Item2);
        return Math.Abs(shiftMs) >= LeastShiftMs && shifted < (1 - LeastGain) * error
            ? $"its force is about {Math.Abs(shiftMs):F0} ms {(shiftMs > 0 ? "late" : "early")}: align the clocks"
            : null;
    }

    private static double Error(Tensor estimated, Tensor measured) => Matrices.Error(estimated, measured).item<double>();

    private static Tensor Delay(Tensor curves, double points)
    {
        Tensor places = arange(curves.shape[1], float64);
        return curves.mm((1 - (places.unsqueeze(1) + points - places).abs()).clamp_min(0));
    }
}
