using Wearable.Core;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;

namespace Wearable.Benchmarks.Teachers;

/// <summary>Accuracy against the share of labels, with and without pre-training.</summary>
internal static class SslStudy
{
    private static readonly string[] UnlabelledSets =
    [
        Study.Fukuchi,
        "tan-walk-imu-force",
        "tripod-walk-imu-force",
        "bach-shank",
    ];

    public static void Print(string data)
    {
        using var study = new Study();
        List<Trial> trials = Study.Load(data, Study.Fukuchi, Study.ThreePods);
        List<Trial> unlabelled = TrialLoader.OfAnySensors(Console.Error.WriteLine)
            .Load([.. UnlabelledSets.Select(set => Path.Combine(data, set))]);
        Markdown.Table(
            "Labels",
            "Labels (%)",
            "Vertical, pre-trained (BW)",
            "Not pre-trained",
            "Fore-aft, pre-trained (BW)",
            "Not pre-trained",
            "Vertical r, pre-trained",
            "Not pre-trained");
        List<EvaluationResult> whole = [];
        foreach (int percent in new[] { 100, 10, 1 })
        {
            EvaluationResult[] pair =
            [
                Study.FixedFold(trials, study.Network("ssl", ("labels_percent", percent)) with { Unlabelled = unlabelled }),
                Study.FixedFold(trials, study.Network("ssl", ("labels_percent", percent), ("pretraining", 0))),
            ];
            whole.Add(pair[0]);
            Scores[] scores = Array.ConvertAll(pair, result => result.DataSets[0].Scores);
            Markdown.Row([
                $"{percent}",
                .. scores.Select(each => Study.Bw(each.VerticalRmseBw)),
                .. scores.Select(each => Study.Bw(each.ForeAftRmseBw)),
                .. scores.Select(each => TextTable.Cell(each.Of(Quantity.ForceZ)!.Correlation, 3)),
            ]);
        }

        Console.WriteLine(
            $"\nWith all labels: {whole[0].TrainingS:F0} s, {whole[0].ModelBytes / 1000} kB. Unlabelled, with the test's "
                + "runners: "
                + string.Join(
                    ", ",
                    unlabelled
                        .GroupBy(trial => trial.Entry.DataSet)
                        .Select(set => $"{set.Key} {set.Sum(trial => trial.Stream.Count) / Imu.RateHz} s")));
    }
}
