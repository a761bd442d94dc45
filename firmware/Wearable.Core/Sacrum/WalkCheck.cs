using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>Tells a walking step from running and vibration that keep the same rhythm.</summary>
internal sealed class WalkCheck(SignalHistory history)
{
    private const int Bins = 8;

    // Twice the excess that makes a pulse a running step, since what lies above the mean is matched below it.
    private const float MostSwingG = 0.54f;

    // Vibration is gone once averaged into bins, while a step is not.
    private const float LeastSmoothShare = 0.6f;

    public bool Passes(StepWindow window)
    {
        // From one apex of the body's path to the next.
        int count = (int)window.PeriodSamples, start = window.AnchorSample - count * 3 / 5;
        float fineG = SwingG(start, count, 2);
        return fineG < MostSwingG && SwingG(start, count, (count + Bins / 2) / Bins) > LeastSmoothShare * fineG;
    }

    /// <summary>The mean distance of the vertical's bins from their mean.</summary>
    private float SwingG(int start, int count, int width)
    {
        int[] sums = history.Sums[SignalHistory.Vertical];
        int bins = count / width, at = start + bins * width, sum = sums[at & SignalHistory.Mask];
        int mean = (sum - sums[start & SignalHistory.Mask]) / bins, total = 0;
        while (at != start)
        {
            int change = sum - (sum = sums[(at -= width) & SignalHistory.Mask]) - mean;
            if (change > 0)
            {
                total += change;
            }
        }

        // What lies above the mean is matched below it.
        return 2f * total / (bins * width * Imu.CountsPerG);
    }
}
