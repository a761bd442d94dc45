using System.Text.Json.Nodes;
using Wearable.Evaluation.Reports;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Benchmarks;

internal static class RealBodyAccuracy
{
    public static readonly Part Part = new("bodies", "Bad wearing and confidence", """
        Each [fault](accuracy.md#wearing-faults) is simulated on the **derived** sensors of fukuchi-run-virtual's unseen
        runners. The figures include the steps lost while a pod finds its axes. Lost samples cost most: they are flagged, not
        corrected.

        The second table sets each step's confidence against its error. Confidence spots an unusual step, but not a runner who
        differs from everyone in training. On a walking shank it tells nothing.
        """, Measure);

    public static readonly string[] Faults =
    [
        .. Enum.GetValues<WearFault>().SelectMany(fault => new[] { "--fault", Names.Of(fault) }),
    ];

    private static readonly string[] Sacrum = ["--site", "sacrum"], Shanks = ["--site", "left_shank", "--site", "right_shank"];

    private static void Measure(string data, Tables tables)
    {
        string fukuchi = Path.Combine(data, "fukuchi-run-virtual");
        JsonNode[] sacrum = TimedRun.Compare(fukuchi, [.. Sacrum, "--method", "best", .. Faults]);
        JsonNode[] shank = TimedRun.Compare(fukuchi, [.. Shanks, "--method", "best", .. Faults]);
        tables.Table("Fault", "Sacrum force (BW)", "Sacrum, times no fault", "Shank force (BW)", "Shank, times no fault");
        foreach ((int index, WearFault fault) in Enum.GetValues<WearFault>().Index())
        {
            tables.Row([
                fault == WearFault.None ? "No fault" : Cells.Label(Names.Of(fault)),
                .. Errors(sacrum, index), .. Errors(shank, index),
            ]);
        }

        tables.Table("Steps", "Mean confidence", "Rank correlation", "Least sure fifth (BW)", "Surest fifth (BW)");
        Confidence("Derived sacrum, running", sacrum[0].Set());
        Confidence("Derived shank, running", shank[0].Set());
        Confidence("Worn sacrum, running (alcantara)", TimedRun.Evaluate(Path.Combine(data, "alcantara-run-sacrum"), Sacrum));
        Confidence("Worn pelvis, walking (tan)", TimedRun.Evaluate(Path.Combine(data, "tan-walk-imu-force"), Sacrum));
        Confidence("Worn shank, walking (tan)", TimedRun.Evaluate(Path.Combine(data, "tan-walk-imu-force"), Shanks));

        void Confidence(string name, JsonNode set) => tables.Row(
            name, set["confidence"].Cell("mean", 2), set["confidence"].Cell("rank_correlation", 2),
            set["confidence"].Cell("least_sure_rmse_bw", 3), set["confidence"].Cell("most_sure_rmse_bw", 3));
    }

    private static string[] Errors(JsonNode[] results, int index) =>
        [TextTable.Cell(results[index].ErrorBw(), 3), TextTable.Cell(results[index].ErrorBw() / results[0].ErrorBw(), 2)];
}
