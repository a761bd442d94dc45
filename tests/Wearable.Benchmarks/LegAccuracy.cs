using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

internal static class LegAccuracy
{
    public const string Peer = "gaitmap's own program, offline";

    public static readonly Part Part = new("legs", "Shank and foot", """
        Running is fukuchi-run-virtual's unseen runners, with **derived** sensors. Walking is the shipped models on **worn**
        sensors that they never trained on, unshifted. A leg measures speed far better than the sacrum, but its walking force is
        no better than the mean curve.

        The detectors' rules were set with all these sets in view. tripod's sensors were aligned by their own signals, which
        hides any constant delay.
        """, Measure);

    private static readonly string[] Shanks = ["--site", "left_shank", "--site", "right_shank"];
    private static readonly string[] Feet = ["--site", "left_foot", "--site", "right_foot"];

    private static void Measure(string data, Tables tables)
    {
        tables.Table(
            "Running", "Force (BW)", "% of peak", "Mean curve (BW)", "Contact time (ms)", "Loading rate (%)", "Knee moment (%)",
            "Ankle moment (%)", "Speed (m/s)", "Peak foot speed (%)");
        Running("Shank", Shanks);
        Running("Foot", Feet);

        tables.Table(
            "Walking", "People", "Contact (ms)", "Force (BW)", "% of peak", "Mean curve (BW)", "Strides found", "Length (cm)",
            "Speed (m/s)");
        Walking("Shank", "tan-walk-imu-force", Shanks);
        Walking("Shank", "tripod-walk-imu-force", Shanks);
        Walking("Foot", "tan-walk-imu-force", Feet);
        Walking("Foot", "tripod-walk-imu-force", Feet);
        Walking("Foot", "voisard-walk-back-foot", Feet);
        JsonNode? peer = Walking("Foot", "gaitmap-walk-foot", Feet)["against_peer"]!["peer"];
        tables.Row([Peer, .. Enumerable.Repeat("", 5), .. peer.Strides()]);

        void Running(string name, string[] sites)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, "fukuchi-run-virtual"), [.. sites, "--method", "best"]);
            JsonNode scores = set["scores"]!, curves = scores["curves"]!;
            tables.Row([
                name, .. scores.Force(), set.MeanCurve(), scores.Cell("contact_time_error_ms", 1),
                set.PercentError("loading_rate_bw_s"), curves["knee_moment"].Cell("nrmse_percent", 1),
                curves["ankle_moment"].Cell("nrmse_percent", 1), set["strides"].Cell("speed_error_mps", 3),
                set["strides"].Cell("peak_foot_speed_error_percent", 1),
            ]);
        }

        JsonNode Walking(string place, string dataSet, string[] sites)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, dataSet), sites), scores = set["scores"]!;
            tables.Row([
                $"{place}, {dataSet.Split('-')[0]}", set.People(), scores.Cell("contact_error_ms", 1), .. scores.Force(),
                set.MeanCurve(), .. set["strides"].Strides(),
            ]);
            return set;
        }
    }
}
