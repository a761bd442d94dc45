using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

/// <summary>The desktop tables of docs/performance.md: each kind of work at its usual size, and at ten times that.</summary>
internal static class DesktopSpeed
{
    private const int Growth = 10;

    private static readonly Site[] ThreePods = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    public static void Print(string data)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("wearable-benchmark-");
        try
        {
            string run = Path.Combine(scratch.FullName, "run.csv"), output = Path.Combine(scratch.FullName, "out");
            string[] sacrum = ["--site", "sacrum", "--out", output];
            string[] pods = ["--site", "left_shank", "--site", "right_shank", .. sacrum];
            Markdown.Table(
                $"On {Environment.ProcessorCount} cores", "Work", "Time (s)", "Peak memory (MB)", "Ten times the size: time (s)",
                "Peak memory (MB)");
            Recording minute = SimulatedRunner.Draw(new Random(1)).Run(3.3, 60, new Random(1)).Recording;
            Rows(
                times => Repeat(minute, 60 * times, run),
                ("`inspect` of a sacrum's hour at 200 Hz", ["inspect", run]),
                ("`replay` of the same", ["replay", run, .. sacrum]));
            Rows(
                times => Repeat(new SimulatedAthlete(SimulatedRunner.Typical, 3.3, 1).Record(ThreePods, 60), 60 * times, run),
                ("`replay` of three pods' hour at 100 Hz", ["replay", run, .. pods]));
            string lab = Path.Combine(scratch.FullName, "lab"), model = Path.Combine(scratch.FullName, "model.wtb");
            Rows(
                times => Multiply(Path.Combine(data, "fukuchi-run-virtual"), times, lab),
                ("`train` on fukuchi-run-virtual, or ten times its people", ["train", lab, "--site", "sacrum", "--out", model]));
            Rows(
                times => SimulatedDataSet.Write(lab, people: 1, trialS: 120 * times, new Random(1)),
                ("`train` on one runner's three trials of two minutes", ["train", lab, "--site", "sacrum", "--out", model]));
            TimedRun brief = TimedRun.Median(
                9,
                ["replay", Path.Combine(data, "alcantara-run-sacrum", "s01_run04.csv.gz"), .. sacrum]);
            Markdown.Row("`replay` of 5 s", $"{brief.WallS:F2}", $"{brief.PeakMegabytes:F0}", "", "");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Rows(Action<int> prepare, params (string Name, string[] Arguments)[] commands)
    {
        prepare(1);
        TimedRun[] usual = Array.ConvertAll(commands, command => TimedRun.Median(3, command.Arguments));
        prepare(Growth);
        foreach (((string name, string[] arguments), TimedRun small) in commands.Zip(usual))
        {
            var large = TimedRun.Of(arguments);
            Markdown.Row(
                name,
                $"{small.WallS:F1}",
                $"{small.PeakMegabytes:F0}",
                $"{large.WallS:F1}",
                $"{large.PeakMegabytes:F0}");
        }
    }

    private static void Repeat(Recording part, int times, string path)
    {
        double[] partS = [.. part.TimesS.Where(timeS => timeS < 60)];
        using var text = new StreamWriter(path, append: false, System.Text.Encoding.ASCII, 1 << 16);
        RecordingFile.Write(
            text,
            new Recording(
                "",
                [.. Enumerable.Range(0, times).SelectMany(minute => partS.Select(timeS => timeS + 60 * minute))],
                part.Signals.ToDictionary(
                    signal => signal.Key,
                    signal => Enumerable.Repeat(signal.Value[..partS.Length], times).SelectMany(values => values).ToArray())));
    }

    private static void Multiply(string dataSet, int times, string folder)
    {
        List<string> rows = ["file,subject,activity,speed_mps,height_m,imu"];
        for (int copy = 0; copy < times; copy++)
        {
            DirectoryInfo copies = Directory.CreateDirectory(Path.Combine(folder, $"{copy}"));
            TrialList
                .Files(dataSet)
                .ToList()
                .ForEach(file => File.Copy(file, Path.Combine(copies.FullName, Path.GetFileName(file)), true));
            rows.AddRange(TrialList.Read(dataSet).Select(entry =>
                $"{copy}/{Path.GetFileName(entry.Path)},{entry.Subject}-{copy},run,{entry.SpeedMps},{entry.HeightM},markers"));
        }

        File.WriteAllLines(Path.Combine(folder, TrialList.FileName), rows);
    }
}
