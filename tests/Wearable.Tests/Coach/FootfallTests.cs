using CsCheck;
using Wearable.Coaching.Analysis;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Tests.Coach;

public class FootfallTests
{
    // Twenty footfalls. The legs' clocks are up to 40 ms out either way, and their models give less force.
    private static readonly FinishedStep[] Run =
    [
        .. from index in Enumerable.Range(0, 20)
           let side = index % 2 == 0 ? Side.Left : Side.Right
           let earlyS = side == Side.Left ? 0.04 : -0.04
           from step in new[]
           {
               Told(Site.Sacrum, index / 3.0, side),
               Told(side == Side.Left ? Site.LeftShank : Site.RightShank, index / 3.0 - earlyS, side),
               Told(side == Side.Left ? Site.LeftFoot : Site.RightFoot, index / 3.0 + earlyS / 2, side),
           }
           select step,
    ];

    [Fact]
    public void InAnyOrderForceIsTheSacrumsImpactTheShanksAndSpeedTheFoots() => Gen.Shuffle(Run.ToArray()).Sample(steps =>
    {
        IReadOnlyList<Footfall> footfalls = Merge(steps).Footfalls;
        Assert.Equal(Enumerable.Range(0, 20).Select(index => index / 3.0), footfalls.Select(each => each.Step.ContactS));
        Assert.All(footfalls.SkipLast(2).Select(each => each.Step), step => Assert.Equal(
            (2.5, 8, 3.75, 3),
            (step[StepMetric.ActivePeak], step[StepMetric.ImpactPeak], step[StepMetric.Speed], step.Sensors.Count)));

        // The last two strides never ended, so the feet gave nothing.
        Assert.Equal([Site.Sacrum, Site.RightShank], footfalls[^1].Step.Sensors);
    }, threads: 1);

    [Fact]
    public void EvenAJumbleOfStepsGivesTheSameFootfallsInAnyOrder() =>
        Gen.Select(Gen.Int[0, 4], Gen.Double[0, 4], Gen.Int[1, 2], (site, timeS, side) => Told((Site)site, timeS, (Side)side))
            .Array[1, 60].Where(steps => steps.DistinctBy(step => step.ContactS).Count() == steps.Length)
            .Sample(steps =>
            {
                Assert.Equal(Gist(steps.OrderBy(step => step.ContactS)), Gist(steps));
                Assert.Equal(steps.Length, Merge(steps).Footfalls.Sum(footfall => footfall.PodSteps.Count));
            }, iter: 1000, threads: 1);

    [Fact]
    public void TheTwoLegsNeverShareAFootfall() => Assert.Equal(
        [2, 1],
        Merge([Told(Site.Sacrum, 1, Side.Right), Told(Site.LeftShank, 1.02, Side.Left), Told(Site.RightShank, 1.03, Side.Right)])
            .Footfalls.Select(footfall => footfall.PodSteps.Count));

    [Fact]
    public void AStepFromTheWrongLegGoesByTheSideThatItReports()
    {
        FinishedStep swapped = Told(Site.LeftShank, 1.01, Side.Right) with { Flags = StepFlags.WrongLeg };
        Footfall footfall = Assert.Single(Merge([Told(Site.RightFoot, 1, Side.Right), swapped]).Footfalls);
        Assert.Equal((Site.RightShank, false), (swapped.WornAt, swapped.IsDoubtful));
        Assert.True(new RecentFootfalls([footfall]).IsOnWrongLeg(Site.LeftShank));
    }

    [Theory]
    [InlineData("Sacrum LeftShank RightShank", 2.5, 3.375)]
    [InlineData("Sacrum LeftFoot RightFoot", 2.5, 3.75)]
    [InlineData("Sacrum", 2.5, 3)]
    [InlineData("LeftShank RightShank LeftFoot RightFoot", 2, 3.75)]
    public void EachNumberComesFromTheBestPodAndNothingCountsTwice(string sites, double peakBw, double speedMps)
    {
        Totals totals = Sum(Run.Where(step => sites.Contains($"{step.Site}")));
        Assert.Equal((20, 0, 50), (totals.Steps, totals.UnseenSteps, totals[Gauge.Balance]));
        Assert.Equal((peakBw, 20 * peakBw, speedMps), (totals[Gauge.PeakForce], totals.LoadBw, totals[Gauge.Pace]));
        Assert.Equal(speedMps * 18 / 3, totals.DistanceM, 1e-4);
    }

    [Fact]
    public void OneLegsPodGivesTheWholeDistanceAndSaysWhatItDidNotSee()
    {
        Totals totals = Sum(Run.Where(step => step.Site == Site.LeftFoot));
        Assert.Equal((10, 9, 9 * 1.5), (totals.Steps, totals.UnseenSteps, totals.UnseenLoadBw));
        Assert.Equal(3.75 * 18 / 3, totals.DistanceM, 1e-4);
        Assert.Equal(19 / 3.0, totals.MovingS, 1e-3);
    }

