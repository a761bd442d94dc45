using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

/// <summary>The shank and foot tables of docs/accuracy.md.</summary>
internal static class LegAccuracy
{
    private static readonly string[] Shanks = ["--site", "left_shank", "--site", "right_shank"];
    private static readonly string[] Feet = ["--site", "left_foot", "--site", "right_foot"];

    public static void Print(string data)
    {
        Markdown.Table(
            "Legs of unseen runners", "Running", "Found (%)", "Contact (ms)", "Contact time (ms)", "Vertical (BW)",
            "Mean curve (BW)", "Hip (%)", "Knee (%)", "Ankle (%)", "Speed (m/s)", "Peak foot speed (%)", "Loading rate (%)");
        Running("Shank", Shanks);
        Running("Foot", Feet);

        Markdown.Table(
            "Worn on a walker's leg", "Walking, worn", "People", "Found (%)", "Contact (ms)", "Vertical (%)", "Vertical (BW)",
            "Mean curve (BW)", "Strides matched", "Length (cm)", "Speed (m/s)");
        Walking("tan-walk-imu-force", "shank", Shanks);
        Walking("tripod-walk-imu-force", "shank", Shanks);
        Walking("tan-walk-imu-force", "foot", Feet);
        Walking("tripod-walk-imu-force", "foot", Feet);
        Walking("voisard-walk-back-foot", "foot", Feet);
        JsonNode? peer = Walking("gaitmap-walk-foot", "foot", Feet)["against_peer"]!["peer"];
        Markdown.Row(["gaitmap's own, offline", .. Enumerable.Repeat("", 6), .. WalkingAccuracy.StrideCells(peer)]);

        void Running(string name, string[] sites)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, "fukuchi-run-virtual"), [.. sites, "--method", "best"]);
            JsonNode scores = set["scores"]!, curves = scores["curves"]!;
            Markdown.Row(
                name, scores.Cell("contacts_found_percent", 1), scores.Cell("contact_error_ms", 1),
                scores.Cell("contact_time_error_ms", 1), scores.Cell("vertical_rmse_bw", 3),
                set.Cell("mean_curve_vertical_rmse_bw", 3), curves["hip_moment"].Cell("nrmse_percent", 1),
                curves["knee_moment"].Cell("nrmse_percent", 1), curves["ankle_moment"].Cell("nrmse_percent", 1),
                set["strides"].Cell("speed_error_mps", 3), set["strides"].Cell("peak_foot_speed_error_percent", 1),
                set["metric_errors"]![1].Cell("mean_absolute_percent", 1));
        }

        JsonNode Walking(string dataSet, string place, string[] sites)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, dataSet), sites), scores = set["scores"]!;
            Markdown.Row([
                $"{dataSet.Split('-')[0]}, {place}", $"{set["people"]!.AsArray().Count}",
                scores.Cell("contacts_found_percent", 1), scores.Cell("contact_error_ms", 1),
                scores["curves"]!["grf_z"].Cell("nrmse_percent", 1), scores.Cell("vertical_rmse_bw", 3),
                set.Cell("mean_curve_vertical_rmse_bw", 3), .. WalkingAccuracy.StrideCells(set["strides"]),
            ]);
            return set;
        }
    }
}
