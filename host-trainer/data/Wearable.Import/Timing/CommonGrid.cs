using Wearable.Recordings.Signals;

namespace Wearable.Import.Timing;

/// <summary>Puts signals of one clock, but of any rates, into the rows of a recording.</summary>
internal static class CommonGrid
{
    // As a share of the new rate. The filter's two passes leave a twentieth at half the rate, and nothing soon after.
    private const double Cutoff = 0.42;
    private const int FilterOrder = 8;

    /// <param name="leading">The rows span the time for which all of these have begun and none has ended.</param>
    /// <param name="zeroS">The clock's reading that becomes time zero.</param>
    public static Recording Make(
        string name, Dictionary<string, EvenSignal> signals, List<EvenSignal> leading, double? rateHz, double zeroS)
    {
        EvenSignal first = leading[0];
        double rate = rateHz ?? first.RateHz;
        double fromS = leading.Max(signal =>
            signal.StartS - first.StartS + Array.FindIndex(signal.Values, float.IsFinite) / signal.RateHz);
        double toS = leading.Min(signal =>
            signal.StartS - first.StartS + Array.FindLastIndex(signal.Values, float.IsFinite) / signal.RateHz);

        // On the first signal's own samples, so that at its own rate it is copied.
        fromS = Math.Ceiling(fromS * first.RateHz - 0.01) / first.RateHz;
        double rows = Math.Floor((toS - fromS) * rate + 0.01) + 1;
        Limits.RequireRoom(name, rows * (signals.Count + 2));
        if (!(rows >= 1))
        {
            throw new InputException($"{name}: the sensors have no time in common. Check the files, and any --offset.");
        }

        float[][] values = Parallelism.Map(
            [.. signals.Values],
            signal => Resample(signal with { StartS = signal.StartS - first.StartS }, fromS, rate, (int)rows));
        double startS = first.StartS - zeroS + fromS;
        return new Recording(
            name, [.. Enumerable.Range(0, (int)rows).Select(row => startS + row / rate)],
            signals.Keys.Zip(values).ToDictionary());
    }

    private static float[] Resample(EvenSignal signal, double startS, double rateHz, int count)
    {
        double first = (startS - signal.StartS) * signal.RateHz;
        if (Math.Abs(signal.RateHz / rateHz - 1) * count < 0.01 && Math.Abs(first - Math.Round(first)) < 0.01
            && first > -0.5 && first + count < signal.Values.Length + 0.5)
        {
            return count == signal.Values.Length ? signal.Values : signal.Values.AsSpan((int)Math.Round(first), count).ToArray();
        }

        return (signal.RateHz > 1.02 * rateHz ? signal.LowPass(Cutoff * rateHz, FilterOrder) : signal).Resample(
            startS, rateHz, count);
    }
}
