using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Wearable.Import.Aligning;

/// <summary>
/// Steady gait matches itself at every step, so the offset is first found from what the rhythm does not predict.
/// Then the whole signals are matched in short windows, and a line through those gives offset and drift.
/// </summary>
internal sealed class CorrelationAligner(Load kept, Load moved)
{
    private const double RateHz = 100, CutoffHz = 8, WindowS = 4, ShortestOverlapS = 2;
    private const double RivalBeyondS = 0.15, RefinedWithinS = 0.06, LeastCorrelation = 0.6, MostScatterS = 0.012;
    private const int MostWindows = 48, Window = (int)(WindowS * RateHz);

    private readonly float[] _kept = kept.Smoothed(CutoffHz, RateHz), _moved = moved.Smoothed(CutoffHz, RateHz);

    /// <summary>Null if the signals do not match at all, or not along one line.</summary>
    public Alignment? Align()
    {
        if (Math.Min(kept.DurationS, moved.DurationS) < ShortestOverlapS)
        {
            return null;
        }

        var surprise = new Surprise(_kept, _moved);
        (double lag, double drift, double confidence) = Search(surprise.In(_kept), surprise.In(_moved));
        List<(double TimeS, double OffsetS, double Weight)> marks = [];
        int length = Math.Min(Window, (int)(ShortestOverlapS * RateHz)), tried = 0;
        foreach (int window in Quantiles.Spread(_moved.Length / length, 600))
        {
            int start = window * length;
            if (Refine(start, length, (int)Math.Round(lag + drift * start)) is var (shift, correlation, weight))
            {
                tried++;
                if (correlation > LeastCorrelation)
                {
                    marks.Add(
                        (
                            moved.Signal.StartS + (start + length / 2.0) / RateHz,
                            kept.Signal.StartS - moved.Signal.StartS + shift / RateHz,
                            weight));
                }
            }
        }

        // Plates may see only a part of what the athlete did, but a clock that jumps leaves marks off the line.
        if (marks.Count == 0 || marks.Count < 0.6 * tried)
        {
            return null;
        }

        var alignment = Alignment.Through(kept, moved, "correlation", confidence, marks);
        double scatterS = marks.Select(mark => Math.Abs(alignment.Map(mark.TimeS) - mark.TimeS - mark.OffsetS)).Quantile(0.8);
        return scatterS < MostScatterS && Math.Abs(alignment.DriftPpm) < 2e6 * Aligner.MostDrift ? alignment : null;
    }

    // Returns the lag in samples at the moved signal's start, and its change a sample.
    private static (double Lag, double Drift, double Confidence) Search(float[] kept, float[] moved)
    {
        int reach = (int)(Aligner.MostOffsetS * RateHz), spare = kept.Length - moved.Length;
        int least = Math.Max(Math.Clamp(spare, -5 * reach, 0) - reach, -moved.Length);
        int lags = Math.Min(Math.Clamp(spare, 0, 5 * reach) + reach, kept.Length) - least;
        int[] starts = [.. Quantiles.Spread((moved.Length + Window - 1) / Window, MostWindows).Select(window => window * Window)];
        float[][] products = Parallelism.Map(
            starts, start => Products(kept, start + least, lags, moved[start..Math.Min(moved.Length, start + Window)]));
        int drifts = (int)Math.Min(300, Aligner.MostDrift * moved.Length / 2);
        float[] best = new float[lags], sums = new float[lags];
        double[] driftOf = new double[lags];
        for (int step = -drifts; step <= drifts; step++)
        {
            double drift = drifts == 0 ? 0 : Aligner.MostDrift * step / drifts;
            Array.Clear(sums);
            foreach ((int start, float[] product) in starts.Zip(products))
            {
                // Lags are those of the middle, so that the drifts of one alignment share a peak.
                int shift = (int)Math.Round(drift * (start - moved.Length / 2));
                for (int lag = Math.Max(0, -shift); lag < Math.Min(lags, lags - shift); lag++)
                {
                    sums[lag] += product[lag + shift];
                }
            }

            for (int lag = 0; lag < lags; lag++)
            {
                (best[lag], driftOf[lag]) = sums[lag] > best[lag] ? (sums[lag], drift) : (best[lag], driftOf[lag]);
            }
        }

        int peak = Array.IndexOf(best, best.Max());
        double apart = RivalBeyondS * RateHz + Aligner.MostDrift * moved.Length / 2;
        float rival = best.Where((_, lag) => Math.Abs(lag - peak) > apart).DefaultIfEmpty().Max();
        return (least + peak - driftOf[peak] * moved.Length / 2, driftOf[peak], best[peak] > 0 ? 1 - rival / best[peak] : 0);
    }

    // The window's product with the signal from each of these rows on.
    private static float[] Products(float[] signal, int first, int count, float[] window)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(count + window.Length));
        Complex[] spectrum = new Complex[size], ofWindow = new Complex[size];
        for (int at = 0; at < size; at++)
        {
            spectrum[at] = first + at >= 0 && first + at < signal.Length ? signal[first + at] : 0;
            ofWindow[at] = at < window.Length ? window[at] : 0;
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        Fourier.Forward(ofWindow, FourierOptions.Matlab);
        Complex[] product = [.. spectrum.Zip(ofWindow, (one, other) => one * Complex.Conjugate(other))];
        Fourier.Inverse(product, FourierOptions.Matlab);
        return [.. product.Take(count).Select(value => (float)value.Real)];
    }

    // The best lag near a given one, to a fraction of a sample. Null where either device is still or has no data.
    private (double Lag, double Correlation, double Weight)? Refine(int start, int length, int near)
    {
        int reach = (int)(RefinedWithinS * RateHz);
        (int from, int to) = (Math.Max(start, reach - near), Math.Min(start + length, _kept.Length - near - reach));
        int[] rows = [.. Enumerable.Range(from, Math.Max(0, to - from))
            .Where(row => float.IsFinite(_moved[row]) && !_kept.AsSpan(row + near - reach, 2 * reach + 1).Contains(float.NaN))];
        double[] own = Array.ConvertAll(rows, row => (double)_moved[row]);
        double[] At(int lag) => Array.ConvertAll(rows, row => (double)_kept[row + lag]);
        if (rows.Length < length / 2 || own.Max() - own.Min() < 0.2 || At(near).Max() - At(near).Min() < 0.2)
        {
            return null;
        }

        double[] scores =
        [
            .. Enumerable.Range(near - reach, 2 * reach + 1)
                .Select(lag => MathNet.Numerics.Statistics.Correlation.Pearson(own, At(lag))),
        ];
        int peak = Array.IndexOf(scores, scores.Max());
        if (peak == 0 || peak == 2 * reach)
        {
            return (near, 0, 0);
        }

        // A sharp peak near 1 places the window best.
        double bend = 2 * scores[peak] - scores[peak - 1] - scores[peak + 1];
        return (
            near - reach + peak + (scores[peak + 1] - scores[peak - 1]) / (2 * bend), scores[peak],
            bend * rows.Length / (1.02 - scores[peak]));
    }
}
