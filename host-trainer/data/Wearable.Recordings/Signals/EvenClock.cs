using Wearable.IO;

namespace Wearable.Recordings.Signals;

/// <summary>
/// Puts a recording's signals on an even grid at its own rate, whatever rounding, jitter or gaps its stamps have.
/// </summary>
internal sealed class EvenClock
{
    public const double LeastRateHz = 20;
    public const double LongestS = 48 * 3600;

    private const double MostSamples = 2e8;

    // Shorter holes are interpolated; a longer one would hide a part of the impact.
    private const double LongestBridgedS = 0.025;

    private const double LongestBurstS = 0.25;

    private readonly double[] _timesS;
    private readonly bool _isEven;
    private readonly int _count;
    private readonly double _longestBridgedS = LongestBridgedS;

    /// <summary>For rising times that are already free of jitter, at a known rate.</summary>
    public EvenClock(double[] timesS, double rateHz, double longestBridgedS)
    {
        (_timesS, RateHz, _longestBridgedS) = (timesS, rateHz, Math.Max(LongestBridgedS, longestBridgedS));
        _count = (int)Math.Round((timesS[^1] - timesS[0]) * rateHz) + 1;
        _isEven = _count == timesS.Length
            && Enumerable.Range(0, _count).All(row => Math.Abs((timesS[row] - timesS[0]) * rateHz - row) < 0.01);
    }

    public EvenClock(Recording recording)
    {
        _timesS = recording.TimesS;
        double spanS = recording.EndS - recording.StartS;
        if (_timesS.Length == 1)
        {
            (RateHz, _isEven, _count) = (Core.Imu.RateHz, true, 1);
            return;
        }

        double evenStepS = spanS / (_timesS.Length - 1);
        double strayS = _timesS.Select((timeS, index) => Math.Abs(timeS - _timesS[0] - index * evenStepS)).Max();

        // Loggers stamp a radio packet's samples as they arrive: in bursts, which together keep the sensor's even pace.
        _isEven = strayS <= 0.3 * evenStepS || (strayS < LongestBurstS && UsualStepS() < 0.4 * evenStepS);
        RateHz = 1 / (_isEven ? evenStepS : UsualStepS());
        if (RateHz < LeastRateHz)
        {
            throw new InputException(
                $"{recording.Source}: {Names.Time} gives {RateHz:G3} samples a second, and steps need at least {LeastRateHz}. "
                + "If it is in milliseconds or counts samples, convert it to seconds.");
        }

        if (spanS > LongestS || spanS * RateHz > MostSamples)
        {
            throw new InputException(
                $"{recording.Source}: {Names.Time} runs from {recording.StartS} to {recording.EndS} s at {RateHz:F0} Hz, which "
                    + "is "
                    + "too long. Mend any wrong time stamp, or split the file.");
        }

        _count = Limits.MostlyGaps(recording.Source, _timesS.Length, spanS * RateHz) is { } problem
            ? throw new InputException(problem)
            : (int)Math.Round(spanS * RateHz) + 1;
    }

    public double RateHz { get; }

    public EvenSignal Place(float[] values)
    {
        if (_isEven && !Array.Exists(values, float.IsNaN))
        {
            return new EvenSignal(_timesS[0], RateHz, values);
        }

        double longestS = Math.Max(_longestBridgedS, 1.5 / RateHz);
        float[] placed = new float[_count];
        Array.Fill(placed, float.NaN);
        int before = -1;
        for (int after = 0; after < values.Length; after++)
        {
            if (float.IsNaN(values[after]))
            {
                continue;
            }

            double end = Position(after);
            ref float nearest = ref placed[Math.Min((int)Math.Round(end), _count - 1)];
            nearest = float.IsNaN(nearest) ? values[after] : nearest;
            if (before >= 0 && _timesS[after] - _timesS[before] <= longestS)
            {
                double start = Position(before);
                for (int index = (int)Math.Ceiling(start); index <= end && index < _count; index++)
                {
                    placed[index] = float.Lerp(values[before], values[after], (float)((index - start) / (end - start)));
                }
            }

            before = after;
        }

        return new EvenSignal(_timesS[0], RateHz, placed);
    }

    private double Position(int row) => _isEven ? row : (_timesS[row] - _timesS[0]) * RateHz;

    // The mean of the ordinary steps: their median alone would be off wherever stamps are rounded.
    private double UsualStepS()
    {
        double[] stepsS = [.. _timesS.Zip(_timesS.Skip(1), (earlier, later) => later - earlier).Order()];
        double medianS = stepsS[(stepsS.Length - 1) / 2];
        return stepsS.Where(stepS => stepS < 1.6 * medianS).Average();
    }
}
