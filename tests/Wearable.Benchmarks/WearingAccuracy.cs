using Wearable.Evaluation.Reports;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Benchmarks;

internal static class WearingAccuracy
{
    public static readonly Part Part = new("wearing", "Bad wearing of worn sensors", """
        The faults are simulated on walkers' **worn** sensors, with the shipped models. Each cell is the force's error as a
        multiple of that without the fault. Legs bear any mounting, while a walking sacrum suffers when it is turned. The
        sacrum's model has seen tripod, and finding the axes takes much of tan's short trials.
        """, Measure);

    private static readonly string[] DataSets = ["tan-walk-imu-force", "tripod-walk-imu-force"];

    private static readonly string[][] Sites =
    [
        ["--site", "sacrum"],
        ["--site", "left_shank", "--site", "right_shank"],
        ["--site", "left_foot", "--site", "right_foot"],
    ];

    private static void Measure(string data, Tables tables)
    {
        var pods = (from dataSet in DataSets
                    from sites in Sites
                    select (
                        Name: $"{dataSet.Split('-')[0]}, {sites[1].Split('_')[^1]}",
                        Results: TimedRun.Compare(Path.Combine(data, dataSet), [.. sites, .. RealBodyAccuracy.Faults]))).ToList();
        tables.Table(["Fault", .. pods.Select(pod => pod.Name)]);
        foreach ((int index, WearFault fault) in Enum.GetValues<WearFault>().Index().Skip(1))
        {
            tables.Row([
                Cells.Label(Names.Of(fault)),
                .. pods.Select(pod => TextTable.Cell(pod.Results[index].ErrorBw() / pod.Results[0].ErrorBw(), 2)),
            ]);
        }
    }
}
