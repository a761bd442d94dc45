using System.Numerics;
using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Recordings;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Cli;

public sealed class ImportCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    // A simulated run, as an IMU without a clock and a plate that started two seconds later would export it.
    public ImportCommandTests()
    {
        Recording run = Runs.Recording(20);
        float At(string column, int row) => run.Signals[column][row];
        _scratch.Write("imu.csv", "Acc X (g),Acc Y (g),Acc Z (g)\n" + Lines(run.TimesS.Length, row =>
            $"{At("sacrum_acc_x", row) / 9.80665},{At("sacrum_acc_y", row) / 9.80665},{At("sacrum_acc_z", row) / 9.80665}"));
        _scratch.Write(
            "plate.csv", "time,Fz\n" + Lines(run.TimesS.Length - 400, row => $"{row / 200.0},{700 * At("grf_z", row + 400)}"));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TwoExportsBecomeATrialOfADataSet()
    {
        _scratch.Write("lab/old.csv", "time_s\n0\n");
        _scratch.Write("lab/trials.csv", "My lab\nFile;Subject;Note;Slope deg\nold.csv;Zoë;\"a;b\";1,5\n");
        string[] arguments = "import imu.csv plate.csv --rate 200 --subject s2 --speed 3.2 --out lab/new.csv.gz".Split(' ');
        Assert.Contains("s after imu.csv", Tool.Run(_scratch, arguments).Succeeded().Output);
        Tool.Run(_scratch, arguments).Succeeded();
        Assert.Matches(
            "^My lab\nFile;Subject;Note;Slope "
            + "deg;speed_mps;mass_kg;imu\nold.csv;Zoë;\"a;b\";1,5;;;\nnew.csv.gz;s2;;;3,2;71,[0-9];worn\n$",
            File.ReadAllText(_scratch["lab/trials.csv"]));
        Assert.Contains("<svg", File.ReadAllText(_scratch["lab/new.alignment.html"]));
        Trial trial = Assert.Single(new TrialLoader(Site.Sacrum, _ => { }, "s2").Load([_scratch["lab"]]));
        Assert.All(
            trial.Contacts.Take(5),
            contact =>
                Assert.Contains(Runs.Trial(durationS: 20).Contacts, own => Math.Abs(own.ContactS - contact.ContactS) < 0.02));
    }

    [Fact]
    public void ReplayGivesAnExportsSensorsTheSitesInTheOrderTyped()
    {
        _scratch.Write("two.csv", "t,p acc_x,p acc_y,p acc_z,q acc_x,q acc_y,q acc_z\n" + Lines(500, row =>
            $"{row / 100.0},{Math.Sin(row)},{Math.Cos(row)},{9.8 + Math.Sin(row)},{Math.Cos(row)},1,{9.8 + Math.Cos(row)}"));
        string said = Tool.Run(_scratch, "replay two.csv --site left_shank --site sacrum --out new".Split(' ')).Error;
        Assert.Contains("\"p\" is taken as left_shank", said);
    }

    [Fact]
    public void OptionsSayWhatTheFilesLeaveUnsaid()
    {
        _scratch.Write(
            "plates.csv", "Fz,Fz\n" + Lines(800, row => $"{(row / 50 % 4 == 0 ? 1.4 : 0)},{(row / 50 % 4 == 2 ? 0.7 : 0)}"));
        const string Arguments = "import plates.csv --source-rate 400 --rate 200 --force-unit kN --mass 71.38 --left 2 --right 1 "
            + "--subject s1 --session monday --activity walk --out lab/a.csv";
        Tool.Run(_scratch, Arguments.Split(' ')).Succeeded();
        TrialEntry entry = Assert.Single(TrialList.Read(_scratch["lab"]));
        Assert.Equal(("monday", "walk"), (entry.Session, entry.Activity));
        Recording read = RecordingFile.Read(entry.Path, _ => true);
        Assert.InRange(read.TimesS.Length, 399, 400);
        Assert.Equal(2, read.Signals["right_grf_z"][112], 0.005);
        Assert.Equal(1, read.Signals["left_grf_z"][162], 0.005);
    }

    [Fact]
    public void InspectSucceedsWhereImportAndReplayAskForTheRate()
    {
        JsonNode found = JsonNode.Parse(Tool.Run(_scratch, "inspect", "imu.csv", "--json").Succeeded().Output);
        Assert.Null(found["rate_hz"]);
        Assert.Equal(Runs.Recording(20).TimesS.Length, (int)found["samples"]);
        Assert.Equal(["Acc X (g)", "Acc Y (g)", "Acc Z (g)"], found["columns"].AsArray().GetValues<string>());
        Tool.Run(_scratch, "import", "imu.csv", "--out", "new/run.csv").Refused("imu.csv", "--rate");
        Tool.Run(_scratch, "replay", "imu.csv", "--site", "sacrum", "--out", "new").Refused("imu.csv", "--rate");
        Assert.False(Directory.Exists(_scratch["new"]));
        Tool.Run(_scratch, "replay", "imu.csv", "--site", "sacrum", "--rate", "200", "--out", "new").Succeeded();
        Assert.InRange(File.ReadLines(_scratch["new/steps.csv"]).Count(), 59, 61);
    }

    [Theory]
    [InlineData("--out plate.csv", "would be overwritten")]
    [InlineData("--out a.csv --subject =1+1", "formula")]
    [InlineData("--out a.csv --speed 3", "--subject")]
    [InlineData("--out a.csv --up x", "--forward and --up")]
    [InlineData("--out a.csv --map 2=pressure", "--map is")]
    public void BadOptionsLeaveNothing(string options, string expected)
    {
        Tool.Run(_scratch, ["import", "plate.csv", .. options.Split(' ')]).Refused(expected);
        Assert.Equal(2, Directory.GetFileSystemEntries(_scratch.Folder).Length);
    }

    [Fact]
    public void SynthesizesFromTrcWithRandomPlacements()
    {
        // With y up and facing along z, the pelvis turns left at 30 deg/s about the point between its back markers.
        Vector3[] pelvis = [new(120, 0, 180), new(-120, 0, 180), new(50, 0, 0), new(-50, 0, 0)];
        string Trc(float degPerS) =>
            "PathFileType\t4\t(X/Y/Z)\ta.trc\nDataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\n100\t100\t200\t5\tmm\n"
            + "Frame#\tTime\tLASI\t\t\tRASI\t\t\tLPSI\t\t\tRPSI\t\t\tLHEE\n\t\t"
            + string.Join('\t', Enumerable.Range(1, 5).Select(number => $"X{number}\tY{number}\tZ{number}"))
            + "\n\n"
            + Lines(200, frame => $"{frame + 1}\t{frame / 100.0}\t{Markers(degPerS, frame)}\t100\t50\t0");
        string Markers(float degPerS, int frame) => string.Join('\t', pelvis
            .Select(point => Vector3.Transform(point, Matrix4x4.CreateRotationY(float.DegreesToRadians(degPerS * frame / 100))))
            .Select((point, marker) =>
                marker == 0 && frame is > 90 and < 110 ? "\t\t" : $"{point.X}\t{point.Y + 1000}\t{point.Z}"));
        _scratch.Write("turn.trc", Trc(30));
        _scratch.Write("still.trc", Trc(0));
        string[] arguments = ["synthesize", "turn.trc", "--standing", "still.trc", "--subject", "s1", "--out", "lab/turn.csv"];
        Tool.Run(_scratch, arguments).Succeeded();
        Tool.Run(_scratch, [.. arguments, "--placements", "2", "--cutoff", "10"]).Succeeded();
        List<TrialEntry> trials = TrialList.Read(_scratch["lab"]);
        Assert.Equal([ImuOrigin.Markers], trials.Select(trial => trial.Origin).Distinct());
        float[][] rows =
        [
            .. trials.Select(trial =>
                RecordingFile.Read(trial.Path, _ => true).Signals.Values.Select(values => values[90]).ToArray()),
        ];
        Assert.Equal([0, 0, 9.807f, 0, 0, 30], rows[0], (expected, actual) => Math.Abs(expected - actual) < 0.05);
        Assert.NotEqual(rows[1], rows[2]);
        Assert.All(
            rows[1..],
            row => Assert.InRange(float.RadiansToDegrees(MathF.Atan2(float.Hypot(row[3], row[4]), row[5])), 0.1, 14.2));
    }
}
