namespace Wearable.Import.Sensors;

internal static class Clipping
{
    /// <summary>
    /// Samples at the end of the sensor's range: where a channel rests on its own largest size, time and again.
    /// </summary>
    public static int Count(float[] values)
    {
        float low = float.PositiveInfinity, high = float.NegativeInfinity;
        foreach (float value in values)
        {
            (low, high) = (value < low ? value : low, value > high ? value : high);
        }

        // A sensor at rest also repeats its largest value, but it spans only a few counts, or stays far from zero.
        float largest = Math.Max(high, -low), near = 0.0005f * largest;
        int count = 0, flats = 0, blows = 0;
        bool isFine = false;
        for (int row = 1; row < values.Length && high - low > 0.5 * largest; row++)
        {
            float change = Math.Abs(values[row] - values[row - 1]);
            bool isAtEnd = Math.Abs(values[row]) >= largest - near;
            isFine |= change > 0 && change < 0.005 * largest;
            count += isAtEnd ? 1 : 0;
            flats += isAtEnd && change <= 0.1 * near ? 1 : 0;

            // A smooth peak is flat too, but is approached gently.
            blows += isAtEnd && change > 0.01 * largest && row + 1 < values.Length
                && Math.Abs(values[row + 1] - values[row]) <= 0.1 * near ? 1 : 0;
        }

        return isFine && flats >= 3 && blows > 0 && count < values.Length / 2 ? count : 0;
    }

    public static int Count(Triad triad) => triad.Axes.Sum(axis => axis is null ? 0 : Count(axis));
}
