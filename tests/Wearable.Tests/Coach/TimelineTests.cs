using CsCheck;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Steps;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;

namespace Wearable.Tests.Coach;

public class TimelineTests
{
    // Twenty footfalls. The shanks' clocks are 40 ms out either way, and their model gives less force.
    private static readonly PodStep[] Run =
    [
        .. Enumerable.Range(0, 20).SelectMany(index => new[]
        {
            Told(Site.Sacrum, index / 3.0, index % 2 == 0 ? Side.Left : Side.Right, 2.5f),
            index % 2 == 0
                ? Told(Site.LeftShank, index / 3.0 + 0.04, Side.Left, 2)
                : Told(Site.RightShank, index / 3.0 - 0.04, Side.Right, 2),
        }),
    ];

    [Fact]
    public void ASacrumAndTwoShanksMergeInAnyOrder() => Gen.Shuffle(Run).Sample(steps =>
    {
        var timeline = new Timeline(100);
        Array.ForEach(steps, step => timeline.Add(step));
        Assert.Equal(Run.Chunk(2), timeline.Footfalls.Select(footfall => footfall.Steps.ToArray()));
    }, threads: 1);

    [Fact]
    public void ALegSettlesTheSideAndTheTwoLegsNeverShareAFootfall()
    {
        var timeline = new Timeline(100);
        timeline.Add(Told(Site.Sacrum, 1, Side.Right, 2.5f));
        timeline.Add(Told(Site.LeftShank, 1.02, Side.Left, 2));
        timeline.Add(Told(Site.RightShank, 1.03, Side.Right, 2));
        timeline.Add(Told(Site.Sacrum, double.NaN, Side.Left, 2.5f));
        Assert.Equal([(Side.Left, 2), (Side.Right, 1)], timeline.Footfalls.Select(each => (each.Side, each.Steps.Count)));
    }

    [Fact]
    public void AGapFilledLateDoesNotPushThePresentOut()
    {
        var timeline = new Timeline(4);
        Array.ForEach([.. Run[20..], .. Run[..20]], step => timeline.Add(step));
        Assert.Equal([16 / 3.0, 17 / 3.0, 18 / 3.0, 19 / 3.0], timeline.Footfalls.Select(footfall => footfall.TimeS));
    }

    [Theory]
    [InlineData(true, true, 2.5, 3.6)]
    [InlineData(true, false, 2.5, 3)]
    [InlineData(false, true, 2, 3.6)]
    public void EachNumberComesFromTheBestPodAndNothingCountsTwice(bool sacrum, bool shanks, double peakBw, double speedMps)
    {
        var tally = new Tally();
        Run.Where(step => step.Site == Site.Sacrum ? sacrum : shanks).ToList().ForEach(step => tally.Add(step));
        Assert.Equal((20, 50), (tally.Steps, tally[Gauge.Balance]));
        Assert.Equal(peakBw, tally[Gauge.PeakForce], 1e-5);
        Assert.Equal(20 * peakBw, tally.LoadBw, 1e-4);
        Assert.Equal(speedMps, tally[Gauge.Pace], 1e-5);
        Assert.Equal(speedMps * 20 / 3, tally.DistanceM, 1e-4);
    }

    [Fact]
    public void AFlagMarksOnlyTheNumbersOfItsPodAndAnUnknownOneHasAName()
    {
        var timeline = new Timeline(100);
        Array.ForEach(Run[..^1], step => timeline.Add(step));
        PodStep doubtful = Told(Site.RightShank, 19 / 3.0, Side.Right, 2);
        doubtful.Step.Flags = StepFlags.Clipped | (StepFlags)(1 << 15);
        timeline.Add(doubtful);
        var glance = new Glance(timeline);
        Assert.Equal((true, false), (glance.IsFlagged(Gauge.Pace), glance.IsFlagged(Gauge.PeakForce)));
        Assert.Equal("clipped, flag 15", Doubts.InWords(glance.Flags));
        Assert.Equal((false, true), (glance.IsStaleAt(7), glance.IsStaleAt(11)));
    }

    private static PodStep Told(Site site, double timeS, Side side, float peakBw) => new(site, timeS, [], new Step
    {
        Side = side,
        ActivePeakBw = peakBw,
        CadenceStepsPerMinute = 180,
        ContactTimeS = 0.25f,
        AverageVerticalForceBw = 1.5f,
        BalanceLeftPercent = site == Site.Sacrum ? 50 : Step.Unknown,
        SpeedMps = site == Site.Sacrum ? 3 : 3.6f,
        StrideLengthM = site == Site.Sacrum ? 2 : 2.4f,
    });
}
