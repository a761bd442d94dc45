using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Pods;
using Wearable.Coaching.Storage;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Networks;
using Wearable.Steps;
using Wearable.Training;
using Wearable.VirtualSquad;

namespace Wearable.Tests.Coach;

public class FusionTests
{
    [Fact]
    public void ThreePodsExportReplaysFusedSteps()
    {
        Trial trial = Labs.FukuchiThreePods[4];
        trial = trial with { Entry = trial.Entry with { HeightM = double.NaN } };
        using var replayed = new StringWriter();
        StepsFile.Write(replayed, new PodPlayer(null).Test(trial).Steps, new BodySize());
        var track = new Track();
        VirtualPods.Play(track.Squad, "run.csv", [.. trial.Streams], track.NowS);
        var exported = StepRows.Parse(track.RunFor(40).Export());
        Assert.True(exported.Count(row => row["sensors"].Contains(' ')) > 60);

        // Each pod can finish one more step after the recording's end.
        var expected = StepRows.Parse(replayed.ToString());
        Assert.InRange(exported.Count - expected.Count, 0, 3);
        StepRows.AssertSame(expected, exported[..expected.Count]);
    }

    [Fact]
    public void AShankThatLeavesRaisesNoAlertAndItsBacklogIsFusedEvenAfterAReload()
    {
        Track steady = Track.Of(Track.Body(), Track.ThreeSites).RunFor(80), track = Track.Of(Track.Body(), Track.ThreeSites);
        Assert.Equal("Sacrum + both legs", Wording.Source(track.RunFor(80).Effort.Recent));
        Assert.NotSame(track.Effort.Watch[Site.Sacrum], track.Effort.Watch.For(Gauge.PeakForce));
        track.Links[1].IsInRange = false;
        Assert.Equal("Sacrum + right leg", Wording.Source(track.RunFor(40, IsCalm).Effort.Recent));
        track.Links[2].IsInRange = false;
        Assert.Equal("Sacrum alone", Wording.Source(track.RunFor(40, IsCalm).Effort.Recent));
        track.Reload().Links.ForEach(link => link.IsInRange = true);
        Assert.Equal("Sacrum + both legs", Wording.Source(track.RunFor(40, IsCalm).Effort.Recent));
        steady.RunFor(120);
        Assert.All(Gauge.All, gauge => Assert.Equal(steady.Effort.Trend().Whole[gauge], track.Effort.Trend().Whole[gauge], 1e-4));

        void IsCalm(double nowS) => Assert.Empty(track.Effort.DriftsAt(nowS));
    }

    [Fact]
    public void ShanksThatComeLateHideNoDrift()
    {
        Track track = Track.Of(Track.Body(tiresAfterS: 70), Track.ThreeSites);
        track.Links[1].IsInRange = track.Links[2].IsInRange = false;
        track.RunFor(170).Links.ForEach(link => link.IsInRange = true);
        Assert.Contains(track.RunFor(90).Effort.DriftsAt(track.NowS), drift => drift.Gauge == Gauge.Cadence);
    }

