using Wearable.Core;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Steps;
using static Wearable.Evaluation.Reports.TextTable;

namespace Wearable.Evaluation.Reports;

/// <summary>Several evaluations of the same data, a row each.</summary>
internal static class ComparisonTable
{
    public const string Legend =
        "RMSE is in BW. Relative RMSE is Song's: of the vertical force, over the mean of the two curves' ranges. The metrics "
        + "are mean absolute errors. Training is for one model, and replay for one step.";

    private static readonly string[] MetricHeadings =
    [
        "Peak (%)", "Loading (%)", "Contact (%)", "Braking (%)", "Braking share (%)", "Average (%)", "Impulse (%)",
        "Velocity (m/s)",
    ];

    /// <summary>A table for each data set and gait.</summary>
    public static IEnumerable<(string Title, TextTable Table)> Of(IReadOnlyList<EvaluationResult> results) =>
        results.SelectMany(result => result.DataSets.Select(set => (Result: result, Set: set)))
            .GroupBy(row => (row.Set.Name, row.Set.Gait))
            .Select(rows => (
                $"{rows.Key.Name}, {rows.Key.Gait}. IMU: {ResultTables.Origin(rows.First().Set)}."
                    + (rows.First().Result.IsOfOneFold ? " First fold of people only." : "")
                    + ResultTables.Cautions(rows.First().Set),
                new TextTable(
                    [
                        "Method", "Scenario", "Signals", "Fault", "People", "Vertical", "Mean curve", "Relative (%)",
                        "Fore-aft", "Sideways",
                        .. MetricHeadings, "Training (s)", "Replay (ms)", "Size (kB)",
                    ],
                    [.. rows.Select(row => Row(row.Result, row.Set))]).Compact()));

    private static string[] Row(EvaluationResult result, DataSetResult set) =>
    [
        result.Model ?? result.Method!,
        result.Scenario ?? Unknown,
        result.Signals ?? Unknown,
        result.Fault ?? Unknown,
        Cell(set.People.Count, 0),
        Cell(set.Scores.VerticalRmseBw, 3),
        Cell(set.MeanCurveVerticalRmseBw, 3),
        Cell(set.Scores.Of(Quantity.ForceZ)?.RelativeRmsePercent ?? double.NaN, 1),
        Cell(set.Scores.ForeAftRmseBw, 3),
        Cell(set.Scores.LateralRmseBw, 3),
        .. StepMetric.OfStance.Zip(set.MetricErrors, (metric, error) =>
            metric == StepMetric.VelocityChange ? Cell(error.MeanAbsolute, 3) : Cell(error.MeanAbsolutePercent, 1)),
        Cell(result.TrainingS, 1),
        Cell(result.ReplayMsPerStep, 2),
        Cell(result.ModelBytes / 1000.0 ?? double.NaN, 0),
    ];
}
