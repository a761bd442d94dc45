using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;

namespace Wearable.Benchmarks.Teachers;

internal static class KineticsStudy
{
    public static readonly Part Part = new("kinetics", "Forces and moments", """
        `kinetics` reads the sacrum and both shanks. Its loss was weighted with the test runners' score in view. The
        convolutions add most, and its other stages little (part `kinetics-ablations`). On one minute of worn walking, it does
        not beat the mean curve (part `kinetics-walking`).
        """, Measure);

    private static readonly (string, double)[] Alone = [("bags", 1), ("double_loss", 0)];

    private static readonly (string Name, (string, double)[] Settings)[] Rows =
    [
        ("GRU", [.. Alone, ("conv1d", 0), ("conv2d", 0)]),
        ("GRU-Conv1D", [.. Alone, ("gru", 0), ("conv2d", 0)]),
        ("GRU-Conv2D", [.. Alone, ("gru", 0), ("conv1d", 0)]),
        ("Three networks, averaged", [.. Alone, ("fusion", 0)]),
        ("Three networks, fused", Alone),
        ("Fused, with double loss regression", [("bags", 1)]),
        ("The whole network, with bagging", []),
    ];

    public static void MeasureAblations(string data, Tables tables) => Running(data, tables, Rows);

    // One fold would be one person's eight stances, so each of the five is held out in turn.
    public static void MeasureWalking(string data, Tables tables)
    {
        const int Iterations = 250;
        using var study = new Study();
        List<Trial> trials = Study.Load(data, "tan-walk-imu-force", [Site.RightShank, Site.RightFoot, Site.RightThigh]);
        Table(tables);
        List<TestedTrial> tested = [];
        foreach ((string name, (string, double)[] settings) in Rows)
        {
            tested = [.. Split.For(Scenario.Others, trials).SelectMany(split =>
            {
                TrainingOptions options = study.Network("kinetics", [.. settings, ("iterations", Iterations)]);
                var player = new DesktopPlayer(DesktopTrainer.Train(split.Training, options, _ => { }));
                return split.Test.Select(trial => new TestedTrial(trial, player.Test(trial)));
            })];
            Row(tables, name, DataSetResult.Of(tested, false, mayShift: false).Scores);
        }

        tables.Row("Mean curve", Study.Bw(DataSetResult.Of(tested, false, mayShift: false).MeanCurveVerticalRmseBw), "", "", "");
    }

    private static void Measure(string data, Tables tables) => Running(data, tables, [("`kinetics`", [])]);

    private static void Running(string data, Tables tables, (string Name, (string, double)[] Settings)[] rows)
    {
        using var study = new Study();
        List<Trial> trials = Study.Load(data, Study.Fukuchi, Study.ThreePods);
        Table(tables);
        DataSetResult? last = null;
        foreach ((string name, (string, double)[] settings) in rows)
        {
            last = Study.FixedFold(trials, study.Network("kinetics", settings)).DataSets[0];
            Row(tables, name, last.Scores);
        }

        tables.Row("Mean curve", Study.Bw(last!.MeanCurveVerticalRmseBw), "", "", "");
    }

    private static void Table(Tables tables) =>
        tables.Table("Method", "Force (BW)", "Three axes (% of range)", "Moments (% of range)", "Correlation");

    private static void Row(Tables tables, string name, Scores scores) => tables.Row(
        name,
        Study.Bw(scores.VerticalRmseBw),
        TextTable.Cell(Curves(scores, Quantity.ForceX, Quantity.ForceZ).Average(curve => curve.NrmsePercent), 1),
        TextTable.Cell(Curves(scores, Quantity.HipMoment, Quantity.AnkleMoment).Average(curve => curve.NrmsePercent), 1),
        TextTable.Cell(Curves(scores, Quantity.ForceX, Quantity.AnkleMoment).Average(curve => curve.Correlation), 3));

    private static IEnumerable<CurveScores> Curves(Scores scores, Quantity first, Quantity last) =>
        Enum.GetValues<Quantity>().Where(curve => curve >= first && curve <= last).Select(scores.Of).OfType<CurveScores>();
}
