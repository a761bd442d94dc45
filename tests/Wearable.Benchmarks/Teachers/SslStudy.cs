using Wearable.DataSets;
using Wearable.Networks;

namespace Wearable.Benchmarks.Teachers;

internal static class SslStudy
{
    public static readonly Part Part = new("ssl", "Pre-training", """
        `ssl` reads the sacrum and both shanks. It is pre-trained without force, on the training runners and on three sets of
        worn sensors. With a tenth of the labels it then beats the network that has them all but no pre-training.
        """, Measure);

    private static readonly string[] UnlabelledSets =
    [
        Study.Fukuchi,
        "tan-walk-imu-force",
        "tripod-walk-imu-force",
        "bach-shank",
    ];

    private static void Measure(string data, Tables tables)
    {
        using var study = new Study();
        List<Trial> trials = Study.Load(data, Study.Fukuchi, Study.ThreePods);
        List<Trial> unlabelled = TrialLoader.OfAnySensors(Console.Error.WriteLine)
            .Load([.. UnlabelledSets.Select(set => Path.Combine(data, set))]);
        tables.Table("Labels used", "Force, pre-trained (BW)", "Force, not pre-trained (BW)");
        foreach (int percent in (int[])[100, 10, 1])
        {
            tables.Row(
                $"{percent} % of labels",
                ErrorBw(study.Network("ssl", ("labels_percent", percent)) with { Unlabelled = unlabelled }),
                ErrorBw(study.Network("ssl", ("labels_percent", percent), ("pretraining", 0))));
        }

        string ErrorBw(TrainingOptions options) => Study.Bw(Study.FixedFold(trials, options).DataSets[0].Scores.VerticalRmseBw);
    }
}