    [Fact]
    public async Task TheOrderOfArrivalChangesNoMean()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(30);
        track.Export();
        FinishedStep[] steps =
        [
            .. track.Store.Entries.Where(entry => entry.Key.Shelf == StoreKey.Steps)
                .SelectMany(entry => StepChunk.Read(entry.Value, _ => true)).Select(stored => stored.Step),
        ];
        new Random(1).Shuffle(steps);
        var shuffled = new Effort(track.Effort.Entrant, track.Squad.Tables);
        Array.ForEach(steps, step => shuffled.Add(step, chunk: 0));
        Assert.True(shuffled.NeedsRecount);
        await shuffled.RecountAsync((_, fromS) =>
            Task.FromResult(steps.Where(step => step.ContactS >= fromS).Select(step => StoredStep.Of(1, step)).ToList()));
        Assert.False(shuffled.NeedsRecount);
        Assert.All(Gauge.All, gauge => Assert.Equal(track.Effort.Trend().Whole[gauge], shuffled.Trend().Whole[gauge]));
    }

    [Fact]
    public void EmbeddingsOutlastARawRecordingWhichOutlastsABrokenLink()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(10);
        PodSession pod = track.Squad.Pods[0];
        pod.StartRecording();
        Assert.NotNull(track.Press().Effort.Footfalls[^3].Fused);
        track.Links[0].Pod.Radio.Disconnect();
        Assert.True(track.RunFor(5).Squad.Pods[0].Changes.NeedsButton);
        int count = pod.Recorder.Count;
        track.Press();
        Assert.True(pod.StopRecording().Count > count + 100);
        Assert.NotNull(track.RunFor(5).Effort.Footfalls[^3].Fused);
    }

    [Fact]
    public void AFlaggedLegIsNotFusedWithASureSacrum()
    {
        Footfall sure = Track.Of(Track.Body(), Track.ThreeSites).RunFor(30).Effort.Footfalls[^3];
        var footfall = new Footfall([sure.Lead, sure.PodSteps[1] with { Flags = StepFlags.Clipped }], new StepFusion([]));
        Assert.Equal((true, false, false), (sure.Fused is not null, footfall.Fused is not null, footfall.Step.IsDoubtful));
        Assert.Equal(sure.Lead[StepMetric.ActivePeak], footfall.Step[StepMetric.ActivePeak]);
    }

    [Fact]
    public async Task AnUploadedFusionStillWorksAfterAReloadAndInTheHistory()
    {
        byte[] table = Trainer.Train([.. Labs.FukuchiThreePods.Skip(3)], new TrainingOptions("linear"), _ => { }).File.Bytes;
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(3);
        track.Squad.Pods.ForEach(pod => track.Squad.Upload(pod, table));
        Footfall footfall = track.Press().RunFor(60).Reload().RunFor(10).Effort.Footfalls[^3];
        Assert.NotNull(footfall.Fused);
        Assert.Null(new Footfall(footfall.PodSteps, new StepFusion([])).Fused);
        long id = track.Squad.Workout.Header.Id;
        await track.Squad.FinishAsync();
        var rows = StepRows.Parse(track.Export(await track.Reload(connects: false).Squad.History.OpenAsync(id)));
        Assert.All(rows.SkipLast(2).TakeLast(20), row => Assert.Equal($"sacrum {row["side"]}_shank", row["sensors"]));
    }

    [Fact]
    public void TheShippedFusionIsKeptButNoTableWithoutOneAndADamagedOneStopsNothing()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3);
        track.Squad.Upload(track.Squad.Pods[0], Runs.Shipped.Bytes);
        StoreKey key = Assert.Single(
            track.RunFor(2).Store.Entries.Keys, key => key.Name.StartsWith(StoreKey.ModelPrefix, StringComparison.Ordinal));
        Assert.Equal(StepFusion.Shipped, track.Store.Entries[key]);
        track.Store.Entries[key] = StepFusion.Shipped[..100];
        Assert.Null(track.Reload().RunFor(3).Squad.Storage.Problem);
    }

    [Fact]
    public void SwappedShanksAreFusedOnceTheyHaveFoundTheirLegs()
    {
        Trial trial = Labs.FukuchiThreePods[4];
        var track = new Track();
        var swapped = trial.Others.Zip(trial.Others.Reverse(), (stream, other) => stream with { Site = other.Site });
        VirtualPods.Play(track.Squad, "run.csv", [trial.Stream, .. swapped], track.NowS);
        RecentFootfalls recent = track.RunFor(28).Effort.Recent;
        Assert.Equal(("Sacrum + both legs", StepFlags.None), (Wording.Source(recent), recent.Flags));
        Assert.Equal((Site.RightShank, true), (recent.Left.FusedWith, recent.IsOnWrongLeg(Site.RightShank)));
    }

    [Fact]
    public void APodThatChangesHandsIsNoLongerFusedWithItsFormerWearer()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(10);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[1]) { AthleteId = PodDraft.NewAthlete, NewName = "B" }.Apply());
        Assert.Equal("Sacrum + right leg", Wording.Source(track.RunFor(10).Effort.Recent));
        Assert.Equal("Legs alone", Wording.Source(track.Squad.Workout[track.Squad.Roster.Athletes[1].Id].Recent));
    }
}
