using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Evaluation.Models;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;
using Wearable.Training;
using Wearable.VirtualSquad;

namespace Wearable.Tests.Coach;

/// <summary>With a pod at every site, replay, the screen and the export must all tell of the same footfalls.</summary>
public class FivePodTests
{
    private static List<ImuStream> Recorded =>
        VirtualPods.Read(Path.Combine(Repository.SharedDataSet("fukuchi-run-virtual"), "s01_run35.csv.gz"));

    [Fact]
    public void ReplayTakesTheFootsSpeedAndNamesTheFoot()
    {
        List<ImuStream> streams = Recorded;
        var ofFoot = Replayed(streams.FindAll(stream => stream.Site == Site.LeftFoot));
        var rows = Replayed(streams).Skip(4).SkipLast(4).Where(row => row["side"] == "left").ToList();
        Assert.InRange(rows.Count, 38, 40);
        Assert.All(rows, row =>
        {
            var same = ofFoot.MinBy(other => Math.Abs(other.Number("contact_s") - row.Number("contact_s")));
            Assert.Equal((same["speed_mps"], "sacrum left_shank left_foot"), (row["speed_mps"], row["sensors"]));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheExportIsReplaysWhicheverPodComesFirst(bool feetFirst)
    {
        var replayed = Replayed(Recorded);
        var exported = StepRows.Parse(Playing(feetFirst ? [.. Enumerable.Reverse(Recorded)] : Recorded).RunFor(40).Export());
        Assert.InRange(exported.Count - replayed.Count, 0, 3);
        StepRows.AssertSame(replayed, exported[..replayed.Count]);
    }

    [Fact]
    public void TheCardNeverSaysLegsAloneWhileTheSacrumReports()
    {
        Track track = Playing(Recorded);
        HashSet<string> sources = [];
        track.RunFor(40, _ => sources.Add(track.Squad.Workout is null ? "Starting" : Wording.Source(track.Effort.Recent)));
        Assert.Equal(["Starting", "Sacrum + both legs"], sources);
    }

    [Fact]
    public void TheRecordingsLapsAndTotalsAreItsExportedRows()
    {
        Track track = Playing(Recorded).RunFor(12);
        track.Squad.Workout.EndLap(1, track.NowS);
        AssertAgree(track.RunFor(28));
        AssertAgree(track.Reload());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheyAgreeThroughLatePodsBacklogsDropOutsAndReloads(int seed)
    {
        var random = new Random(seed);
        Track track = Track.Of(Track.Body(), PodSites.All).RunFor(5);
        for (int round = 0; round < 6; round++)
        {
            track.Links.ForEach(link => link.IsInRange = random.Next(3) > 0);
            track.RunFor(5 + 45 * random.NextDouble()).Squad.Workout.EndLap(1, track.NowS);
            track = random.Next(2) == 0 ? track.Reload(closedS: random.Next(5)) : track;
        }

        // One pod never comes back.
        track.Links.ForEach(link => link.IsInRange = link != track.Links[seed - 1]);
        AssertAgree(track.RunFor(60));
        AssertAgree(track.Reload(connects: false));
    }

    [Fact]
    public async Task AWorkoutFinishedInTheMiddleOfABacklogOpensWithAllOfItCounted()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(5);
        track.Links[0].IsInRange = false;
        track.RunFor(60).Links[0].IsInRange = true;
        for (int tick = 0; tick < 100 && !track.Effort.NeedsRecount; tick++)
        {
            track.RunFor(0.125);
        }

        Assert.True(track.Effort.NeedsRecount);
        long id = track.Squad.Workout.Header.Id;
        await track.Squad.FinishAsync();
        AssertAgree(track, await track.Squad.History.OpenAsync(id));

        // That was stored, and is not counted again.
        await track.Squad.SaveAsync();
        int reads = track.Reload(connects: false).Store.Reads;
        await track.Squad.History.OpenAsync(id);
        Assert.Equal(2, track.Store.Reads - reads);
    }

    [Fact]
    public async Task StepsThatComeDuringARecountAreCountedOnce()
    {
        Track track = Track.Of(Track.Body(), PodSites.All).RunFor(60);
        var rows = StepRows.Parse(track.Export());
        List<StoredStep> steps = await Workout.ReadStepsAsync(track.Squad.Storage, track.Squad.Workout.Header, 1, first: 0);
        StoredStep late = steps[50];
        List<StoredStep> before = [.. steps[..^100].Except([late]), late];
        var effort = new Effort(track.Effort.Entrant, track.Squad.Tables);
        before.ForEach(step => effort.Add(step.Decode(), chunk: 0));
        Assert.True(effort.NeedsRecount);
        await effort.RecountAsync((_, fromS) =>
        {
            steps[^100..].ForEach(step => effort.Add(step.Decode(), chunk: 0));
            return Task.FromResult(before.FindAll(step => step.TimeS >= fromS));
        });
        AssertSums(rows, effort.Trend().Whole);
    }

    [Fact]
    public void AFusionThatThePageLearnsOfLateReachesTheTotalsToo()
    {
        byte[] table = Trainer.Train([.. Labs.FukuchiThreePods.Skip(3)], new TrainingOptions("linear"), _ => { }).File.Bytes;
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(3);
        track.Squad.Pods.ForEach(pod => pod.Changes.Upload(table));
        Assert.Equal("Sacrum alone", Wording.Source(track.Press().RunFor(90).Effort.Recent));
        track.Squad.Tables.Keep(table);
        Assert.Equal("Sacrum + both legs", Wording.Source(track.RunFor(4).Effort.Recent));
        AssertAgree(track);
    }

    [Fact]
    public void StepsWithoutATimeAreExportedWithTheirStrides()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(15);
        var timed = StepRows.Parse(track.Export());
        foreach ((StoreKey key, byte[] chunk) in track.Store.Entries.Where(entry => entry.Key.Shelf == StoreKey.Steps).ToList())
        {
            track.Store.Entries[key] =
                StepChunk.Write(StepChunk.Split(chunk, _ => true).Select(step => step with { TimeS = double.NaN }));
        }

        var untimed = StepRows.Parse(track.Export());
        Assert.Equal(timed.Select(row => row["speed_mps"]), untimed.Select(row => row["speed_mps"]));
        Assert.All(untimed, row => Assert.Equal("", row["footfall"] + row["lap"] + row["contact_utc"] + row["contact_s"]));
    }

    [Fact]
    public void AStoredWorkoutOfTheFirstVersionIsCountedAnew()
    {
        Track track = Track.Restored(Path.Combine(Compatibility.Snapshot.Folder, "Stored", "workout-1", "database.json"));
        Assert.Contains(track.Store.Entries.Keys, key => key.Shelf == StoreKey.Summaries);
        Assert.Equal(25, track.Effort.Trend().Whole.Steps);
        AssertAgree(track);
    }

    private static Track Playing(List<ImuStream> streams)
    {
        var track = new Track();
        VirtualPods.Play(track.Squad, "run.csv", streams, track.NowS);
        return track;
    }

    private static List<Dictionary<string, string>> Replayed(List<ImuStream> streams)
    {
        using var text = new StringWriter();
        StepsFile.Write(text, new PodPlayer(null).Play(streams, "run.csv", double.NaN).Steps, new BodySize());
        return StepRows.Parse(text.ToString());
    }

    private static void AssertAgree(Track track, Workout workout = null)
    {
        var rows = StepRows.Parse(track.Export(workout));
        Trend trend = (workout ?? track.Squad.Workout)[1].Trend();
        AssertSums(rows, trend.Whole);
        Assert.All(rows.GroupBy(row => int.Parse(row["lap"])), lap => AssertSums([.. lap], trend.Lap(lap.Key - 1)));
    }

    private static void AssertSums(List<Dictionary<string, string>> rows, Totals totals)
    {
        Assert.Equal(rows.Count, totals.Steps);
        Assert.Equal(rows.Sum(row => row.Number("active_peak_bw")), totals.LoadBw, 1e-8);
        foreach (Gauge gauge in Gauge.All)
        {
            double[] sure =
                [.. rows.Where(row => row["flags"] == "").Select(row => row.Number(gauge.Metric.Column)).Where(double.IsFinite)];
            if (sure.Length > 0)
            {
                Assert.Equal(sure.Average(), totals[gauge], 1e-9);
            }
        }
    }
}
