using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

internal static class DesktopSpeed
{
    public static readonly Part Part = new("speed", "Desktop speed", """
        Whole commands, start-up included, at their usual size and at ten times that. The hours and the lone runner are
        simulated. Nothing grows faster than its input.
        """, Measure);

    private const int Growth = 10;

    private static readonly Site[] ThreePods = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    private static void Measure(string data, Tables tables)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("wearable-benchmark-");
        try
        {
            string run = Path.Combine(scratch.FullName, "run.csv"), output = Path.Combine(scratch.FullName, "out");
            string[] sacrum = ["--site", "sacrum", "--out", output];
            string[] pods = ["--site", "left_shank", "--site", "right_shank", .. sacrum];
            tables.Table("Work", "Time (s)", "Memory (MB)", "Tenfold, time (s)", "Tenfold, memory (MB)");
            Recording minute = SimulatedRunner.Draw(new Random(1)).Run(3.3, 60, new Random(1)).Recording;
            Rows(
                tables,
                times => Repeat(minute, 60 * times, run),
                ("`inspect`, a sacrum's hour at 200 Hz", ["inspect", run]),
                ("`replay`, a sacrum's hour at 200 Hz", ["replay", run, .. sacrum]));
            Rows(
                tables,
                times => Repeat(new SimulatedAthlete(SimulatedRunner.Typical, 3.3, 1).Record(ThreePods, 60), 60 * times, run),
                ("`replay`, three pods' hour at 100 Hz", ["replay", run, .. pods]));
            string lab = Path.Combine(scratch.FullName, "lab"), model = Path.Combine(scratch.FullName, "model.wtb");
            Rows(
                tables,
                times => Multiply(Path.Combine(data, "fukuchi-run-virtual"), times, lab),
                ("`train`, fukuchi-run-virtual", ["train", lab, "--site", "sacrum", "--out", model]));
            Rows(
                tables,
                times => SimulatedDataSet.Write(lab, people: 1, trialS: 120 * times, new Random(1)),
                ("`train`, one runner's six minutes", ["train", lab, "--site", "sacrum", "--out", model]));
            TimedRun brief = TimedRun.Median(
                9,
                ["replay", Path.Combine(data, "alcantara-run-sacrum", "s01_run04.csv.gz"), .. sacrum]);
            tables.Row("`replay`, five seconds", $"{brief.WallS:F2}", $"{brief.PeakMegabytes:F0}", "", "");
            tables.Paragraph(Machine.Description);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Rows(Tables tables, Action<int> prepare, params (string Name, string[] Arguments)[] commands)
    {
        prepare(1);
        TimedRun[] usual = Array.ConvertAll(commands, command => TimedRun.Median(3, command.Arguments));
        prepare(Growth);
        foreach (((string name, string[] arguments), TimedRun small) in commands.Zip(usual))
        {
            var large = TimedRun.Of(arguments);
            tables.Row(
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
