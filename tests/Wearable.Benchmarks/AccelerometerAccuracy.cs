using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

internal static class AccelerometerAccuracy
{
    public static readonly Part Part = new("accelerometer", "A shank without a gyroscope", """
        bach-shank's accelerometers were **worn** turned round the shank, and clip. The detector's rules were set on this set.
        Steps are found, but **no force beats the mean curve**, even with a model trained on the set's other people.
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        tables.Table("Gait and model", "People", "Found (%)", "Contact (ms)", "Force (BW)", "% of peak", "Mean curve (BW)");
        Rows("shipped", []);
        Rows("other people's", ["--method", "best"]);

        void Rows(string model, string[] options)
        {
            string dataSet = Path.Combine(data, "bach-shank");
            foreach (JsonNode? set in TimedRun.EvaluateGaits(dataSet, ["--site", "right_shank", .. options]))
            {
                JsonNode scores = set!["scores"]!;
                tables.Row([
                    $"{Cells.Label((string)set["gait"]!)}, {model}", set.People(), scores.Cell("contacts_found_percent", 1),
                    scores.Cell("contact_error_ms", 1), .. scores.Force(), set.MeanCurve(),
                ]);
            }
        }
    }
}
