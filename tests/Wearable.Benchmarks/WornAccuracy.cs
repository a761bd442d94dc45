using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

internal static class WornAccuracy
{
    public static readonly Part Part = new("worn", "Running, a worn sensor", """
        The shipped model on alcantara-run-sacrum: one runner, with a two-axis accelerometer **worn** on the sacrum. Force is
        shifted for each row. The model carries over on level ground, but on steep slopes that slope's mean curve is better.

        No weight was fitted to this runner, but the simulated slopes in training and two of the detector's rules were designed
        on these recordings. No running figure comes from a worn gyroscope.
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        tables.Table(
            "Trials", "Steps", "Force (BW)", "% of peak", "Shift (ms)", "Unshifted (BW)", "Mean curve (BW)", "Contact time (ms)",
            "Loading rate (%)");
        Row("Level", "--slope", "0");
        Row("All slopes");
        Row("10° uphill", "--slope", "10");
        Row("10° downhill", "--slope", "-10");

        void Row(string name, params string[] options)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, "alcantara-run-sacrum"), ["--site", "sacrum", .. options]);
            JsonNode scores = set["scores"]!;
            tables.Row([
                name, scores.Cell("steps", 0), .. set["shifted"].Force(), set.Cell("shift_ms", 0),
                scores.Cell("vertical_rmse_bw", 3), set.MeanCurve(), scores.Cell("contact_time_error_ms", 1),
                set.MetricError("loading_rate_bw_s").Cell("mean_absolute_percent", 0),
            ]);
        }
    }
}
