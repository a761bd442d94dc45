using Wearable.Import;
using Wearable.IO;
using Wearable.Recordings;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Import;

public sealed class AlignmentTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("tripod-walk-imu-force", "s01_preferred", 30, 500)]
    [InlineData("tripod-walk-imu-force", "s01_fast", -30, -500)]
    [InlineData("fukuchi-run-virtual", "s02_run25", 7.3, -500)]
    public void RecoversOffsetAndDriftOfARealRecording(string set, string trial, double lateS, double driftPpm)
    {
        Recording real = Real(set, trial);
        double Stamp(double timeS) => 1000 + timeS * (1 + driftPpm * 1e-6);
        string imu = Part(real, "sacrum_acc", -lateS, timeS => timeS), force = Part(real, "grf_z", lateS, Stamp);
        var alignment = Assert.Single(Importer.Import([imu, force], Usual).Alignments);
        Assert.All(new[] { Math.Abs(lateS), real.EndS }, timeS => Assert.Equal(timeS, alignment.Map(Stamp(timeS)), 0.005));
    }

    [Fact]
    public void AnotherRunnersForceIsRefused()
    {
        string imu = Part(Real("fukuchi-run-virtual", "s02_run25"), "sacrum_acc", 0, timeS => timeS);
        string force = Part(Real("fukuchi-run-virtual", "s04_run25"), "grf_z", 0, timeS => timeS);
        Assert.Contains("cannot be aligned", Assert.Throws<InputException>(() => Importer.Import([imu, force], Usual)).Message);
    }

    [Theory]
    [InlineData("sacrum")]
    [InlineData("left_shank")]
    public void JumpsAlignAPerfectlySteadyRun(string site)
    {
        Imported joined = Importer.Import(Files(withJumps: true), Usual with { Sites = [(site, null)] });
        var alignment = Assert.Single(joined.Alignments);
        Assert.Equal("2 jumps", alignment.Method);
        Assert.Equal(-1.7, alignment.StartsLaterS, 0.0003);
        Assert.Equal(400, alignment.DriftPpm, 2.0);
        AssertTogether(joined, site);
    }

    [Fact]
    public void WithoutJumpsItNeedsTheOffset()
    {
        string[] files = Files(withJumps: false);
        Assert.Contains("--offset", Assert.Throws<InputException>(() => Importer.Import(files, Usual)).Message);
        AssertTogether(Importer.Import(files, Usual with { OffsetsS = [-1.692] }), "sacrum", 0.3);
    }

    [Fact]
    public void ALegWithoutJumpsIsJoinedOnlyOnTheSameStamps()
    {
        string Sensor(string name, int rows) =>
            _scratch.Write(name, "t,ax,ay,az\n" + Lines(rows, row => $"{row / 100.0},1,0,9.8"));
        Imported joined = Importer.Import([Sensor("lumbar.csv", 500), Sensor("left shank.csv", 500)], Usual);
        Assert.Contains(joined.Warnings, warning => warning.Contains("by their stamps"));
        ImportOptions legFirst = Usual with { Sites = [("left_shank", null), ("sacrum", null)] };
        Assert.Equal(6, Importer.Import([Sensor("a.csv", 500), Sensor("b.csv", 500)], legFirst).Recording.Signals.Count);
        Assert.Contains(joined.Warnings, warning => warning.Contains("taken as left_shank, going by its name"));
        string[] unlike = [Sensor("lumbar.csv", 500), Sensor("left shank.csv", 520)];
        Assert.Contains("no jumps", Assert.Throws<InputException>(() => Importer.Import(unlike, Usual)).Message);
    }

    private static void AssertTogether(Imported joined, string site, double tolerance = 0.06) =>
        Assert.All(
            Enumerable.Range(2000, 4000),
            row =>
                Assert.Equal(
                    joined.Recording.Signals[$"{site}_acc_z"][row] / 9.80665, joined.Recording.Signals["grf_z"][row], tolerance));

    private static Recording Real(string set, string trial) =>
        RecordingFile.Read(
            Path.Combine(Repository.SharedDataSet(set), trial + ".csv.gz"),
            column => column.Contains("sacrum_acc") || column.Contains("grf_z"));

    private string Part(Recording whole, string columns, double fromS, Func<double, double> stamp)
    {
        int first = Array.FindIndex(whole.TimesS, timeS => timeS >= fromS);
        return _scratch.Write(
            columns + ".csv",
            new Recording(
                columns, [.. whole.TimesS[first..].Select(stamp)],
                whole.Signals.Where(signal => signal.Key.Contains(columns))
                    .ToDictionary(signal => signal.Key, signal => signal.Value[first..])));
    }

    // The plate starts 1.7 s before the sensor, and its clock is slow.
    private string[] Files(bool withJumps)
    {
        double Load(double timeS) => (withJumps ? timeS : 8 + (timeS + 35) % 35) switch
        {
            (> 3 and < 3.4) or (> 47 and < 47.4) => 0,
            (>= 3.4 and < 3.6) or (>= 47.4 and < 47.6) => Math.Min(3, 100 * ((timeS - 3.4) % 44)),
            >= 8 and < 43 => Math.Max(0, 0.7 + 1.7 * double.SinPi(2 * timeS / 0.35)),
            _ => 1,
        };
        return
        [
            _scratch.Write(
                "imu.csv", "t,ax (g),ay (g),az (g)\n" + Lines(10_000, row => $"{row / 200.0},0.01,0.01,{Load(row / 200.0)}")),
            _scratch.Write(
                "plate.csv", "t,Fz\n" + Lines(26_000, row => $"{row / 500.0},{686.47 * Load(row / 500.0 * 1.0004 - 1.7)}")),
        ];
    }
}
