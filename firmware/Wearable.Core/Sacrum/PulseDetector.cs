using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Finds pulses of vertical acceleration above 1 g, one for each stance. A pulse is timed by its centroid, which an
/// impact spike or a loose strap moves far less than it moves a peak or an edge.
/// </summary>
internal sealed class PulseDetector(SignalHistory history)
{
    /// <summary>The last pulse's centroid is this sample plus <see cref="CentroidFraction"/>.</summary>
    public int CentroidSample;
    public float CentroidFraction;

    /// <summary>The last pulse's area above 1 g.</summary>
    public float AreaGSamples;

    /// <summary>The next sample to look at.</summary>
    public int Position;

    private const int SmoothingSamples = 9;
    private const int OneG = SmoothingSamples * Imu.CountsPerG;

    // A pulse ends below 1 g and below this share of its peak. The dip after a hard impact does not reach that, while a
    // short flight does, though smoothing leaves it well above zero.
    private const int EndPercent = 45;
    private const int LongestSamples = 60;

    // Smoothed so much, every second sample places the centroid as well as all of them do.
    private const int Stride = 2;

    private int _start = -1;
    private int _area, _moment, _peak;

    public void Restart()
    {
        _start = -1;
        Position = history.Count;
    }

    /// <summary>Advances to <paramref name="endSample"/>, or stops early and returns true where a pulse ends.</summary>
    public bool Scan(int endSample)
    {
        endSample = endSample > Position ? endSample : Position;
        int[] sums = history.Sums[SignalHistory.Vertical];
        int start = _start, area = _area, moment = _moment, peak = _peak;
        int position = Position;
        bool ended = false;
        for (position += Stride - position % Stride; position <= endSample; position += Stride)
        {
            int excess = sums[position & SignalHistory.Mask] - sums[(position - SmoothingSamples) & SignalHistory.Mask] - OneG;
            if (excess > 0)
            {
                if (start < 0 || position - start > LongestSamples)
                {
                    start = position;
                    area = moment = peak = 0;
                }

                area += excess;
                moment += excess * (position - start);
                if (excess > peak)
                {
                    peak = excess;
                }
            }
            else if (start >= 0 && (excess + OneG) * 100 < (peak + OneG) * EndPercent)
            {
                ended = position - start <= LongestSamples;
                if (ended)
                {
                    int whole = moment / area;
                    CentroidSample = start + whole - (SmoothingSamples + 1) / 2;
                    CentroidFraction = (float)(moment - whole * area) / area;
                    AreaGSamples = (float)area * Stride / OneG;
                    start = -1;
                    break;
                }

                start = -1;
            }
        }

        _start = start;
        _area = area;
        _moment = moment;
        _peak = peak;
        Position = ended ? position : endSample;
        return ended;
    }
}
