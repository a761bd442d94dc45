namespace Wearable.Recordings.Signals;

/// <summary>A second-order filter with unit gain at rest.</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>
    /// A mass on a damped spring, by the bilinear transform. With <paramref name="dampingCouples"/> the damper moves
    /// the mass too, as soft tissue moves a pod; without, it is the usual low-pass.
    /// </summary>
    public static Biquad Oscillator(double naturalHz, double dampingRatio, double rateHz, bool dampingCouples = false)
    {
        double tangent = Math.Tan(Math.PI * naturalHz / rateHz);
        double spring = tangent * tangent, damper = 2 * dampingRatio * tangent;
        double coupled = dampingCouples ? damper : 0, total = 1 + damper + spring;
        return new Biquad(
            (spring + coupled) / total, 2 * spring / total, (spring - coupled) / total,
            2 * (spring - 1) / total, (1 - damper + spring) / total);
    }

    /// <summary>A Butterworth filter of even order, run forwards and backwards. Unknown stretches stay unknown.</summary>
    public static float[] LowPassWithoutLag(float[] signal, double cutoffHz, double rateHz, int order)
    {
        float[] filtered = [.. signal];
        if (cutoffHz >= 0.49 * rateHz)
        {
            return filtered;
        }

        for (int direction = 0; direction < 2; direction++)
        {
            for (int section = 0; section < order / 2; section++)
            {
                Oscillator(cutoffHz, Math.Sin(Math.PI * (2 * section + 1) / (2 * order)), rateHz).Apply(filtered);
            }

            Array.Reverse(filtered);
        }

        return filtered;
    }

    /// <summary>Filters in place, starting at rest on the first value and again after each unknown one.</summary>
    public void Apply(Span<float> signal)
    {
        double first = double.NaN, second = double.NaN;
        foreach (ref float value in signal)
        {
            double input = value;
            if (double.IsNaN(first))
            {
                first = input * (1 - B0);
                second = input * (B2 - A2);
            }

            double output = B0 * input + first;
            first = B1 * input - A1 * output + second;
            second = B2 * input - A2 * output;
            value = (float)output;
        }
    }
}
