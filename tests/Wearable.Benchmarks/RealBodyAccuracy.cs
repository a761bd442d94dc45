using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Training;

namespace Wearable.Benchmarks;

/// <summary>Faults on unseen runners and confidence, for docs/robustness.md, and the tables of docs/personal.md.</summary>
internal static class RealBodyAccuracy
{
    public static readonly string[] Faults =
    [
        .. Enum.GetValues<WearFault>().SelectMany(fault => new[] { "--fault", Names.Of(fault) }),
    ];

    private static readonly string[] Sacrum = ["--site", "sacrum"];

    public static void Print(string data)
    {
        string fukuchi = Path.Combine(data, "fukuchi-run-virtual"), alcantara = Path.Combine(data, "alcantara-run-sacrum");
        JsonNode[] sacrum = TimedRun.Compare(fukuchi, [.. Sacrum, "--method", "best", .. Faults]);
        JsonNode[] shank = TimedRun.Compare(
            fukuchi,
            ["--site", "left_shank", "--site", "right_shank", "--method", "best", .. Faults]);
        Markdown.Table(
            "Faults on unseen runners",
            "Unseen runners",
            "Sacrum (BW)",
            "Times clean",
            "Confidence",
            "Shank (BW)",
            "Times clean",
            "Confidence");
        foreach ((int index, WearFault fault) in Enum.GetValues<WearFault>().Index())
        {
            Markdown.Row([$"`{Names.Of(fault)}`", .. Cells(sacrum), .. Cells(shank)]);

            string[] Cells(JsonNode[] results) =>
            [
                TextTable.Cell(ErrorBw(results[index]), 3),
                TextTable.Cell(ErrorBw(results[index]) / ErrorBw(results[0]), 2),
                Set(results[index])["confidence"].Cell("mean", 2),
            ];
        }

        Markdown.Table(
            "Confidence",
            "Steps",
            "Mean confidence",
            "Rank correlation",
            "Least sure fifth (BW)",
            "Surest fifth (BW)");
        Confidence("Worn sacrum, all slopes", TimedRun.Evaluate(alcantara, Sacrum));
        Confidence("Worn sacrum, walking (tan)", TimedRun.Evaluate(Path.Combine(data, "tan-walk-imu-force"), Sacrum));
        Confidence("Unseen runners, sacrum", Set(sacrum[0]));
        Confidence("The same, `slipping`", Set(sacrum[(int)WearFault.Slipping]));
        Confidence("Unseen runners, shank", Set(shank[0]));
        Confidence("The same, `slipping`", Set(shank[(int)WearFault.Slipping]));

        Markdown.Table(
            "Personal models",
            "Sacrum, tested on the middle speed",
            "Steps",
            "Vertical (BW)",
            "Peak (%)",
            "Contact time (%)",
            "Loading rate (%)");
        Personal("fukuchi", fukuchi, "personal", "everyone", "adapted");
        Personal("alcantara", alcantara, "personal", "adapted");
        OneTrial(fukuchi);
    }

    private static JsonNode Set(JsonNode result) => result["data_sets"]![0]!;

    public static double ErrorBw(JsonNode result) => (double)Set(result)["scores"]!["vertical_rmse_bw"]!;

    private static void Confidence(string name, JsonNode set) => Markdown.Row(
        name, set["confidence"].Cell("mean", 2), set["confidence"].Cell("rank_correlation", 2),
        set["confidence"].Cell("least_sure_rmse_bw", 3), set["confidence"].Cell("most_sure_rmse_bw", 3));

    private static void Personal(string name, string dataSet, params string[] scenarios)
    {
        foreach (
            JsonNode result in TimedRun.Compare(
                dataSet,
                [.. Sacrum, .. scenarios.SelectMany(scenario => new[] { "--scenario", scenario })]))
        {
            JsonNode errors = Set(result)["metric_errors"]!;
            Markdown.Row(
                $"{name}, `{result["scenario"]}`",
                Set(result)["scores"].Cell("steps", 0),
                TextTable.Cell(ErrorBw(result), 3),
                errors[0].Cell("mean_absolute_percent", 1),
                errors[2].Cell("mean_absolute_percent", 1),
                errors[1].Cell("mean_absolute_percent", 1));
        }
    }

    private static void OneTrial(string dataSet)
    {
        var errorsBw = Split
            .For(Scenario.Others, new TrialLoader(Site.Sacrum, Console.Error.WriteLine).Load([dataSet]))
            .SelectMany(split =>
            {
                var options = new TrainingOptions(OnlyFor: split.Test);
                ModelFile general = Trainer.Train(split.Training, options, _ => { }).File;
                return split.Test.GroupBy(trial => trial.Entry.Subject, (_, trials) => trials.ToList()).Select(own =>
                {
                    Split parts = Split.Holding(own, Split.HeldBack(own));
                    ModelFile personal = Trainer.Train(parts.Test, options with { General = (_, _) => general }, _ => { }).File;
                    var others = new Evaluator(parts.Training, [Site.Sacrum]);
                    return Array.ConvertAll([general, personal], model => others.Score(model).DataSets[0].Scores.VerticalRmseBw);
                });
            }).ToList();
        Markdown.Table("Thirty seconds", "Adapted with 30 s at 3.5 m/s", "General (BW)", "Personal (BW)", "Runners who gain");
        Markdown.Row(
            "Tested at 2.5 and 4.5 m/s",
            TextTable.Cell(errorsBw.Average(pair => pair[0]), 3),
            TextTable.Cell(errorsBw.Average(pair => pair[1]), 3),
            $"{errorsBw.Count(pair => pair[1] < pair[0])} of {errorsBw.Count}");
    }
}
