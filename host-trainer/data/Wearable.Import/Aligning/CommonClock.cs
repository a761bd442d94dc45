using Wearable.Import.Tables;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Aligning;

/// <summary>Puts every source on the first one's clock: as the user says, as their stamps say, or by their signals.</summary>
internal static class CommonClock
{
    // Devices that share a clock are started together.
    private const double SameStartS = 1;

    /// <param name="paths">As the user gave them, which is the order of the offsets.</param>
    public static List<Alignment> Apply(List<Source> sources, List<string> paths, ImportOptions options, Action<string> warn)
    {
        if (options.OffsetsS.Count > 1 && options.OffsetsS.Count != paths.Count - 1)
        {
            throw new InputException(
                $"There are {paths.Count - 1} files after the first. Give --offset once, or once for each of them.");
        }

        double Given(Source source) =>
            paths.IndexOf(source.File.Path) is > 0 and int index
                ? options.OffsetsS[Math.Min(index, options.OffsetsS.Count) - 1]
                : 0;
        Dictionary<Source, Func<EvenSignal, EvenSignal>> maps = new() { [sources[0]] = signal => signal };
        List<Alignment> alignments = [];

        // The trunk and the force first, since they align best and others can then follow them.
        foreach (Source source in sources.Skip(1).OrderBy(source => source.IsOfLeg))
        {
            Source? partner = maps.Keys.FirstOrDefault(placed => placed.File == source.File);
            if (partner is null && options.OffsetsS.Count > 0)
            {
                double shiftS = sources[0].SampleTimes.OriginS - Given(sources[0]) + Given(source) - source.SampleTimes.OriginS;
                maps[source] = signal => signal with { StartS = signal.StartS + shiftS };
            }
            else if ((partner ?? maps.Keys.FirstOrDefault(placed => ShareClock(placed, source))) is { } same)
            {
                maps[source] = maps[same];
                if (partner is null)
                {
                    warn(
                        $"{source.File.Path} is joined to {same.File.Path} by their stamps. If the devices were not "
                        + "synchronized, give --offset.");
                }
            }
            else
            {
                Source kept = maps.Keys.OrderBy(placed => placed.IsOfLeg).First();
                (Load? fixedLoad, Load? movedLoad) = (kept.Load(), source.Load());
                alignments.Add(
                    fixedLoad is null || movedLoad is null
                        ? throw new InputException(
                            $"{source.File.Path} cannot be aligned with {kept.File.Path} without acceleration or force in "
                            + "both. Give --offset.")
                        : Aligner.Align(fixedLoad with { Signal = maps[kept](fixedLoad.Signal) }, movedLoad));
                maps[source] = alignments[^1].Map;
            }
        }

        foreach (Source source in sources)
        {
            source.Signals.Keys.ToList().ForEach(column => source.Signals[column] = maps[source](source.Signals[column]));
        }

        return alignments;
    }

    private static bool ShareClock(Source one, Source other)
    {
        (SampleTimes first, SampleTimes second, Vendor vendor) = (one.SampleTimes, other.SampleTimes, one.File.Vendor);
        double apartS = second.OriginS - first.OriginS;
        bool datesOverlap = first.IsCalendar && second.IsCalendar && apartS < first.DurationS && -apartS < second.DurationS;
        bool isKnownKind = vendor != Vendors.Plain && vendor != Vendors.Layout;
        bool areSensors = one.Site is not null && other.Site is not null;
        bool isSame = datesOverlap || (apartS == 0 && first.Rows == second.Rows && first.RateHz == second.RateHz);

        // Without jumps nothing can time a leg, so two sensors' stamps are believed if they are dates or are all alike.
        return vendor == other.File.Vendor
            && ((isKnownKind && datesOverlap)
                || (vendor.SharesClock && Math.Abs(apartS) < SameStartS)
                || (isSame && areSensors && (one.IsOfLeg || other.IsOfLeg) && !ShowJumps(one, other)));
    }

    private static bool ShowJumps(Source one, Source other) =>
        one.Load() is { } kept && other.Load() is { } moved && JumpAligner.Align(kept, moved) is not null;
}
