using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Finds the bounces of a walker: the swell of vertical acceleration as weight passes from one leg to the other. It may
/// be a few hundredths of a g, less than a sensor's offset, so it is measured from the trough before it and not from 1 g.
/// </summary>
internal sealed class BounceDetector(SignalHistory history)
{
    /// <summary>The last bounce's centroid is this sample plus <see cref="CentroidFraction"/>.</summary>
    public int CentroidSample;
    public float CentroidFraction;

    /// <summary>The last bounce's height above its trough.</summary>
    public float RiseG;

    /// <summary>The last sample looked at.</summary>
    public int Position = SpanSamples;

    /// <summary>How far back the smoothing reads.</summary>
    public const int SpanSamples = BoxSamples + 2 * LagSamples;

    // Three overlapping means merge the jolts of heel strike and push-off into one swell, and pass the fastest walk.
    private const int BoxSamples = 20, LagSamples = 4, Stride = 2;
    private const int OneG = 3 * BoxSamples * Imu.CountsPerG;
    private const int LeastRise = OneG / 40, LeastFall = OneG / 80;
    private const int LongestSamples = 60, Mask = 127;

    private readonly int[] _smoothed = new int[Mask + 1];
    private int _trough = int.MaxValue, _peak, _staleSample;

    // The bounce under way ends below this, once it has risen enough to count.
    private int _endLevel = int.MinValue;

    public void Restart(int sample)
    {
        Position = sample;
        _trough = int.MaxValue;
        _endLevel = int.MinValue;
    }

    /// <summary>Advances towards <paramref name="endSample"/>, or stops early and returns true where a bounce ends.</summary>
    public bool Scan(int endSample)
    {
        const int Wrap = SignalHistory.Mask;
        int[] sums = history.Sums[SignalHistory.Vertical];
        int[] smoothed = _smoothed;
        for (int at = Position + Stride - Position % Stride; at <= endSample; at += Stride)
        {
            int value = smoothed[at & Mask] = sums[at & Wrap] + sums[(at - LagSamples) & Wrap]
                + sums[(at - 2 * LagSamples) & Wrap] - sums[(at - BoxSamples) & Wrap]
                - sums[(at - BoxSamples - LagSamples) & Wrap] - sums[(at - SpanSamples) & Wrap] - OneG;
            if (value < _endLevel)
            {
                Locate(at, _endLevel);
                RiseG = (float)(_peak - _trough) / OneG;
                Restart(at);
                _trough = _peak = value;
                _staleSample = at + 2 * LongestSamples;
                return true;
            }

            if (value < _trough || at > _staleSample)
            {
                _trough = _peak = value;
                _staleSample = at + 2 * LongestSamples;
                _endLevel = int.MinValue;
            }
            else if (value > _peak)
            {
                _peak = value;
                int half = (value - _trough) / 2;

                // Half way down, or back at 1 g if that comes first: the last steps of a bout never fall as far as they rose.
                if (half >= LeastRise / 2)
                {
                    _endLevel = value > half ? value - half : value > LeastFall ? 0 : value - LeastFall;
                }
            }
        }

        Position = endSample;
        return false;
    }

    private void Locate(int endSample, int level)
    {
        // The sample before the end is at or above the level, so this start keeps the area from being zero.
        float area = 1, moment = Stride;
        for (int back = Stride; back <= LongestSamples; back += Stride)
        {
            int excess = _smoothed[(endSample - back) & Mask] - level;
            if (excess < 0)
            {
                break;
            }

            area += excess;
            moment += excess * back;
        }

        float ago = moment / area + (SpanSamples + 1) * 0.5f;
        CentroidSample = endSample - (int)ago - 1;
        CentroidFraction = (int)ago + 1 - ago;
    }
}
