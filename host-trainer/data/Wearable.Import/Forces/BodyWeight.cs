using Wearable.Recordings.Signals;

namespace Wearable.Import.Forces;

/// <summary>The athlete's weight, where the plates carry all of it for long enough.</summary>
internal static class BodyWeight
{
    private const double LeastWeightN = 150, ShortestGaitS = 2.5;

    /// <summary>Null if they neither stand still on the plates nor stay on them for several steps.</summary>
    public static (double WeightN, string Method)? Estimate(float[] verticalN, double rateHz)
    {
        float[] smooth = Recordings.Signals.Biquad.LowPassWithoutLag(verticalN, 10, rateHz, order: 2);
        double level = smooth.Where(value => value > LeastWeightN).Select(value => (double)value).DefaultIfEmpty().Average();

        // Over whole steps the mean is the weight. One belt of two is free for longer than any flight.
        int[] rises =
        [
            .. Stretches.Where(smooth.Length, row => smooth[row] > level).Select(rise => rise.Start).Where(row => row > 0),
        ];
        bool[] isBroken = Array.ConvertAll(smooth, float.IsNaN);
        foreach ((int start, int end) in Stretches.Where(smooth.Length, row => smooth[row] < 0.1 * level))
        {
            isBroken[start] |= end - start > OffPlates.LongestFlightS * rateHz;
        }

        (int first, int last) = Stretches
            .Where(
                Math.Max(0, rises.Length - 1),
                step => rises[step + 1] - rises[step] < rateHz && !isBroken.AsSpan(rises[step]..rises[step + 1]).Contains(true))
            .DefaultIfEmpty()
            .MaxBy(steps => steps.End - steps.Start);

        // On a treadmill, which is never left, fewer steps will do.
        bool isEnough = isBroken.Contains(true)
            ? last - first >= 6 && rises[last] - rises[first] >= ShortestGaitS * rateHz
            : last - first >= 3;
        double inGaitN = isEnough ? verticalN[rises[first]..rises[last]].Average() : double.NaN;

        // The heaviest still second: a lighter one has a foot off the plate.
        double standingN = smooth.Chunk((int)Math.Max(2, rateHz))
            .Where(second => second.Length >= 0.9 * rateHz && second.Min() > LeastWeightN && second.Max() < 1.06 * second.Min())
            .Select(second => (double)second.Average()).Quantile(0.6);
        return standingN > 0 && !(inGaitN > 1.1 * standingN) ? (standingN, "standing")
            : inGaitN > LeastWeightN ? (inGaitN, "the mean over whole steps")
            : null;
    }
}
