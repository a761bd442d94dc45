namespace Wearable.Recordings.Signals;

/// <summary>Evenly spaced samples. NaN is an unknown value.</summary>
internal sealed record EvenSignal(double StartS, double RateHz, float[] Values)
{
    private const int Lobes = 3;
    private const int TableSteps = 1024;

    // A Lanczos kernel, from its centre outwards.
    private static readonly double[] Kernel =
        [.. Enumerable.Range(0, Lobes * TableSteps + 2).Select(step => Lanczos((double)step / TableSteps))];

    /// <summary>How far ahead of each new sample <see cref="Resample"/> reads.</summary>
    public double LookaheadS(double cutoffHz) => Lobes / Math.Min(2 * cutoffHz, RateHz);

    public float At(double timeS) => Resample(timeS, RateHz, 1)[0];

    public EvenSignal LowPass(double cutoffHz, int order) =>
        this with { Values = Biquad.LowPassWithoutLag(Values, cutoffHz, RateHz, order) };

    /// <summary>Band-limited samples on another grid. A new sample is unknown unless both old ones beside it are known.</summary>
    public float[] Resample(double startS, double rateHz, int count, double cutoffHz = double.PositiveInfinity)
    {
        const double OnSample = 0.01;
        double lobesPerSample = Math.Min(2 * cutoffHz / RateHz, 1);
        double reach = Lobes / lobesPerSample;
        float[] values = Values, resampled = new float[count];
        for (int index = 0; index < count; index++)
        {
            double position = (startS - StartS + index / rateHz) * RateHz;
            int before = (int)Math.Floor(position + OnSample), after = (int)Math.Ceiling(position - OnSample);
            if (before < 0 || after >= values.Length || float.IsNaN(values[before] + values[after]))
            {
                resampled[index] = float.NaN;
                continue;
            }

            double sum = 0, weights = 0;
            for (int tap = (int)Math.Ceiling(position - reach), last = (int)Math.Floor(position + reach); tap <= last; tap++)
            {
                float value = values[Math.Clamp(tap, 0, values.Length - 1)];
                double weight = Kernel[(int)(Math.Abs(tap - position) * lobesPerSample * TableSteps + 0.5)];
                sum += weight * (float.IsNaN(value) ? values[tap < position ? before : after] : value);
                weights += weight;
            }

            resampled[index] = (float)(sum / weights);
        }

        return resampled;
    }

    private static double Lanczos(double lobes) =>
        lobes == 0 ? 1
        : lobes >= Lobes ? 0
        : Lobes * double.SinPi(lobes) * double.SinPi(lobes / Lobes) / Math.Pow(Math.PI * lobes, 2);
}
