using Wearable.Core;
using Wearable.Evaluation.Scoring;
using Wearable.Steps;
using static Wearable.Evaluation.Reports.TextTable;

namespace Wearable.Evaluation.Reports;

/// <summary>The tables that the terminal and the reports share.</summary>
internal static class ResultTables
{
    /// <summary>What a reader must know before the figures.</summary>
    public static string Caption(DataSetResult set)
    {
        int people = set.People.Count(person => person.Scores.Steps > 0);
        return $"{people} {(people == 1 ? "person" : "people")}, {set.Scores.Steps} steps. IMU: {Origin(set)}. Channels: "
            + $"{set.Channels}.{Cautions(set)}";
    }

    /// <summary>Why the figures may flatter: sentences, each after a space.</summary>
    public static string Cautions(DataSetResult set)
    {
        (bool Applies, string Text)[] notes =
        [
            (set.Imu.Contains("simulated", StringComparison.Ordinal), " Simulated runners say nothing about accuracy."),
            (set.CutAtReferenceEvents, " Trials under 3 s were cut to one stride at their reference events, and that repeated."),
            (set.TrainedOnThisSet, " The model was trained on a set of this name, so these may not be unseen people."),
        ];
        return string.Concat(notes.Where(note => note.Applies).Select(note => note.Text));
    }

    public static string Origin(DataSetResult set) =>
        set.Imu.Replace("markers", "derived from markers", StringComparison.Ordinal);

    public static TextTable Confidence(DataSetResult set) => new(
        ["Confidence", ""],
        set.Confidence is not { } scores ? [] :
        [
            ["Mean", Cell(scores.Mean, 2)],
            ["Rank correlation with the error", Cell(scores.RankCorrelation, 2)],
            ["Vertical RMSE, least sure fifth (BW)", Cell(scores.LeastSureRmseBw, 3)],
            ["Vertical RMSE, surest fifth (BW)", Cell(scores.MostSureRmseBw, 3)],
        ]);

    public static TextTable Gain(DataSetResult general, DataSetResult personal) => new TextTable(
        [$"{personal.Scores.Steps} held-back steps, {personal.Gait}", "General", "Personal"],
        [
            ["Vertical RMSE (BW)", .. new[] { general, personal }.Select(set => Cell(set.Scores.VerticalRmseBw, 3))],
            ["  with the best clock shift", Cell(general.Shifted?.VerticalRmseBw ?? double.NaN, 3), Unknown],
            ["Fore-aft RMSE (BW)", .. new[] { general, personal }.Select(set => Cell(set.Scores.ForeAftRmseBw, 3))],
            .. StepMetric.OfStance[..3].Select(string[] (metric, index) =>
            [
                $"{metric.Label} error (%)",
                .. new[] { general, personal }.Select(set => Cell(set.MetricErrors[index].MeanAbsolutePercent, 1)),
            ]),
        ]).Compact();

    public static TextTable Curves(DataSetResult set) => new TextTable(
        ["Curve", "Steps", "RMSE", "NRMSE (%)", "Relative RMSE (%)", "r", "Shifted NRMSE (%)"],
        [.. from curve in Charts.Curves
            let scores = set.Scores.Of(curve.Quantity)
            where scores is not null
            select new[]
            {
                $"{curve.Name} ({curve.Unit})", Cell(scores.Steps, 0), Cell(scores.Rmse, 3), Cell(scores.NrmsePercent, 1),
                Cell(scores.RelativeRmsePercent, 1), Cell(scores.Correlation, 3),
                Cell(set.Shifted?.Of(curve.Quantity)?.NrmsePercent ?? double.NaN, 1),
            }]).Compact();

    public static TextTable WholeCycle(DataSetResult set)
    {
        CycleScores[] columns = set.WholeCycle is { } result ? [result.Estimate, result.MeanCurve] : [];
        return columns.Length == 0 ? new TextTable([], []) : new TextTable(
            [$"RMSE over {set.WholeCycle!.Cycles} whole cycles", "Estimate", "Mean curve"],
            [
                Row("Joint angles (°)", scores => scores.AngleRmseDeg, 1),
                Row("Joint moments (% BW × height)", scores => scores.MomentRmseBwHeightPercent, 1),
                Row("Force (% BW)", scores => scores.ForceRmseBwPercent, 1),
                Row("  vertical alone", scores => scores.VerticalRmseBwPercent, 1),
                Row("Speed (m/s)", scores => scores.SpeedRmseMps, 2),
            ]).Compact();

        string[] Row(string name, Func<CycleScores, double> figure, int decimals) =>
            [name, .. columns.Select(scores => Cell(figure(scores), decimals))];
    }

