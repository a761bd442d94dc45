using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Networks.Sequences;

/// <summary>A step that Core's detector found.</summary>
/// <param name="Sample">About the middle of the stance in running, and of the first double support's end in walking.</param>
/// <param name="Side">Known if a leg's sensor saw the step.</param>
internal sealed record Anchor(double Sample, double PeriodSamples, Side Side, StepFlags Flags)
{
    // A leg's detector marks the landing, and a sacrum's about this many step periods later.
    private const double LegLeadPeriods = 0.3;

    /// <summary>From the sacrum where there is one, and otherwise from one sensor on each leg.</summary>
    public static List<Anchor> Find(IReadOnlyList<ImuStream> streams, Gait gait)
    {
        List<Anchor> legs = [.. streams.Where(stream => stream.Site != Site.Sacrum && PodSites.IsOne(stream.Site))
            .DistinctBy(stream => Sites.SideOf(stream.Site))
            .SelectMany(stream => Cut(stream, gait))
            .OrderBy(anchor => anchor.Sample)];
        return streams.FirstOrDefault(stream => stream.Site == Site.Sacrum) is { } sacrum
            ? Cut(sacrum, gait).ConvertAll(anchor => Nearest(legs, anchor.Sample, 0.5) is { } leg
                ? anchor with { Side = leg.Side, Flags = anchor.Flags | (leg.Flags & StepFlags.WrongLeg) }
                : anchor with { Side = Side.Unknown })
            : legs;
    }

    /// <param name="anchors">In order.</param>
    public static Anchor? Nearest(List<Anchor> anchors, double sample, double withinPeriods)
    {
        int found = anchors.BinarySearch(
            new Anchor(sample, 0, default, default), Comparer<Anchor>.Create((one, other) => one.Sample.CompareTo(other.Sample)));
        int after = found < 0 ? ~found : found;
        return anchors[Math.Max(0, after - 1)..Math.Min(anchors.Count, after + 1)]
            .Where(anchor => Math.Abs(anchor.Sample - sample) <= withinPeriods * anchor.PeriodSamples)
            .MinBy(anchor => Math.Abs(anchor.Sample - sample));
    }

    private static List<Anchor> Cut(ImuStream stream, Gait gait)
    {
        var collector = new Collector(stream.Site, gait);
        StepDetector detector =
            ImpactDetector.OrPods(stream.SetSite ?? stream.Site, stream.Channels, new Orientation(), collector);
        stream.Play((first, count) => detector.Push(stream.Frames, first, count), detector.Skip);
        return collector.Anchors;
    }

    private sealed class Collector(Site site, Gait gait) : IWindowListener
    {
        public List<Anchor> Anchors { get; } = [];

        public void OnWindow(StepWindow window)
        {
            if (window.Gait == gait)
            {
                double lead = site == Site.Sacrum ? 0 : LegLeadPeriods * window.PeriodSamples;
                Anchors.Add(new Anchor(
                    window.AnchorSample + window.AnchorFraction + lead, window.PeriodSamples, window.Side, window.Flags));
            }
        }
    }
}
