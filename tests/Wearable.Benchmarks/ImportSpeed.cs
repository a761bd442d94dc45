using Wearable.Recordings;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

internal static class ImportSpeed
{
    public static readonly Part Part = new("import", "Import speed", $"""
        `import` of three simulated IMUs and a force at {RateHz} Hz, with jitter and lost packets. Time and memory follow the
        file's size.
        """, Measure);

    private const double RateHz = 500;

    private static void Measure(string _, Tables tables)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("wearable-benchmark-");
        try
        {
            string export = Path.Combine(scratch.FullName, "export.csv"), result = Path.Combine(scratch.FullName, "result.csv");
            tables.Table("Recording", "File (MB)", "Time (s)", "Memory (MB)");
            foreach (int minutes in (int[])[15, 30, 60])
            {
                Write(export, minutes);
                var median = TimedRun.Median(3, "import", export, "--mass", "70", "--out", result);
                tables.Row(
                    $"{minutes} minutes", $"{new FileInfo(export).Length / 1e6:F0}", $"{median.WallS:F1}",
                    $"{median.PeakMegabytes:F0}");
            }

            tables.Paragraph(Machine.Description);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // In units that all need converting, with jitter and a lost packet a second.
    private static void Write(string path, int minutes)
    {
        var random = new Random(1);
        Recording run = SimulatedRunner.Typical.Run(3.3, 61, random).Recording;
        var clock = new Recordings.Signals.EvenClock(run);
        int rows = (int)(60 * RateHz);
        (string Name, float[] Values) Column(string name, string source, double factor) =>
            (
                name,
                Array.ConvertAll(clock.Place(run.Signals[source]).Resample(0, RateHz, rows), value => (float)(value * factor)));
        (string Name, float[] Values)[] columns =
        [
            .. from sensor in (string[])["Lumbar", "Left Shank", "Right Shank"]
               from suffix in Names.ChannelSuffixes
               select suffix[0] == 'a'
                   ? Column($"{sensor} {suffix} (g)", $"sacrum_{suffix}", 1 / 9.80665)
                   : Column($"{sensor} {suffix} (rad/s)", $"sacrum_{suffix}", Math.PI / 180),
            .. "xyz".Select(axis => Column($"F{axis} (N)", $"grf_{axis}", 70 * 9.80665)),
        ];
        using var text = new StreamWriter(path, append: false, System.Text.Encoding.ASCII, 1 << 16);
        text.WriteLine(string.Join(',', columns.Select(column => column.Name).Prepend("Timestamp (us)")));
        foreach (int row in Enumerable.Range(0, minutes * rows).Where(row => row % 500 != 250))
        {
            text.Write((long)(row * 1e6 / RateHz) + random.Next(100));
            foreach ((_, float[] values) in columns)
            {
                text.Write(',');
                RecordingFile.WriteNumber(text, values[row % rows], 6);
            }

            text.WriteLine();
        }
    }
}
