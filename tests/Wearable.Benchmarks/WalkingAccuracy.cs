using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

internal static class WalkingAccuracy
{
    public static readonly Part Part = new("walking", "Walking, from the sacrum", """
        schreiber's sensor is **derived**, and its short trials are [looped](data.md#short-trials) and cut at the lab's events.
        The others are **worn**: tan's on the front of the pelvis, and the rest on the lower back. **No model beats the mean
        curve**, since walkers' curves are much alike and timing decides the error. Lengths are worst in mobgap's daily life,
        with its turns and shuffles.

        The shipped model was chosen on tan, `lim`'s training length on schreiber, and the detector's rules on all these sets,
        so other people may score worse.
        """, Measure);

    private static readonly string[] Sacrum = ["--site", "sacrum"];

    private static void Measure(string data, Tables tables)
    {
        tables.Table("Data and model", "Force (BW)", "% of peak", "Shifted (%)", "Fore-aft (%)", "Mean curve (BW)");
        Force("schreiber, `lim`, unseen walkers", "schreiber-walk-virtual", "--method", "lim");
        Force("tan, shipped model", "tan-walk-imu-force");
        Tripod();

        tables.Table(
            "Data", "People", "Found (%)", "Contact (ms)", "Side right (%)", "Strides found", "Length (cm)", "Speed (m/s)");
        Events("voisard-walk-back-foot");
        Events("tan-walk-imu-force");
        JsonNode against = Events("mobgap-walk-back")["against_peer"]!;
        tables.Row(["mobgap, one recording", "1", "", "", "", .. against["ours"].Strides()]);
        tables.Row(["mobgap, one recording, its own offline program", "1", "", "", "", .. against["peer"].Strides()]);

        // The shipped model has seen tripod.
        void Tripod()
        {
            string model = Path.GetTempFileName();
            try
            {
                TimedRun.Of([
                    "train", Path.Combine(data, "schreiber-walk-virtual"), Path.Combine(data, "biomechzoo-walk-virtual"),
                    .. Sacrum, "--method", "lim", "--out", model,
                ]);
                Force("tripod, `lim` trained on derived sensors", "tripod-walk-imu-force", "--model", model);
            }
            finally
            {
                File.Delete(model);
            }
        }

        void Force(string name, string dataSet, params string[] options)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, dataSet), [.. Sacrum, .. options]), scores = set["scores"]!;
            tables.Row([
                name, .. scores.Force(), set["shifted"].Force()[1], scores["curves"]!["grf_x"].Cell("nrmse_percent", 1),
                set.MeanCurve(),
            ]);
        }

        JsonNode Events(string dataSet)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, dataSet), Sacrum), scores = set["scores"]!;
            tables.Row([
                dataSet.Split('-')[0], set.People(), scores.Cell("contacts_found_percent", 1), scores.Cell("contact_error_ms", 1),
                scores.Cell("side_right_percent", 1), .. set["strides"].Strides(),
            ]);
            return set;
        }
    }
}
