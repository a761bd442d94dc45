using System.Numerics;
using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using static Wearable.Core.Leg.SwingTerm;

namespace Wearable.Tests.Core.Refitting;

/// <summary>
/// Fits each number of <see cref="LegFit"/> again, prints it, and holds the shipped one to it. Each tolerance is just over the
/// difference that there is: the shipped numbers are rounded, and were not fitted with these sets in these proportions.
/// </summary>
public class LegFitTests(ITestOutputHelper output)
{
    private static readonly int[] ShankShape = [ShankPitch, ShankPitchCubed, ShankPress];
    private static readonly int[] ShankSide = [ShankRollAhead, ShankAsideInSwing, ShankCircling];
    private static readonly int[] FootShape = [FootPushOff, FootThrow, FootAheadAbove];
    private static readonly int[] FootSide = [FootRollLag, FootAsideLag, FootAsideAhead];

    private static readonly Lazy<List<StepTiming>> Steps =
        new(() => [.. LegRecordings.Shanks.Concat(LegRecordings.Feet).SelectMany(TimingFit.Of)]);

    [Fact]
    public void AShanksSwingIsWeighedAsTheRecordingsSay()
    {
        var fit = new SwingFit(LegRecordings.Shanks, ShankShape, ShankSide);
        Assert.Multiple(
            () => Hold("ShankLean", LegFit.ShankLean, fit.Lean, within: 0.09),
            () => Hold("shank's shape", ShankShape, fit.Shape, within: 0.52, leastMarginShare: 0.93),
            () => Hold("shank's side", ShankSide, fit.Side, within: 0.07, leastMarginShare: 0.99));
    }

    [Fact]
    public void AFootsSwingIsWeighedAsTheRecordingsSay()
    {
        var fit = new SwingFit(LegRecordings.Feet, FootShape, FootSide);
        Assert.Multiple(
            () => Hold("FootLean", LegFit.FootLean, fit.Lean, within: 0.06),
            () => Hold("foot's shape", FootShape, fit.Shape, within: 0.09, leastMarginShare: 0.99),
            () => Hold("foot's side", FootSide, fit.Side, within: 0.2, leastMarginShare: 0.94));
    }

    [Fact]
    public void RunningIsTimedAsTheLabsMeasured() => Assert.Multiple(
        () => Hold("RunningPeriodPerSwing", LegFit.RunningPeriodPerSwing, Typical(Gait.Run, step => step.PeriodPerSwing), 0.04),
        () => Hold("TypicalRunningPeriod", LegFit.TypicalRunningPeriodSamples, Typical(Gait.Run, step => step.PeriodSamples), 1),
        () => Hold(
            "RunningContactDelay", LegFit.RunningContactDelaySamples, Typical(Gait.Run, step => step.ContactDelaySamples), 0.8),
        () => HoldToeOff("ShankToeOffDelay", LegFit.ShankToeOffDelaySamples, Site.LeftShank, 1.4),
        () => HoldToeOff("FootToeOffDelay", LegFit.FootToeOffDelaySamples, Site.LeftFoot, 1.3));

    [Fact]
    public void WalkingIsTimedAsTheLabsMeasured() => Assert.Multiple(
        () => Hold("WalkingPeriodPerSwing", LegFit.WalkingPeriodPerSwing, Typical(Gait.Walk, step => step.PeriodPerSwing), 0.07),
        () => Hold(
            "TypicalWalkingPeriod", LegFit.TypicalWalkingPeriodSamples, Typical(Gait.Walk, step => step.PeriodSamples), 6.5),
        () => Hold(
            "WalkingContactDelay", LegFit.WalkingContactDelaySamples, Typical(Gait.Walk, step => step.ContactDelaySamples), 1.2),
        () => Hold(
            "WalkingToeOffShare", LegFit.WalkingToeOffShareOfPeak, Typical(Gait.Walk, step => step.ToeOffShareOfPeak), 0.04));

    private static double Typical(Gait gait, Func<StepTiming, double> value) =>
        LegRecordings.Typical(Steps.Value.Where(step => step.Trial.Gait == gait).Select(step => (step.Trial, value(step))));

    private void HoldToeOff(string name, float shipped, Site site, double within) => Hold(
        name,
        shipped,
        shipped + Typical(Gait.Run, step => Sites.Unsided(step.Trial.Stream.Site) == site ? step.ToeOffLateSamples : double.NaN),
        within);

    private void Hold(string name, double shipped, double fitted, double within)
    {
        output.WriteLine($"{name}: shipped {shipped:F2}, fitted {fitted:F2}");
        Assert.Equal(fitted, shipped, within);
    }

    // Terms overlap, so weights can differ and part the classes nearly as well. Both are held.
    private void Hold(string name, int[] terms, Discriminant discriminant, double within, double leastMarginShare)
    {
        var shipped = new Vector3(Array.ConvertAll(terms, term => LegFit.SwingWeights()[term]));
        Vector3 fitted = discriminant.Best(shipped);
        (float margin, float bestMargin) = (discriminant.Margin(shipped), discriminant.Margin(fitted));
        output.WriteLine($"{name}: shipped {shipped:F2} (margin {margin:F2} SD), fitted {fitted:F2} ({bestMargin:F2} SD)");
        Assert.All([0, 1, 2], term => Assert.Equal(fitted[term], shipped[term], within));
        Assert.InRange(margin / bestMargin, leastMarginShare, 1.001);
    }
}
