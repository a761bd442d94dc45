using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Heel strike and toe-off by rule. Lim finds heel strike in the jolt of the vertical, which marker-derived signals lack,
/// so it is found here where the leading leg starts to brake the body. Toe-off ends the next double support.
/// </summary>
internal sealed class WalkEvents(SignalHistory history, Channels channels)
{
    // In step periods.
    private const float UsualContact = -65f / StepWindow.StepDeg, Reach = 0.2f, LatestSearch = 1.2f;

    // Slower steps spend more of their time on both feet. Fitted to the force plates of the walking models' data.
    private const float DoubleSupportPerS = 0.42f, LeastDoubleSupport = 0.15f, MostDoubleSupport = 0.32f;

    // The heel lands where the steepest fall of forward acceleration sets in: a sharp fall's lag earlier, or more.
    private const int EdgeSamples = 4, BrakingLagSamples = 2, LongestLagSamples = 6;

    private readonly bool _hasX = (channels & Channels.AccelerationX) != 0;

    public void Place(StepWindow window)
    {
        window.Contact = HeelStrike(window, UsualContact);
        float toeOff = HeelStrike(window, window.Contact + 1)
            + Scalar.Clamp(DoubleSupportPerS * window.PeriodSamples * Imu.SampleS, LeastDoubleSupport, MostDoubleSupport);
        window.ToeOff = toeOff < LatestSearch ? toeOff : LatestSearch;
    }

    private float HeelStrike(StepWindow window, float expected)
    {
        if (!_hasX)
        {
            return expected;
        }

        int[] sums = history.Sums[0];
        float period = window.PeriodSamples;
        int first = window.AnchorSample + (int)((expected - Reach) * period) + BrakingLagSamples;
        int last = first + (int)(2 * Reach * period), latest = window.AnchorSample + (int)(LatestSearch * period) - EdgeSamples;
        int best = first, steepest = int.MinValue;
        last = last < latest ? last : latest;

        // The fall is smooth, so every second sample finds it, and then the two beside that one.
        for (int at = last; at >= first; at -= 2)
        {
            // Fall, written out: calls are costly on the interpreter.
            int fall = 2 * sums[at & SignalHistory.Mask] - sums[(at - EdgeSamples) & SignalHistory.Mask]
                - sums[(at + EdgeSamples) & SignalHistory.Mask];
            if (fall > steepest)
            {
                steepest = fall;
                best = at;
            }
        }

        for (int at = best + 1, least = best - 1; at >= least; at -= 2)
        {
            int fall = Fall(sums, at);
            if (fall > steepest && at >= first && at <= last)
            {
                steepest = fall;
                best = at;
            }
        }

        int lag = BrakingLagSamples;
        while (lag < LongestLagSamples && 3 * Fall(sums, best - lag - 1) > 2 * steepest)
        {
            lag++;
        }

        // Sum n lies at time n - 0.5.
        return (best - window.AnchorSample - lag - 0.5f - window.AnchorFraction) / period;
    }

    private static int Fall(int[] sums, int at) =>
        2 * sums[at & SignalHistory.Mask]
        - sums[(at - EdgeSamples) & SignalHistory.Mask]
        - sums[(at + EdgeSamples) & SignalHistory.Mask];
}