    public static TextTable Strides(DataSetResult set)
    {
        StrideScores? all = set.Strides is { Listed: > 0, AnyReported: true } ? set.Strides : null;
        StrideScores?[] columns = [all, set.AgainstPeer?.Ours, set.AgainstPeer?.Peer];
        return new TextTable(
            ["Strides", "All trials", "The peer's trials", "The peer"],
            [
                Row("Listed", strides => strides.Listed, 0),
                Row("Matched", strides => strides.Matched, 0),
                Row("Length error (cm)", strides => strides.LengthErrorCm, 1),
                Row("Speed error (m/s)", strides => strides.SpeedErrorMps, 3),
                Row("  plain integration", strides => strides.IntegratedSpeedErrorMps, 3),
                Row("Peak foot speed error (%)", strides => strides.PeakFootSpeedErrorPercent, 1),
            ]).Compact();

        string[] Row(string name, Func<StrideScores, double> figure, int decimals) =>
            [name, .. columns.Select(strides => strides is null ? Unknown : Cell(figure(strides), decimals))];
    }

    public static TextTable Summary(DataSetResult set)
    {
        return new TextTable(
            ["", set.Shifted is null ? "Estimate" : "Unshifted", $"Force shifted {set.ShiftMs:+0;-0;0} ms", "Mean curve"],
            [
                Row("Vertical RMSE (BW)", scores => scores.VerticalRmseBw, 3, set.MeanCurveVerticalRmseBw),
                ["  before quantization", Cell(set.FloatVerticalRmseBw, 3), Unknown, Unknown],
                Row("Fore-aft RMSE (BW)", scores => scores.ForeAftRmseBw, 3, set.MeanCurveForeAftRmseBw),
                Row("Sideways RMSE (BW)", scores => scores.LateralRmseBw, 3),
                Row("Contacts found (%)", scores => scores.ContactsFoundPercent, 2),
                ["Extra contacts", Cell(set.ExtraContacts, 0), Unknown, Unknown],
                Row("Contact error (ms)", scores => scores.ContactErrorMs, 1),
                Row("Contact time error (ms)", scores => scores.ContactTimeErrorMs, 1),
                Row("Side right (%)", scores => scores.SideRightPercent, 2),
                Row("Gait right (%)", scores => scores.GaitRightPercent, 2),
                Row("Ready after toe-off, mean (s)", scores => scores.MeanReadyAfterToeOffS, 3),
                Row("Ready after toe-off, longest (s)", scores => scores.LongestReadyAfterToeOffS, 3),
            ]).Compact();

        string[] Row(string name, Func<Scores, double> figure, int decimals, double baseline = double.NaN) =>
            [
                name,
                Cell(figure(set.Scores), decimals),
                set.Shifted is null ? Unknown : Cell(figure(set.Shifted), decimals),
                Cell(baseline, decimals),
            ];
    }

    public static TextTable MetricErrors(DataSetResult set) =>
        new TextTable(
            ["Step metric", "Mean absolute error", "% of measured"],
            [
                .. StepMetric.OfStance.Zip(
                    set.MetricErrors,
                    (metric, error) =>
                        new[]
                        {
                            $"{metric.Label} ({metric.Unit})",
                            Cell(error.MeanAbsolute, metric.Decimals + 1),
                            Cell(error.MeanAbsolutePercent, 1),
                        }),
            ]
        ).Compact();

    public static TextTable People(DataSetResult set) =>
        new TextTable(
            [
                "Person",
                "Steps",
                "Vertical (BW)",
                "Mean curve (BW)",
                "Fore-aft (BW)",
                "Found (%)",
                "Contact (ms)",
                "Contact time (ms)",
                "Side (%)",
            ],
            [
                .. set.People.Select(person =>
                    new[]
        {
                        person.Subject,
                        Cell(person.Scores.Steps, 0),
                        Cell(person.Scores.VerticalRmseBw, 3),
                        Cell(person.MeanCurveVerticalRmseBw, 3),
                        Cell(person.Scores.ForeAftRmseBw, 3),
                        Cell(person.Scores.ContactsFoundPercent, 1),
                        Cell(person.Scores.ContactErrorMs, 1),
                        Cell(person.Scores.ContactTimeErrorMs, 1),
                        Cell(person.Scores.SideRightPercent, 1),
                    }),
            ]
        ).Compact();

    public static TextTable StepMeans(IReadOnlyList<FinishedStep> steps) => new TextTable(
        ["Per step", "Mean", "SD", "Left", "Right"],
        [.. StepMetric.All.Select(metric =>
        {
            double[] values = [.. steps.Select(step => step[metric])];
            return new[]
            {
                        $"{metric.Label} ({metric.Unit})",
                        Cell(values.Mean(), metric.Decimals),
                        Cell(values.Deviation(), metric.Decimals),
                        OfSide(Side.Left),
                        OfSide(Side.Right),
                    };

                    string OfSide(Side side) =>
                        metric.IsOfStride
                            ? Unknown
                            : Cell(
                                steps.Where(step => step.Side == side).Select(step => step[metric]).Mean(),
                                metric.Decimals);
        })]).Compact();
}
