using System.Text.Json.Nodes;
using Wearable.Evaluation.Reports;
using Wearable.Steps;

namespace Wearable.Benchmarks;

internal static class RunningAccuracy
{
    public static readonly Part Part = new("running", "Running, unseen runners", """
        Each fifth of fukuchi-run-virtual's treadmill runners is tested in turn, with a model trained on the rest. The sensors
        are **derived**. The sacrum halves the mean curve's error, and shanks mainly improve contact time and speed. Loading
        rate and the hip's moment are rough.

        The model was designed with these runners' scores in view, so others may score a little worse. Bagging, double loss
        regression and a teacher's labels did not improve it (part `candidates`).
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        tables.Table(
            "Sensors", "Force (BW)", "% of peak", "Fore-aft (BW)", "Sideways (BW)", "Found (%)", "Contact (ms)", "Speed (m/s)");
        JsonNode alone = Unseen("Sacrum");
        JsonNode fused = Unseen("Sacrum and both shanks", "--site", "left_shank", "--site", "right_shank");
        tables.Row("Mean curve", alone.MeanCurve(), "", alone.Cell("mean_curve_fore_aft_rmse_bw", 3), "", "", "", "");

        List<bool> gains = [.. ErrorsBw(fused).Zip(ErrorsBw(alone), (with, without) => with < without)];
        double addedBw = (double)alone["scores"]!["vertical_rmse_bw"]! - (double)alone["float_vertical_rmse_bw"]!;
        tables.Paragraph(
            $"The shanks lower the force's error for {gains.Count(gain => gain)} of the {gains.Count} runners. "
            + $"Quantization adds {TextTable.Cell(addedBw, 4)} BW.\nA sacrum pod reports a step at most "
            + $"{alone["scores"].Cell("longest_ready_after_toe_off_s", 2)} s after toe-off.");
        tables.Paragraph(
            $"Without the gyroscope the sacrum's force error is {ErrorWith("acc_x,acc_y,acc_z")} BW. With forward and vertical "
            + $"acceleration it is {ErrorWith("acc_x,acc_z")} BW,\nand with vertical alone {ErrorWith("acc_z")} BW.");
        tables.Paragraph("Percentages below are of the measured value, or of a moment's range.");
        Metrics(tables, [alone, fused]);

        JsonNode Evaluate(params string[] options) =>
            TimedRun.Evaluate(Path.Combine(data, "fukuchi-run-virtual"), ["--site", "sacrum", "--method", "best", .. options]);

        string ErrorWith(string channels) => Evaluate("--channels", channels)["scores"].Cell("vertical_rmse_bw", 3);

        JsonNode Unseen(string name, params string[] options)
        {
            JsonNode set = Evaluate(options), scores = set["scores"]!;
            tables.Row([
                name, .. scores.Force(), scores.Cell("fore_aft_rmse_bw", 3), scores.Cell("lateral_rmse_bw", 3),
                scores.Cell("contacts_found_percent", 1), scores.Cell("contact_error_ms", 1),
                set["strides"].Cell("speed_error_mps", 2),
            ]);
            return set;
        }
    }

    private static void Metrics(Tables tables, JsonNode[] sets)
    {
        tables.Table("Metric", "Sacrum", "Sacrum (%)", "With shanks", "With shanks (%)");
        foreach (StepMetric metric in StepMetric.OfStance)
        {
            Row($"{metric.Label} ({metric.Unit})", set =>
                [set.MetricError(metric.Column).Cell("mean_absolute", metric.Decimals + 1), set.PercentError(metric.Column)]);
        }

        foreach (string moment in (string[])["hip_moment", "knee_moment", "ankle_moment"])
        {
            Row($"{Cells.Label(moment)} (N·m/kg)", set =>
            {
                JsonNode? curve = set["scores"]!["curves"]![moment];
                return [curve.Cell("rmse", 2), curve.Cell("nrmse_percent", 1)];
            });
        }

        void Row(string name, Func<JsonNode, string[]> cells) => tables.Row([name, .. sets.SelectMany(cells)]);
    }

    private static IEnumerable<double> ErrorsBw(JsonNode set) =>
        set["people"]!.AsArray().Select(person => (double)person!["scores"]!["vertical_rmse_bw"]!);
}
