using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;

namespace Wearable.Benchmarks.Teachers;

/// <summary>What each part of Hossain et al.'s network adds.</summary>
internal static class KineticsStudy
{
    private static readonly (string, double)[] Alone = [("bags", 1), ("double_loss", 0)];

    private static readonly (string Name, (string, double)[] Settings)[] Rows =
    [
        ("GRU", [.. Alone, ("conv1d", 0), ("conv2d", 0)]),
        ("GRU-Conv1D", [.. Alone, ("gru", 0), ("conv2d", 0)]),
        ("GRU-Conv2D", [.. Alone, ("gru", 0), ("conv1d", 0)]),
        ("All three, averaged", [.. Alone, ("fusion", 0)]),
        ("With the fusion module", Alone),
        ("And double loss regression", [("bags", 1)]),
        ("And three bags", []),
    ];

    public static void PrintRunning(string data)
    {
        using var study = new Study();
        List<Trial> trials = Study.Load(data, Study.Fukuchi, Study.ThreePods);
        Markdown.Table("Running", "Running", "Vertical (BW)", "Force (%)", "Moments (%)", "r");
        EvaluationResult? last = null;
        foreach ((string name, (string, double)[] settings) in Rows)
        {
            last = Study.FixedFold(trials, study.Network("kinetics", settings));
            Row(name, last.DataSets[0].Scores);
        }

        Markdown.Row("Mean curve", Study.Bw(last!.DataSets[0].MeanCurveVerticalRmseBw), "", "", "");
        Console.WriteLine($"\nThe last: {last.TrainingS:F0} s, {last.ModelBytes / 1000} kB.");
    }

    // One fold would be one person's eight stances, so each of the five is held out in turn.
    public static void PrintWalking(string data)
    {
        const int Iterations = 250;
        using var study = new Study();
        List<Trial> trials = Study.Load(data, "tan-walk-imu-force", [Site.RightShank, Site.RightFoot, Site.RightThigh]);
        Markdown.Table("Walking", "Walking", "Vertical (BW)", "Force (%)", "Moments (%)", "r");
        List<TestedTrial> tested = [];
        foreach ((string name, (string, double)[] settings) in Rows)
        {
            tested = [.. Split.For(Scenario.Others, trials).SelectMany(split =>
            {
                        var player = new DesktopPlayer(
                            DesktopTrainer.Train(
                                split.Training,
                                study.Network("kinetics", [.. settings, ("iterations", Iterations)]),
                                _ => { }));
                return split.Test.Select(trial => new TestedTrial(trial, player.Test(trial)));
            })];
            Row(name, DataSetResult.Of(tested, false, mayShift: false).Scores);
        }

        Markdown.Row(
            "Mean curve",
            Study.Bw(DataSetResult.Of(tested, false, mayShift: false).MeanCurveVerticalRmseBw),
            "",
            "",
            "");
    }

    private static void Row(string name, Scores scores) => Markdown.Row(
        name,
        Study.Bw(scores.VerticalRmseBw),
        TextTable.Cell(Curves(scores, Quantity.ForceX, Quantity.ForceZ).Average(curve => curve.NrmsePercent), 1),
        TextTable.Cell(Curves(scores, Quantity.HipMoment, Quantity.AnkleMoment).Average(curve => curve.NrmsePercent), 1),
        TextTable.Cell(Curves(scores, Quantity.ForceX, Quantity.AnkleMoment).Average(curve => curve.Correlation), 3));

    private static IEnumerable<CurveScores> Curves(Scores scores, Quantity first, Quantity last) =>
        Enum.GetValues<Quantity>().Where(curve => curve >= first && curve <= last).Select(scores.Of).OfType<CurveScores>();
}
