using Wearable.Pod.Log;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

/// <summary>Files that fail to be read or written cost no step that is safely in flash, and none goes uncounted.</summary>
public class FlashFaultTests
{
    public static MatrixTheoryData<string, string> RecordsAndFaults =>
        new(["journal", "archive"], ["unreadable", "deleted", "garbled", "newer unreadable", "newer unopened", "newer garbled"]);

    [Theory]
    [MemberData(nameof(RecordsAndFaults))]
    public void SavedStepsOutlastARecordThatFailsAtOneStart(string record, string fault)
    {
        Rig rig = new Rig().RunAlone(10).FallAsleep().RunAlone(10).FallAsleep();
        SimulatedStorage storage = rig.Pod.Storage;
        int saved = rig.Logged;
        string[] files = [.. storage.Files.Keys.Where(name => name.StartsWith(record, StringComparison.Ordinal))
            .OrderByDescending(name => BitConverter.ToInt32([.. storage.Files[name]]))
            .Take(fault.StartsWith("newer", StringComparison.Ordinal) ? 1 : 2)];
        storage.FailsToRead = name => fault.EndsWith("unreadable", StringComparison.Ordinal) && files.Contains(name);
        storage.FailsToOpen = name => fault.EndsWith("unopened", StringComparison.Ordinal) && files.Contains(name);
        foreach (string file in files)
        {
            storage.Files[file][9] ^= (byte)(fault.EndsWith("garbled", StringComparison.Ordinal) ? 1 : 0);
            storage.Delete(fault == "deleted" ? file : "");
        }

        rig.RunAlone(2);
        storage.FailsToRead = storage.FailsToOpen = _ => false;
        rig.RunAlone(10).FallAsleep().Press().Rest(15);

        // A stale journal leaves a range of unused numbers, which a client counts as lost.
        int[] arrived = [.. rig.Steps.Select(step => step.Sequence).Order()];
        Assert.InRange(saved, 50, 70);
        Assert.Equal(Enumerable.Range(0, saved), arrived[..saved]);
        Assert.InRange(arrived.Distinct().Count() - saved, 28, 40);
        Assert.Equal(rig.Logged, arrived.Length + rig.Lost);
        Assert.Equal(0, rig.Health.OverflowedSteps);
    }

    [Fact]
    public void StepsSavedUnderALostJournalKeepAClockEpochOfTheirOwn()
    {
        Rig rig = new Rig().RunAlone(10).FallAsleep();
        int saved = rig.Logged;
        Array.ForEach([0, 1], generation => rig.Pod.Storage.Delete(TwinRecord.FileName("journal", generation)));
        rig.Pod.LosePower();
        rig.RunAlone(10).Press().Rest(10);
        Assert.Equal(
            [(0, true), (1, false)], rig.Steps.Select(step => (step.ClockEpoch, step.Sequence < saved)).Distinct().Order());
    }

    [Theory]
    [InlineData("at one start", true)]
    [InlineData("for good", false)]
    [InlineData("wrong number", false)]
    public void StepsThatNothingDescribesGetASecondChanceAndAreThenCounted(string fault, bool survive)
    {
        Rig rig = new Rig().RunAlone(10).FallAsleep();
        SimulatedStorage storage = rig.Pod.Storage;
        int saved = rig.Logged;
        storage.FailsToRead = name =>
            name.StartsWith("archive", StringComparison.Ordinal) || (name == "steps-0.bin" && fault != "wrong number");
        storage.Files["steps-0.bin"][3] ^= (byte)(fault == "wrong number" ? 0x10 : 0);
        rig.Press().RunFor(2);
        storage.FailsToRead = fault == "for good" ? storage.FailsToRead : _ => false;
        rig.RunFor(305).Press().Rest(8);
        Assert.Equal(
            (saved, survive ? saved : 0, survive ? 0 : saved), (rig.Logged, rig.Steps.Count, rig.Health.OverflowedSteps));
    }

    [Fact]
    public void OneFailedWriteCostsNoSavedStep()
    {
        Rig rig = new Rig().RunAlone(30).FallAsleep();
        int writes = 0;
        rig.Pod.Storage.FailsToWrite = name => name.StartsWith("steps", StringComparison.Ordinal) && writes++ == 0;
        rig.RunAlone(30).FallAsleep().Press().Rest(15);
        Assert.Equal((2, rig.Logged), (writes, rig.Steps.Count));
    }

    [Fact]
    public void AFailedJournalWriteIsTriedAgainAtLeisureAndBeforeItsNumbersRunOut()
    {
        Rig rig = new Rig().RunFor(5);
        List<int> triedAt = [];
        rig.Pod.Storage.FailsToWrite = _ =>
        {
            triedAt.Add(rig.Logged);
            return triedAt.Count <= 2;
        };
        Assert.True(rig.RunFor(35).State.HasFlag(PodState.StorageFault));
        Assert.False(rig.RunFor(20).State.HasFlag(PodState.StorageFault));
        Assert.Equal([96, 112, 128], triedAt);
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 0)]
    public void AWriteThatKeepsFailingDoesNotEmptyTheArchive(bool journalWorks, int evictedRuns)
    {
        var rig = new Rig();
        rig.RunAlone(1200).FallAsleep();
        StepLog log = rig.RunAlone(600).Pod.Runner.Program.Log;
        int evicted = evictedRuns == 0 ? 0 : log.Archive.Runs.Ends[evictedRuns - 1], held = log.Archive.Runs.Count;
        rig.Pod.Storage.FailsToWrite = name => !journalWorks || name.StartsWith("steps", StringComparison.Ordinal);
        log.Close();
        Assert.Equal((held - evictedRuns, evicted), (log.Archive.Runs.Count, log.Archive.NextHeld(0)));
        Assert.Equal(evicted + log.Next - log.First, log.Journal.OverflowedSteps);
    }

    [Fact]
    public void ARecordWrittenAfreshOutranksOneThatOnlyFailedToRead()
    {
        var storage = new SimulatedStorage();
        var record = new TwinRecord(storage, "record", 8);
        Assert.All(Enumerable.Range(0, 4), _ => Assert.True(record.Write(1)));
        storage.FailsToRead = _ => true;
        Assert.True(new TwinRecord(storage, "record", 8).Write(2));
        storage.FailsToRead = _ => false;
        Assert.Equal(2, new TwinRecord(storage, "record", 8).FoundLength);
    }

    [Fact]
    public void TheLogKeepsItsIdentityOnlyWhileItsJournalCanBeReadAndWritten()
    {
        var storage = new SimulatedStorage();
        Assert.Equal([0xBEEF, 0xBEEF], new[] { 0x1BEEF, 8 }.Select(Identity));
        storage.FailsToRead = name => name == TwinRecord.FileName("journal", 1);
        Assert.Equal(9, Identity(9));
        (storage.FailsToRead, storage.CapacityBytes) = (_ => false, 0);
        Assert.NotEqual(9, Identity(9));

        int Identity(int random) => new StepLog(storage, 0, false, random).Journal.Identity;
    }
}
