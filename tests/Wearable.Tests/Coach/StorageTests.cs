using System.Text;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Steps;

namespace Wearable.Tests.Coach;

public class StorageTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void EveryStepIsStoredOnceThroughReloadsGapsAndABadRadio(int seed)
    {
        var random = new Random(seed);
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(5);
        track.Links.ForEach(link => link.Pod.Radio.Faults = (0.02, 0.02, 0.01));
        for (int round = 0; round < 12; round++)
        {
            track.Links.ForEach(link => link.IsInRange = random.Next(3) > 0);
            track.Store.IsFull = random.Next(4) == 0;
            track.RunFor(1 + 9 * random.NextDouble()).Reload(closedS: random.Next(5));
        }

        track.Store.IsFull = false;
        track.Links.ForEach(link => (link.IsInRange, link.Pod.Radio.Faults) = (true, default));
        track.RunFor(30).Export();
        Assert.Equal(track.Logged, track.Effort.PodSteps);
        Assert.All(Track.ThreeSites.Zip(track.Links), pod => Assert.Equal(
            Enumerable.Range(0, pod.Second.Pod.Runner.Program.Log.Next),
            Stored(track).Where(step => step.Site == pod.First).Select(step => StepDecoding.Sequence(step.Record)).Order()));
    }

    [Fact]
    public void WithAFullDiskThePodsKeepTheStepsAndTheyCanStillBeExported()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(10);
        track.Store.IsFull = true;
        track.RunFor(20);
        Assert.Equal("It is full.", track.Squad.Storage.Problem);
        Assert.InRange(track.Links[0].Pod.Runner.Program.Log.Unacknowledged, 1, Stored(track).Count);
        Assert.Equal(track.Logged, StepRows.Parse(track.Export()).Count);
        track.Store.IsFull = false;
        Assert.Null(track.RunFor(8).Squad.Storage.Problem);
        Assert.InRange(track.Logged - track.Links[0].Pod.Runner.Program.Log.Unacknowledged, 0, 9);
    }

    [Fact]
    public void AReloadReadsOnlyTheNewestChunksAndALostSummaryIsMadeAnew()
    {
        Track track = Track.Of(Track.Body(tiresAfterS: 70), Track.ThreeSites).RunFor(80);
        track.Squad.Workout.EndLap(1, track.NowS);
        track.RunFor(90).Export();
        (byte[] before, int reads) = (track.Effort.Summarize(0), track.Store.Reads);
        Assert.Equal(before, track.Reload(connects: false).Effort.Summarize(0));
        Assert.InRange(track.Store.Reads - reads, 3, 35);
        StoreKey summary = track.Store.Entries.Keys.Single(key => key.Shelf == StoreKey.Summaries);
        track.Store.Entries[summary] = track.Store.Entries[summary][..500];
        Assert.Equal(before, track.Reload(connects: false).Effort.Summarize(0));
    }

    [Fact]
    public void ANewBaselineOutlastsItsSummary()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(40);
        track.Squad.Workout.RestartBaseline(1, track.NowS);
        track.RunFor(15).Export();
        track.Store.Entries.Remove(StoreKey.Summary(track.Squad.Workout.Header.Id, 1));
        Assert.InRange(track.Reload(connects: false).Effort.Watch.Progress, 0.2, 0.3);
    }

    [Fact]
    public async Task AWorkoutLeftOpenEndsByItselfAndDeletingItLeavesNothing()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(10);
        track.Links.Clear();
        Assert.Null(track.Reload(closedS: 4 * 3600).Squad.Workout);
        WorkoutHeader header = Assert.Single(await track.Squad.History.ListAsync());
        Assert.True(header.IsFinished);
        await track.Squad.History.DeleteAsync(header.Id);
        Assert.Equal([StoreKey.Roster, StoreKey.Model(StepFusion.Shipped)], track.Store.Entries.Keys);
    }

    [Theory]
    [InlineData("""{"version":2}""", "newer version")]
    [InlineData("""{"athletes":{"1":"A"},"version":2}""", "newer version")]
    [InlineData("""{"version":""", "damaged")]
    [InlineData("""{"athletes":[{"id":1,"name":"A","height_m":1e999}],"version":1}""", "damaged")]
    public void DataThatCannotBeReadIsNeverOverwritten(string roster, string reason)
    {
        var track = new Track();
        track.Store.Entries[StoreKey.Roster] = Encoding.UTF8.GetBytes(roster);
        track.Reload().Squad.AddAthlete("A");
        Assert.Contains(reason, track.RunFor(10).Squad.Storage.Problem);
        Assert.Equal(roster, Encoding.UTF8.GetString(Assert.Single(track.Store.Entries).Value));
    }

    [Fact]
    public async Task ADamagedWorkoutUnderWayStopsNoSavingAndCanBeDeleted()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(10);
        WorkoutHeader damaged = track.Squad.Workout.Header;
        track.Store.Entries[StoreKey.Chunk(damaged.Id, damaged.Chunks - 1)] = [1, 2, 3];
        Assert.Contains("damaged", track.Reload().RunFor(10).Squad.ResumeProblem);
        await track.Squad.History.DeleteAsync(damaged.Id);
        Assert.Null(track.Squad.Storage.Problem);
        Assert.NotEqual(damaged.Id, Assert.Single(await track.Squad.History.ListAsync()).Id);
    }

    [Fact]
    public void ALongerRecordIsKeptWholeAndACutChunkIsRefused()
    {
        FinishedStep step = Track.Of(Track.Body(), Site.Sacrum).RunFor(5).Effort.Recent.Left;
        byte[] chunk = StepChunk.Write([StoredStep.Of(7, step with { Record = [.. step.Record, 1, 2, 3] })]);
        (int athlete, FinishedStep read) = Assert.Single(StepChunk.Read(chunk, _ => true));
        Assert.Equal(
            (7, step.ContactS, step[StepMetric.ActivePeak]), (athlete, read.ContactS, read[StepMetric.ActivePeak]));
        Assert.Equal([.. step.Record, 1, 2, 3], read.Record);
        Assert.All(
            Enumerable.Range(2, chunk.Length - 2),
            length => Assert.Throws<StorageException>(() => StepChunk.Read(chunk[..length], _ => true)));
    }

    [Fact]
    public void TheFirstVersionsDocumentsStillOpen()
    {
        var track = new Track();
        track.Store.Entries[StoreKey.Roster] = Encoding.UTF8.GetBytes("""
            {"version":1,"last_id":2,"athletes":[{"id":1,"name":"A","mass_kg":60,"height_m":1.7,"origin":0}],
             "pods":[{"id":2,"device_id":"d","name":"P","athlete_id":1,"site":2,"is_virtual":false,
                      "bookmark":{"log_identity":5,"first_since_start":0,"next":90,"wanted":[{"first":10,"end":30}]}}]}
            """);
        track.Store.Entries[new StoreKey("workouts", "01799999000000")] = Encoding.UTF8.GetBytes("""
            {"version":1,"id":1799999000000,"start_s":1799999000,"end_s":1799999900,"is_finished":false,"chunks":0,
             "entrants":[{"athlete":{"id":1,"name":"A","origin":0},"lap_ends_s":[1799999500]}]}
            """);
        var pod = Assert.Single(track.Reload().Squad.PodsOf(1));
        Assert.Equal((Site.RightShank, 20, 90), (pod.Known.Site, pod.Behind, pod.Client.Ledger.Next));
        Assert.Equal((60, 1), (track.Effort.Entrant.Athlete.MassKg, track.Effort.Entrant.LapAt(1799999600)));
    }

    private static List<StoredStep> Stored(Track track) =>
    [
        .. track.Store.Entries.Where(entry => entry.Key.Shelf == StoreKey.Steps)
            .SelectMany(entry => StepChunk.Split(entry.Value, _ => true)),
    ];
}
