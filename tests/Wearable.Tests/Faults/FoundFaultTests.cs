using System.Text;
using Wearable.Benchmarks.Fuzzing.Targets;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Import.Inspecting;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Pod;
using Wearable.Pod.Settings;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Faults;

/// <summary>Inputs that once crashed a parser, or took gigabytes.</summary>
public sealed class FoundFaultTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void OneWrongStampDoesNotMakeASmallFileHuge()
    {
        string rows = Lines(200, row => $"{(row < 199 ? row / 100.0 : 100_000)},0.1,0.1,9.8");
        Assert.Contains("wrong time stamp", _scratch.Refusal("time (s),ax,ay,az\n" + rows));
        string own = _scratch.Write("run.csv", "time_s,sacrum_acc_x,sacrum_acc_y,sacrum_acc_z\n" + rows);
        Assert.Contains(
            "has 200 rows",
            Assert.Throws<InputException>(() => ImuStream.From(RecordingFile.Read(own, _ => true), Site.Sacrum)).Message);
    }

    [Fact]
    public void HugeGapsCanBeCounted()
    {
        string path = _scratch.Write(
            "gaps.csv", "time (s),ax,ay,az\n" + Lines(200, row => $"{row / 100.0 + row / 80 * 2e7},0.1,0.1,9.8"));
        Assert.InRange(Inspection.Of(path, Usual).LostSamples, int.MaxValue, long.MaxValue);
    }

    [Fact]
    public void AJoltInTheFirstSampleIsNoSwing() => _scratch
        .Import("time (s),ax,ay,az,gx (deg/s),gy (deg/s),gz (deg/s)\n"
            + Lines(200, row => $"{row / 100.0},1,2,9.5,{(row == 0 ? -9000 : 20)},1,1"))
        .AssertRow("sacrum_acc", 100, [1, 2, 9.5]);

    [Fact]
    public void AC3dTooFastForItsTimesToBeWrittenIsRefused()
    {
        byte[] bytes = new C3dSample().Bytes();
        BitConverter.GetBytes(5e6f).CopyTo(bytes, 20);
        string path = _scratch.Write("fast.c3d", bytes);
        Assert.Contains("damaged C3D", Assert.Throws<InputException>(() => Inspection.Of(path, Usual)).Message);
    }

    [Fact]
    public void AListThatEndsInZerosStaysReadableWithAnotherRow()
    {
        new[] { "a.csv", "b.csv" }.ToList().ForEach(name => _scratch.Write(name, ""));
        _scratch.Write("trials.csv", "file,subject\na.csv,one\0\0");
        using var files = new OutputFiles();
        TrialListWriter.Add(files, _scratch.Folder, [new() { ["file"] = "b.csv", ["subject"] = "two" }]);
        files.Commit();
        Assert.Equal(["one", "two"], TrialList.Read(_scratch.Folder).Select(entry => entry.Subject));
    }

    [Theory]
    [InlineData(int.MaxValue, 0)]
    [InlineData(5, -7)]
    [InlineData(5, int.MaxValue)]
    public void NoNumberInItsJournalStopsAPod(int generation, int firstSequence)
    {
        byte[] journal = new byte[48];
        journal[TwinRecord.Start] = 1;
        Bytes.Put32(journal, TwinRecord.Start + 4, firstSequence);
        TwinRecord.Seal(journal, generation, 40);
        var rig = new Rig();
        rig.Pod.Storage.Put(TwinRecord.FileName("journal", generation), journal);
        Assert.NotEmpty(rig.RunFor(6).Steps);
    }

    [Theory]
    [InlineData("""{"athletes":null}""")]
    [InlineData("""{"athletes":[null]}""")]
    [InlineData("""{"pods":[{"name":"P","device_id":"d","site":9}]}""")]
    public void AnUnsoundRosterIsCalledDamaged(string json) => Assert.Contains("damaged", Loaded(json).Squad.Storage.Problem);

    [Fact]
    public void APodWhoseAthleteIsGoneIsNobodys() => Assert.Null(
        Assert.Single(Loaded("""{"pods":[{"name":"P","device_id":"d","athlete_id":4}]}""").Squad.Pods).Known.AthleteId);

    [Fact]
    public void AStepWithAnAbsurdSamplePeriodIsNotFused()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum, Site.LeftShank).RunFor(10);
        var steps = track.Effort.Footfalls.Last(footfall => footfall.Fused is not null).PodSteps;
        byte[] record = [.. steps[0].Record];
        (record[17], record[18]) = (10, 0);
        FinishedStep absurd = StepRecords.Read(record, Site.Sacrum, steps[0].ContactS);
        Assert.Equal(1e-5f, absurd.SampleS);
        Assert.Null(track.Squad.Tables.Fusion.Fuse(absurd, steps[1]));
    }

    [Fact]
    public void AStoredStepOutsideTheCalendarIsDamage() => Assert.Throws<StorageException>(() =>
        StepChunk.Split(StepChunk.Write([new StoredStep(1, Site.Sacrum, 1e300, [])]), _ => true));

    [Theory]
    [InlineData("\"units\":2", "\"units\":3", "tensor recurrent.")]
    [InlineData("\"units\":2", "\"units\":2000000000", "setting units")]
    [InlineData("\"lstm\"", "\"knn\"", "setting steps_per_row")]
    public void AModelThatDoesNotFitItsMethodGetsAMessage(string old, string changed, string part)
    {
        Trial trial = Samples.Trial(20);
        var options = DesktopModelTarget.Tiny("lstm", ("units", 2), ("iterations", 1));
        TensorFile file = DesktopTrainer.Train([trial], options, _ => { }).ToFile();
        DesktopModel model = (file with { Text = file.Text.Replace(old, changed) }).ToBytes().AsModel("m");
        Assert.StartsWith(
            $"m cannot be used: its {part}",
            Assert.Throws<InputException>(() => model.Estimate(model.Layout.Read(trial.Streams, "run"))).Message);
    }

    private static Track Loaded(string roster)
    {
        var track = new Track();
        track.Store.Entries[StoreKey.Roster] = Encoding.UTF8.GetBytes(roster);
        return track.Reload();
    }
}
