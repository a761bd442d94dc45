using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

/// <summary>The steps that the shipped models give for simulated movement that has none.</summary>
internal static class FalseSteps
{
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

    public static void Print()
    {
        Markdown.Table(
            $"False steps a minute (and % of {Draws} simulated draws of {DurationS} s that have any)",
            ["Movement", .. Pods.Select(pod => pod.Name)]);
        foreach (NonGait kind in Enum.GetValues<NonGait>())
        {
            Markdown.Row([Names.Of(kind), .. Pods.Select(pod => Cell(kind, pod.Site, pod.Channels))]);
        }
    }

    private static string Cell(NonGait kind, Site site, Channels channels)
    {
        int[] counts = Parallelism.Map([.. Enumerable.Range(FirstSeed, Draws)], seed =>
        {
            ImuStream stream = NonGaitMotion.Stream(kind, site, DurationS, seed) with { Channels = channels };
            return new Replay(stream, ChosenModels.For(stream, null, Names.Of(kind))).Steps.Count;
        });
        return $"{counts.Average() * 60 / DurationS:F1} ({100.0 * counts.Count(count => count > 0) / Draws:F0})";
    }
}