    [Fact]
    public void AFlaggedFootGivesNoSurePace()
    {
        FinishedStep[] steps =
            [.. Run.Select(step => step.Site >= Site.LeftFoot ? step with { Flags = StepFlags.Clipped } : step)];
        Assert.Equal(3.375, Sum(steps)[Gauge.Pace]);
        Totals feetAlone = Sum(steps.Select(step => step.Site < Site.LeftFoot ? Told(step, hasStride: false) : step));
        Assert.Equal((double.NaN, 2.5), (feetAlone[Gauge.Pace], feetAlone[Gauge.PeakForce]));
        Assert.Equal(3.75, feetAlone.Mean(Gauge.Pace, doubtsToo: true));
    }

    [Fact]
    public void OneLegGivesTheWholeDistanceUnderASacrumWithoutSpeed() => Assert.Equal(
        3.75 * 18 / 3,
        Sum(Run.Where(step => step.Site is Site.Sacrum or Site.LeftFoot).Select(step => Told(step, step.Site != Site.Sacrum)))
            .DistanceM,
        1e-4);

    [Fact]
    public void PodsThatDisagreeOnTheSideAddNoTimeOrDistance()
    {
        IEnumerable<FinishedStep> shanks = Run.Where(step => step.Site is Site.LeftShank or Site.RightShank);
        Totals totals = Sum(shanks.Concat(Run.Where(step => step.Site >= Site.LeftFoot)
            .Select(step => Told(step.Site, step.ContactS, Side.Left))));
        Assert.Equal((30, 0), (totals.Steps, totals.UnseenSteps));
        Assert.InRange(totals.MovingS, 20 / 3.0, 7.3);
        Assert.InRange(totals.DistanceM, 3.375 * 18 / 3, 24.1);
    }

    [Theory]
    [InlineData(Gait.Walk, 1)]
    [InlineData(Gait.Run, 2)]
    internal void AWalkersPodsMayPlaceAContactFurtherApart(Gait gait, int footfalls) => Assert.Equal(
        footfalls, Merge([Told(Site.Sacrum, 1, Side.Left, gait), Told(Site.LeftFoot, 1.14, Side.Left, gait)]).Footfalls.Count);

    [Fact]
    public void AFlagMarksOnlyTheNumbersOfItsPodAndAnUnknownOneHasAName()
    {
        FinishedStep[] run = [.. Run.Select(step => Told(step, hasStride: step.Site >= Site.LeftFoot))];
        FinishedStep doubtful = run[^7] with { Flags = StepFlags.Clipped | (StepFlags)(1 << 15) };
        var recent = new RecentFootfalls(Merge([.. run[..^7], doubtful, .. run[^6..]]).Footfalls);
        Assert.Equal((true, false), (recent.IsFlagged(Gauge.Pace), recent.IsFlagged(Gauge.PeakForce)));
        Assert.Equal("clipped, flag 15", Doubts.InWords(recent.Flags));
        Assert.Equal((false, true), (recent.IsStaleAt(7), recent.IsStaleAt(11)));
    }

    [Fact]
    public void TheCardWaitsForAPodThatIsSlowButNotForOneThatIsGone()
    {
        Assert.Equal((2.5, false), Shown(withoutSacrumFromS: 5.5));
        Assert.Equal((2, true), Shown(withoutSacrumFromS: 4));

        static (double, bool) Shown(double withoutSacrumFromS)
        {
            var recent = new RecentFootfalls(
                Merge(Run.Where(step => step.Site != Site.Sacrum || step.ContactS < withoutSacrumFromS)).Footfalls);
            return (recent[Gauge.PeakForce], recent.UsesLegsAlone);
        }
    }

    private static FootfallMerger Merge(IEnumerable<FinishedStep> steps)
    {
        var merger = new FootfallMerger(fusion: null);
        steps.ToList().ForEach(step => merger.Add(step));
        return merger;
    }

    private static List<string> Gist(IEnumerable<FinishedStep> steps) =>
        [.. Merge(steps).Footfalls.Select(each => string.Join(' ', each.PodSteps.Select(step => (step, step.StrideEndS))))];

    private static Totals Sum(IEnumerable<FinishedStep> steps)
    {
        IReadOnlyList<Footfall> footfalls = Merge(steps).Footfalls;
        var totals = new Totals();
        footfalls.Index().ToList().ForEach(each => totals.Add(each.Item, footfalls.ElementAtOrDefault(each.Index + 1)));
        return totals;
    }

    private static FinishedStep Told(FinishedStep like, bool hasStride) =>
        Told(like.Site, like.ContactS, like.Side, hasStride: hasStride);

    private static FinishedStep Told(Site site, double timeS, Side side, Gait gait = Gait.Run, bool hasStride = true)
    {
        (float peakBw, float lengthM, float impactG) =
            site == Site.Sacrum ? (2.5f, 2f, Step.Unknown) : site < Site.LeftFoot ? (2f, 2.25f, 8f) : (1.5f, 2.5f, 12f);
        var step = new Step
        {
            Side = side,
            Gait = gait,
            ActivePeakBw = peakBw,
            CadenceStepsPerMinute = 180,
            ContactTimeS = 0.25f,
            AverageVerticalForceBw = 1.5f,
            BalanceLeftPercent = site == Site.Sacrum ? 50 : Step.Unknown,
            ImpactPeakG = impactG,
            StrideTimeS = 2 / 3f,
            StrideLengthM = hasStride ? lengthM : Step.Unknown,
            SpeedMps = hasStride ? 1.5f * lengthM : Step.Unknown,
        };
        return new FinishedStep(step, site, timeS);
    }
}
