using System.Numerics;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Forces;

/// <summary>Subtracts what a plate reads while nobody is on it, following its drift.</summary>
internal static class Zeroing
{
    private const double BlockS = 10, ShortestFreeS = 0.03;

    /// <summary>Does nothing to a plate that is never free.</summary>
    /// <param name="vertical">Smoothed.</param>
    public static void Apply(Vector3[] force, float[] vertical, double rateHz, bool isLoaded)
    {
        List<(double Row, Vector3 Offset)> offsets = [];
        double range = vertical.Quantile(0.999) - vertical.Quantile(0.001);
        int blocks = Math.Max(1, (int)(force.Length / (BlockS * rateHz)));
        for (int block = 0; block < blocks; block++)
        {
            int start = (int)((long)block * force.Length / blocks), end = (int)((block + 1L) * force.Length / blocks);
            double low = vertical[start..end].Quantile(0.01),
                band = isLoaded ? Math.Max(15, 0.06 * range) : double.PositiveInfinity;

            // The middle half of each free stretch: a plate rings after a foot has left it.
            int[] free =
            [
                .. Stretches.Where(end - start, row => vertical[start + row] < low + band)
                    .Where(stretch => stretch.End - stretch.Start >= ShortestFreeS * rateHz || !isLoaded)
                    .SelectMany(stretch =>
                        Enumerable.Range(start + (3 * stretch.Start + stretch.End) / 4, (stretch.End - stretch.Start + 1) / 2)),
            ];

            // The bottom of a squat, or of a step on one belt, is also low and flat, but far from zero.
            if (free.Length > 0 && (!isLoaded || low < (free.Length > 0.1 * (end - start) ? Math.Min(0.5 * range, 260) : 100)))
            {
                float Middle(int axis) => (float)free.Select(row => (double)force[row][axis]).Median();
                offsets.Add((free.Average(), new Vector3(Middle(0), Middle(1), Middle(2))));
            }
        }

        for (int row = 0, next = 0; row < force.Length && offsets.Count > 0; row++)
        {
            next += next < offsets.Count && offsets[next].Row <= row ? 1 : 0;
            var (before, after) = (offsets[Math.Max(next - 1, 0)], offsets[Math.Min(next, offsets.Count - 1)]);
            force[row] -= before == after
                ? before.Offset
                : Vector3.Lerp(before.Offset, after.Offset, (float)((row - before.Row) / (after.Row - before.Row)));
        }
    }
}
