using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Finds forward swings: long, wide turns of the segment about its left axis. A swing ends where that rate crosses zero,
/// which it does steeply and just before the impact, so neither a strap nor a filter moves the mark much.
/// </summary>
internal sealed class SwingDetector(LegSegment segment)
{
    /// <summary>The last swing ended at this sample plus <see cref="EndFraction"/>.</summary>
    public int EndSample;
    public float EndFraction;

    public int StartSample;
    public float MeanDegPerS;

    /// <summary>Whether the last swing was under way when the stream began, so that its length is not known.</summary>
    public bool IsCutShort;

    /// <summary>The next sample to look at.</summary>
    public int Position;

    private const int ShortestSamples = 10, LongestSamples = 90;
    private const float LeastDeg = 20, LeastMeanDegPerS = 50;

    // Slower turning does not begin a swing, or the noise of a resting foot would.
    private const int StartCounts = (int)(20 * Imu.CountsPerDegPerS);

    private int _start = -1, _firstSample;

    public void Restart()
    {
        _start = -1;
        Position = segment.History.Count;
        _firstSample = Position;
    }

    /// <summary>Advances to <paramref name="endSample"/>, or stops early and returns true where a swing ends.</summary>
    public bool Scan(int endSample)
    {
        int[] sums = segment.PitchSums;
        int position = Position, start = _start, sum = sums[position & SignalHistory.Mask];

        // The loop takes each sample negated, with its bias still in, which is the cheapest way to read it.
        int still = -segment.History.RotationBias[1], swinging = still + StartCounts;
        bool ended = false;
        while (position < endSample && !ended)
        {
            if (start < 0)
            {
                while (position < endSample)
                {
                    position++;
                    int before = sum;
                    sum = sums[position & SignalHistory.Mask];
                    if (before - sum > swinging)
                    {
                        start = position - 1;
                        break;
                    }
                }
            }

            while (position < endSample)
            {
                position++;
                int before = sum;
                sum = sums[position & SignalHistory.Mask];
                if (before - sum <= still)
                {
                    ended = Accept(start, position - 1);
                    start = -1;
                    break;
                }
            }
        }

        _start = start;
        Position = position;
        return ended;
    }

    private bool Accept(int start, int end)
    {
        int count = end - start;
        if (count < ShortestSamples || count > LongestSamples)
        {
            return false;
        }

        float meanDegPerS = -segment.PitchDegPerS(start, count);
        if (meanDegPerS < LeastMeanDegPerS || meanDegPerS * count * Imu.SampleS < LeastDeg)
        {
            return false;
        }

        float before = segment.PitchDegPerS(end - 1, 1), after = segment.PitchDegPerS(end, 1);
        EndSample = end - 1;
        EndFraction = before < 0 ? Scalar.Clamp(before / (before - after), 0, 0.999f) : 0;
        StartSample = start;
        MeanDegPerS = meanDegPerS;
        IsCutShort = start == _firstSample;
        return true;
    }
}
