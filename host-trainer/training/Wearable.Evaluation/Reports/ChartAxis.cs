namespace Wearable.Evaluation.Reports;

/// <summary>Maps a range of values onto pixels, with ticks at round numbers.</summary>
internal sealed record ChartAxis(double Low, double High, double LowPixel, double HighPixel)
{
    /// <param name="margin">Room left at each end, as a share of the range; none is left below a range that starts at
    /// zero.</param>
    public static ChartAxis Over(IEnumerable<double> values, double lowPixel, double highPixel, double margin)
    {
        double[] known = [.. values.Where(double.IsFinite)];
        double low = known.Min(), high = known.Max();
        double room = high - low > 1e-6 ? (high - low) * margin : Math.Max(Math.Abs(high) * 0.05, 0.01);
        return new ChartAxis(low == 0 ? 0 : low - room, high + room, lowPixel, highPixel);
    }

    public double Pixel(double value) => Math.Round(double.Lerp(LowPixel, HighPixel, (value - Low) / (High - Low)), 1);

    public IEnumerable<(double Value, string Label)> Ticks(double leastPixelsApart)
    {
        double leastStep = (High - Low) * leastPixelsApart / Math.Abs(HighPixel - LowPixel);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        double step = decade * (leastStep / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        int decimals = (int)Math.Max(0, -Math.Floor(Math.Log10(step) + 1e-9));
        for (double count = Math.Ceiling(Low / step); count * step <= High; count++)
        {
            yield return (count * step, TextTable.Cell(count * step, decimals));
        }
    }
}
