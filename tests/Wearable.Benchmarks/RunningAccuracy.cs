using System.Text.Json.Nodes;
using Wearable.Recordings;

namespace Wearable.Benchmarks;

/// <summary>The sacrum running tables of docs/accuracy.md.</summary>
internal static class RunningAccuracy
{
    private static readonly string[] Sacrum = ["--site", "sacrum"];

    public static void Print(string data)
    {
        string fukuchi = Path.Combine(data, "fukuchi-run-virtual");
        Markdown.Table(
            "Unseen runners", "Channels, method", "Vertical (BW)", "Added by quantization", "Fore-aft (BW)", "Sideways (BW)",
            "Found (%)", "Contact (ms)", "Contact time (ms)", "Side (%)", "Latest result (s)");
        JsonNode best = Unseen("All six, best", "--method", "best");
        JsonNode joined = Unseen("With both shanks, best", "--method", "best", "--site", "left_shank", "--site", "right_shank");
        Unseen("All six, `ser`", "--method", "ser");
        Unseen("All six, `linear`", "--method", "linear");
        Unseen("All six, `mlp`", "--method", "mlp");
        Unseen("Accelerometer, best", "--method", "best", "--channels", "acc_x,acc_y,acc_z");
        Unseen("Forward and up, best", "--method", "best", "--channels", "acc_x,acc_z");
        Unseen("Up alone, best", "--method", "best", "--channels", "acc_z");
        Markdown.Row([
            "Mean curve",
            best.Cell("mean_curve_vertical_rmse_bw", 3),
            "",
            best.Cell("mean_curve_fore_aft_rmse_bw", 3),
            .. Enumerable.Repeat("", 6),
        ]);

        List<bool> gains = [.. ErrorsBw(joined).Zip(ErrorsBw(best), (with, without) => with < without)];
        Console.WriteLine($"\nThe shanks lower the vertical error for {gains.Count(gain => gain)} of the {gains.Count} runners.");

        Markdown.Table(
            "Step metrics of unseen runners", "Metric", "Sacrum", "% of measured", "With both shanks", "% of measured");
        foreach ((int index, StepMetric metric) in StepMetric.OfStance.Index())
        {
            Markdown.Row([
                $"{metric.Label} ({metric.Unit})",
                .. new[] { best, joined }
                    .Select(set => set["metric_errors"]![index])
                    .SelectMany(error =>
                        new[] { error.Cell("mean_absolute", metric.Decimals + 1), error.Cell("mean_absolute_percent", 1) }),
            ]);
        }

        Markdown.Table("Speed and joints of unseen runners", "Error", "Sacrum", "With both shanks");
        Markdown.Row(["Speed (m/s)", .. new[] { best, joined }.Select(set => set["strides"].Cell("speed_error_mps", 2))]);
        foreach (string joint in new[] { "Hip", "Knee", "Ankle" })
        {
            Markdown.Row([
                $"{joint} moment (%)",
                .. new[] { best, joined }.Select(set =>
                    set["scores"]!["curves"]![$"{joint.ToLowerInvariant()}_moment"].Cell("nrmse_percent", 1)),
            ]);
        }

        Markdown.Table(
            "A worn sensor", "Trials", "Steps", "Vertical (BW)", "Shift (ms)", "Unshifted (BW)", "Mean curve (BW)", "Found (%)",
            "Contact time (ms)", "Loading rate (%)");
        Worn("Level", "--slope", "0");
        Worn("All slopes, to ±10°");
        Worn("10° uphill", "--slope", "10");
        Worn("10° downhill", "--slope", "-10");

        static IEnumerable<double> ErrorsBw(JsonNode set) =>
            set["people"]!.AsArray().Select(person => (double)person!["scores"]!["vertical_rmse_bw"]!);

        JsonNode Unseen(string name, params string[] options)
        {
            JsonNode set = TimedRun.Evaluate(fukuchi, [.. Sacrum, .. options]), scores = set["scores"]!;
            double addedBw = (double)scores["vertical_rmse_bw"]! - ((double?)set["float_vertical_rmse_bw"] ?? double.NaN);
            Markdown.Row(
                name,
                scores.Cell("vertical_rmse_bw", 3),
                Evaluation.Reports.TextTable.Cell(addedBw, 4),
                scores.Cell("fore_aft_rmse_bw", 3),
                scores.Cell("lateral_rmse_bw", 3),
                scores.Cell("contacts_found_percent", 1),
                scores.Cell("contact_error_ms", 1),
                scores.Cell("contact_time_error_ms", 1),
                scores.Cell("side_right_percent", 1),
                scores.Cell("longest_ready_after_toe_off_s", 2));
            return set;
        }

        void Worn(string name, params string[] options)
        {
            JsonNode set = TimedRun.Evaluate(Path.Combine(data, "alcantara-run-sacrum"), [.. Sacrum, .. options]);
            Markdown.Row(
                name, set["scores"].Cell("steps", 0), set["shifted"].Cell("vertical_rmse_bw", 3), set.Cell("shift_ms", 0),
                set["scores"].Cell("vertical_rmse_bw", 3), set.Cell("mean_curve_vertical_rmse_bw", 3),
                set["scores"].Cell("contacts_found_percent", 1), set["scores"].Cell("contact_time_error_ms", 1),
                set["metric_errors"]![1].Cell("mean_absolute_percent", 0));
        }
    }
}
