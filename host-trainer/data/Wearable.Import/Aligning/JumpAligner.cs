using Wearable.Recordings.Signals;

namespace Wearable.Import.Aligning;

/// <summary>
/// Song's reference jumps: the athlete jumps in place before and after the trial, and the landings are matched.
/// </summary>
internal static class JumpAligner
{
    private const double RateHz = 500, CutoffHz = 40, FlightLoad = 0.45;
    private const double ShortestFlightS = 0.2, LongestRunningFlightS = 0.3, LongestFlightS = 0.9, StillWithinS = 4;
    private const double SameLandingS = 0.03, SameFlightS = 0.1, ShortestSpanS = 8;
    private const int MostJumps = 40;

    /// <summary>Null unless jumps at both ends match.</summary>
    public static Alignment? Align(Load kept, Load moved)
    {
        List<Jump> keptJumps = Find(kept), movedJumps = Find(moved);
        var pairs = (from own in movedJumps
                     from other in keptJumps
                     where Math.Abs(own.FlightS - other.FlightS) < SameFlightS
                     select (TimeS: own.LandingS, OffsetS: other.LandingS - own.LandingS, Weight: 1.0)).ToList();

        // Each pair proposes an offset, and the pairs that some drift could reconcile with it support it.
        var proposals = pairs.Select(pair => pairs.FindAll(other =>
                Math.Abs(other.OffsetS - pair.OffsetS) <= SameLandingS + Aligner.MostDrift * Math.Abs(other.TimeS - pair.TimeS)))
            .Where(support => support.DistinctBy(pair => pair.TimeS).Count() == support.Count)
            .OrderByDescending(support => support.Count).ToList();
        if (proposals is not [var best, ..] || best[^1].TimeS - best[0].TimeS < ShortestSpanS)
        {
            return null;
        }

        // With several jumps at each end, an offset of one jump's interval matches all but the outer ones.
        int rival =
            proposals.Find(support => !support.Intersect(best).Any() && support[^1].TimeS - support[0].TimeS >= ShortestSpanS)
                ?.Count ?? 0;
        var alignment = Alignment.Through(kept, moved, $"{best.Count} jumps", 1 - (double)rival / best.Count, best);
        return Math.Abs(alignment.DriftPpm) <= 1.2e6 * Aligner.MostDrift
            && best.TrueForAll(pair => Math.Abs(alignment.Map(pair.TimeS) - pair.TimeS - pair.OffsetS) < SameLandingS)
            ? alignment
            : null;
    }

    // A long flight near a time of standing still. It ends where the load rises through 1, which is on the sharp edge.
    private static List<Jump> Find(Load load)
    {
        float[] values = load.Smoothed(CutoffHz, RateHz);
        int half = (int)(RateHz / 2);
        bool[] isStill = [.. values.Chunk(half).Select(part => part.Min() > 0.85 && part.Max() < 1.15)];
        List<Jump> jumps = [];
        foreach ((int start, int end) in Stretches.Where(values.Length, row => values[row] < (load.IsOfLeg ? 2 : 1) * FlightLoad))
        {
            double flightS = (end - start) / RateHz;
            int edge = flightS is > ShortestFlightS and < LongestFlightS && start > 0
                ? Array.FindIndex(values, end, Math.Min(half / 2, values.Length - end), value => value >= 1)
                : -1;
            int near = (int)(2 * StillWithinS), at = start / half;
            bool isStillBefore = isStill.AsSpan(Math.Max(0, at - near)..at).Contains(true);
            bool isStillAfter = isStill.AsSpan(at..Math.Min(isStill.Length, at + near)).Contains(true);

            // A run's first and last flights are near standing too, but are short.
            if (edge > 0 && (flightS > LongestRunningFlightS ? isStillBefore || isStillAfter : isStillBefore && isStillAfter))
            {
                double row = edge - (values[edge] - 1) / (values[edge] - values[edge - 1]);
                jumps.Add(new Jump(load.Signal.StartS + row / RateHz, flightS));
            }
        }

        return jumps.Count <= MostJumps ? jumps : [.. jumps[..(MostJumps / 2)], .. jumps[^(MostJumps / 2)..]];
    }

    private sealed record Jump(double LandingS, double FlightS);
}
