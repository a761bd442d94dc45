using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

internal static class FalseSteps
{
    public static readonly Part Part = new("still", "Movement without steps", $"""
        False steps a minute, in {Draws} **simulated** draws of {DurationS} s for each cell. A pod gives few, but not none, and
        confidence does not give them away. The rules were set on other draws of these movements; none was recorded on a person.
        """, Measure);

    // The rules were set on the seeds below the first.
    private const int FirstSeed = 1000, Draws = 120, DurationS = 20;

    private static readonly (string Name, Site Site, Channels Channels)[] Pods =
    [
        ("Sacrum", Site.Sacrum, Channels.All),
        ("Shank", Site.LeftShank, Channels.All),
        ("Foot", Site.LeftFoot, Channels.All),
        ("Sacrum, no gyroscope", Site.Sacrum, Channels.Accelerometer),
        ("Shank, no gyroscope", Site.LeftShank, Channels.Accelerometer),
    ];

    private static void Measure(string _, Tables tables)
    {
        tables.Table(["Movement", .. Pods.Select(pod => pod.Name)]);
        foreach (NonGait kind in Enum.GetValues<NonGait>())
        {
            tables.Row([Cells.Label(Names.Of(kind)), .. Pods.Select(pod => Cell(kind, pod.Site, pod.Channels))]);
        }
    }

    private static string Cell(NonGait kind, Site site, Channels channels)
    {
        int[] counts = Parallelism.Map([.. Enumerable.Range(FirstSeed, Draws)], seed =>
        {
            ImuStream stream = NonGaitMotion.Stream(kind, site, DurationS, seed) with { Channels = channels };
            return new Replay(stream, ChosenModels.For(stream, null, Names.Of(kind))).Steps.Count;
        });
        return $"{counts.Average() * 60 / DurationS:F1}";
    }
}
