using Wearable.Recordings;

namespace Wearable.Benchmarks;

internal static class SynthesisAccuracy
{
    public static readonly Part Part = new("synthesis", "Virtual IMUs", """
        `synthesize` on one run's markers, against the independently converted copy in fukuchi-run-virtual. Each figure is the
        worst channel's RMS difference. They agree closely.
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        // The C3D files lie beside the data sets.
        string formats = Path.Combine(data, "..", "formats"), path = Path.GetTempFileName();
        try
        {
            TimedRun.Of(
                "synthesize", Path.Combine(formats, "c3d-treadmill-run.c3d"),
                "--standing", Path.Combine(formats, "c3d-treadmill-standing.c3d"), "--out", path);
            Recording ours = RecordingFile.Read(path, _ => true);
            Recording copy = RecordingFile.Read(
                Path.Combine(data, "fukuchi-run-virtual", "s02_run25.csv.gz"),
                ours.Signals.ContainsKey);
            tables.Table("Run", "Acceleration", "Rotation", "Force", "Angles", "Moments");
            tables.Row(
                "Second runner, slow",
                Worst("acc", " m/s²"),
                Worst("gyr", " deg/s"),
                Worst("grf", " BW"),
                Worst("angle", "°"),
                Worst("moment", " N·m/kg"));

            string Worst(string kind, string unit) =>
                copy.Signals.Where(signal => signal.Key.Contains(kind))
                    .Max(signal =>
                        Math.Sqrt(
                            signal.Value.Zip(ours.Signals[signal.Key], (one, other) => Math.Pow(one - other, 2)).Average()))
                    .ToString("G2", System.Globalization.CultureInfo.InvariantCulture) + unit;
        }
        finally
        {
            File.Delete(path);
        }
    }
}
