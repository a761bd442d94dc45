using System.Text.Json.Nodes;
using Wearable.Evaluation.Reports;

namespace Wearable.Benchmarks;

internal static class SongStudy
{
    public static readonly Part Part = new("song", "Desktop models", """
        This and the next three sections test one fold: five unseen runners of fukuchi-run-virtual, with **derived** sensors.
        Five are few, each figure is from one seed, and a network's last digit differs between processors.

        Song's methods read the sacrum and both shanks, as magnitudes or as every axis. With every axis, `lstm` beats the pods
        on this fold, but [not over all five](#tuning-a-pod-with-no-force-plate). `evaluate --song` runs the paper's whole
        study.
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        tables.Table(
            "Method", "Force (BW)", "% of range", "Active peak (%)", "Loading rate (%)", "Contact time (%)", "Size (kB)");
        JsonNode[] results =
        [
            .. Compare("--method", "ser", "--method", "knn", "--method", "lstm", "--signals", "all"),
            .. Compare("--method", "best", "--method", "knn", "--method", "lstm"),
        ];
        foreach (JsonNode result in results)
        {
            JsonNode set = result.Set(), scores = set["scores"]!;
            tables.Row(
                Name((string)result["method"]!, (string?)result["signals"]), scores.Cell("vertical_rmse_bw", 3),
                scores["curves"]!["grf_z"].Cell("relative_rmse_percent", 1), set.PercentError("active_peak_bw"),
                set.PercentError("loading_rate_bw_s"), set.PercentError("contact_time_s"),
                TextTable.Cell((double)result["model_bytes"]! / 1000, 0));
        }

        tables.Row("Mean curve", results[0].Set().MeanCurve(), "", "", "", "", "");

        JsonNode[] Compare(params string[] options) => TimedRun.Compare(
            Path.Combine(data, "fukuchi-run-virtual"),
            ["--site", "sacrum", "--site", "left_shank", "--site", "right_shank", .. options]);
    }

    private static string Name(string method, string? signals) => method.StartsWith("best", StringComparison.Ordinal)
        ? "Three pods"
        : $"`{method}`, {(signals == "all" ? "magnitudes" : "every axis")}";
}
