using System.Text.Json.Nodes;
using Wearable.Evaluation.Reports;

namespace Wearable.Benchmarks.Page;

/// <summary>Figures of <c>wearable evaluate --json</c>, as the cells of a table.</summary>
internal static class Cells
{
    public static string Cell(this JsonNode? figures, string key, int decimals) =>
        TextTable.Cell(figures?[key]?.GetValue<double>() ?? double.NaN, decimals);

    /// <summary>The vertical force's error in body weights, and as a share of the measured curve's range.</summary>
    public static string[] Force(this JsonNode? scores) =>
        [scores.Cell("vertical_rmse_bw", 3), (scores?["curves"]!["grf_z"]).Cell("nrmse_percent", 1)];

    public static string MeanCurve(this JsonNode set) => set.Cell("mean_curve_vertical_rmse_bw", 3);

    public static string People(this JsonNode set) => $"{set["people"]!.AsArray().Count}";

    public static JsonNode MetricError(this JsonNode set, string column) =>
        set["metric_errors"]!.AsArray().Single(error => (string)error!["metric"]! == column)!;

    public static string PercentError(this JsonNode set, string column) =>
        set.MetricError(column).Cell("mean_absolute_percent", 1);

    public static string[] Strides(this JsonNode? strides) =>
    [
        $"{strides.Cell("matched", 0)}/{strides.Cell("listed", 0)}",
        strides.Cell("length_error_cm", 1),
        strides.Cell("speed_error_mps", 3),
    ];

    /// <summary>The one data set of a result in a comparison.</summary>
    public static JsonNode Set(this JsonNode result) => result["data_sets"]![0]!;

    public static double ErrorBw(this JsonNode result) => (double)result.Set()["scores"]!["vertical_rmse_bw"]!;

    /// <summary>A name such as <c>upside_down</c>, as the label of a row.</summary>
    public static string Label(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
}
