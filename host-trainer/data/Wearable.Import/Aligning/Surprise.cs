using MathNet.Numerics.LinearAlgebra;

namespace Wearable.Import.Aligning;

/// <summary>
/// What is left of a 100 Hz signal after predicting it from its last stride or two. The steady rhythm is gone from that,
/// and what remains happens once.
/// </summary>
internal sealed class Surprise
{
    // Taps 40 ms apart reach back 1.8 s.
    private const int Spacing = 4, MostTaps = 45;
    private const double Ridge = 1e-4;

    private readonly double[] _weights;

    /// <summary>One predictor is fitted to both, so that it delays them alike.</summary>
    public Surprise(float[] one, float[] other)
    {
        int taps = Math.Min(MostTaps, Math.Min(one.Length, other.Length) / (4 * Spacing));
        var products = new double[taps + 1, taps + 1];
        foreach (float[] signal in (float[][])[Centred(one), Centred(other)])
        {
            foreach (int first in Quantiles.Spread(signal.Length - taps * Spacing, 1500))
            {
                double[] past = [.. Enumerable.Range(0, taps + 1).Select(tap => (double)signal[first + (taps - tap) * Spacing])];
                for (int row = 0; row <= taps && (row > 0 || Array.TrueForAll(past, double.IsFinite)); row++)
                {
                    for (int column = 0; column <= taps; column++)
                    {
                        products[row, column] += past[row] * past[column];
                    }
                }
            }
        }

        var all = Matrix<double>.Build.DenseOfArray(products);
        Matrix<double> ofPast =
            all.SubMatrix(1, taps, 1, taps) + Matrix<double>.Build.DenseIdentity(taps) * (Ridge * products[0, 0] + 1e-9);
        _weights = [1, .. -ofPast.Solve(all.Column(0, 1, taps))];
    }

    /// <summary>Zero where unknown. Large values are compressed, or one stumble would outvote all the other strides.</summary>
    public float[] In(float[] signal)
    {
        float[] centred = Centred(signal), left = new float[signal.Length];
        for (int row = (_weights.Length - 1) * Spacing; row < signal.Length; row++)
        {
            double sum = 0;
            for (int tap = 0; tap < _weights.Length; tap++)
            {
                sum += _weights[tap] * centred[row - tap * Spacing];
            }

            left[row] = double.IsFinite(sum) ? (float)sum : 0;
        }

        float usual = (float)Math.Max(0.005, Array.ConvertAll(left, Math.Abs).Quantile(0.8));
        return Array.ConvertAll(left, value => MathF.Tanh(value / (2 * usual)));
    }

    private static float[] Centred(float[] signal)
    {
        float mean = signal.Where(float.IsFinite).DefaultIfEmpty().Average();
        return Array.ConvertAll(signal, value => value - mean);
    }
}
