using Wearable.Benchmarks;
using Wearable.Benchmarks.Page;
using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Storage;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;
using Wearable.Steps;
using Wearable.VirtualSquad;

namespace Wearable.Tests.Coach;

public class EffortTests
{
    [Fact]
    public void InTheDemoOnlyTheTiringAthleteEverDrifts()
    {
        var track = new Track();
        var demo = new DemoSquad(track.Squad, track.NowS);
        HashSet<string> drifted = [];
        track.RunFor(DemoSquad.HeadStartS, Watch);
        Assert.Equal([$"Lane {DemoSquad.TiringLane}"], drifted);
        track.RunFor(200, Watch);
        Assert.Equal([$"Lane {DemoSquad.TiringLane}"], drifted);
        Assert.All(track.Squad.Pods, pod => Assert.Equal(0, pod.Lost));
        Assert.Equal("Sacrum + both legs", Wording.Source(track.Effort.Recent));

        void Watch(double nowS)
        {
            demo.Tick(nowS);
            drifted.UnionWith(track.Squad.Roster.Athletes
                .Where(athlete => track.Squad.Workout?[athlete.Id]?.DriftsAt(nowS) is [_, ..]).Select(athlete => athlete.Name));
        }
    }

    [Fact]
    public void ADriftIsNamedAndANewBaselineClearsIt()
    {
        Track track = Track.Of(Track.Body(tiresAfterS: 70), Track.ThreeSites).RunFor(170);
        List<Drift> drifts = track.Effort.DriftsAt(track.NowS);
        Assert.Contains(drifts, drift => drift.Gauge == Gauge.Cadence && drift.Now < drift.Baseline);
        Assert.Matches(@"^Contact \+\d+", Wording.Of(drifts.Single(drift => drift.Gauge == Gauge.ContactTime)));
        Assert.InRange(track.Effort.Watch[Site.Sacrum].CurveOf(Side.Left).ForceBw.Max(), 2.3, 2.8);
        track.Squad.Workout.RestartBaseline(1, track.NowS);
        Assert.InRange(track.RunFor(30).Effort.Watch.Progress, 0.45, 0.55);
        Assert.Empty(track.RunFor(60).Effort.DriftsAt(track.NowS));
    }

    [Fact]
    public void ASilentPodsBaselineDoesNotPassForThatOfOneStillLearning()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(75);
        Assert.Equal(1, track.Effort.Watch.Progress);
        track.Links[0].IsInRange = false;
        track.Add(Site.LeftShank, Track.Body().At(Site.LeftShank)).Known.AthleteId = 1;
        Assert.InRange(track.RunFor(30).Effort.Watch.Progress, 0.2, 0.6);
    }

    [Fact]
    public void LosingTheSacrumRaisesNoAlertThoughTheShanksSeeOtherForces()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(80);
        double sacrumBw = track.Effort.Recent[Gauge.PeakForce];
        track.Links[0].IsInRange = false;
        track.RunFor(60, nowS => Assert.Empty(track.Effort.DriftsAt(nowS)));
        Assert.True(sacrumBw - track.Effort.Recent[Gauge.PeakForce] > 2 * Gauge.PeakForce.LeastScatter);
    }

    [Fact]
    public void AnotherPaceIsNotADrift()
    {
        var fast = new SimulatedAthlete(SimulatedRunner.Typical with { Compression = 0.1 }, 4.3, seed: 1).At(Site.LeftShank);
        var slow = Track.Body().At(Site.LeftShank);
        Track track = Track.Of(Track.Body());
        track.Add(Site.LeftShank, (timeS, reading) => (timeS < 80 ? slow : fast)(timeS, reading)).Known.AthleteId = 1;
        DriftWatch watch = track.RunFor(130).Effort.Watch;
        Assert.True(watch[Site.LeftShank].Drifts(Gauge.Cadence) && watch.IsOffPace);
        Assert.Empty(track.Effort.DriftsAt(track.NowS));
    }

    [Fact]
    public void TotalsAgreeWithTheLapsAndTheSummaryStopsGrowing()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(100);
        track.Squad.Workout.EndLap(1, track.NowS);
        Effort effort = track.RunFor(200).Effort;
        var totals = effort.Trend().Whole;
        Assert.Equal(200, effort.Trend().Lap(1).MovingS, 1.5);
        Assert.Equal(track.Links[0].Pod.Runner.Program.Log.Next, totals.Steps, 2.0);
        Assert.Equal(effort.Trend().Lap(0).LoadBw + effort.Trend().Lap(1).LoadBw, totals.LoadBw, 0.005 * totals.LoadBw);
        Assert.Equal(3.3 * 300, totals.DistanceM, 0.03 * 3.3 * 300);
        int fullBytes = track.RunFor(290).Effort.Summarize(0).Length;
        Assert.InRange(track.RunFor(700).Effort.Summarize(0).Length, 0, fullBytes);
        Assert.Equal(1290, effort.Trend().Whole.MovingS, 3.0);
    }

    [Fact]
    public void HoursOfFivePodsAreAllCountedAndLeaveNoStepInMemory()
    {
        const int Minutes = 240;
        Track track = Track.Of(Track.Body(), PodSites.All).RunFor(59);
        int footfalls = StepRows.Parse(track.Export()).Count;
        List<StoredStep> minute = [.. track.Store.Entries.Where(entry => entry.Key.Shelf == StoreKey.Steps)
            .SelectMany(entry => StepChunk.Split(entry.Value, _ => true))];
        var effort = new Effort(track.Effort.Entrant, track.Squad.Tables);
        List<WeakReference> records = [];
        for (int played = 0; played < Minutes; played++)
        {
            foreach (StoredStep step in minute)
            {
                FinishedStep later = (step with { TimeS = step.TimeS + 60 * played, Record = [.. step.Record] }).Decode();
                effort.Add(later, chunk: (int)(later.ContactS - minute[0].TimeS));
                records.Add(new WeakReference(later.Record));
            }

            Assert.InRange(effort.Summarize(0).Length, 0, 75_000);
        }

        GC.Collect();
        Assert.InRange(records.Count(record => record.IsAlive), 1, 200);
        Assert.Equal(Minutes * footfalls, effort.Trend().Whole.Steps);
    }

    [Fact]
    public void PaceAndDistanceComeInEitherUnit()
    {
        (Wording metric, Wording imperial) = (new(usesMiles: false), new(usesMiles: true));
        Assert.Equal(["4:10", "6:42"], [metric.Value(Gauge.Pace, 4), imperial.Value(Gauge.Pace, 4)]);
        Assert.Equal(["5.00", "3.11"], [metric.Distance(5000), imperial.Distance(5000)]);
        Assert.Equal(["0.05", "–"], new[] { 0.049, double.NaN }.Select(bw => metric.Value(Gauge.PeakForce, bw)));
        Assert.Equal(("–", "1:00:00"), (metric.Value(Gauge.Pace, 0), Wording.Clock(3599.6)));
    }

    [Fact]
    public void ThePageStatesTheLoadingRateErrorOfTheDocs()
    {
        var page = new ResultsPage(File.ReadAllText(ResultsPage.Location));
        string percent = page.Cell(RunningAccuracy.Part, "Loading rate (BW/s)", "Sacrum (%)");
        Assert.Equal(StepMetric.LoadingRateErrorPercent, double.Parse(percent), 0.5);
    }
}
