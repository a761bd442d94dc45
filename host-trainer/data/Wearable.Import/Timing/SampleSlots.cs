namespace Wearable.Import.Timing;

/// <summary>
/// Numbers the rows as the sensor counted them, leaving room for lost samples. A sensor samples evenly; its stamps may not.
/// </summary>
internal static class SampleSlots
{
    // A late packet is followed by early ones within about this many rows; after a lost one, all stay late.
    private const int CatchUpRows = 16;

    /// <param name="stamps">Never falling, and not all alike.</param>
    /// <param name="statedStep">The period that the file states, in the stamps' unit; NaN if it states none.</param>
    /// <returns>The slots, and how far from an even pace a stamp may be without meaning anything.</returns>
    public static (double[] Slots, double Slack) Find(double[] stamps, double statedStep)
    {
        double[] steps = new double[stamps.Length - 1];
        for (int row = 0; row < steps.Length; row++)
        {
            steps[row] = stamps[row + 1] - stamps[row];
        }

        double[] sorted = [.. Quantiles.Spread(steps.Length).Select(row => steps[row]).Order()];
        double usual = sorted[..Math.Max(1, sorted.Length * 98 / 100)].Average(), median = sorted[(sorted.Length - 1) / 2];
        if (sorted[sorted.Length / 10] <= 0.25 * usual)
        {
            // Coarse stamps, or a radio's bursts: only a wait of several bursts is a gap.
            double burst = steps.Where(step => step > usual).DefaultIfEmpty(steps.Max()).Median();
            return (InRuns(stamps, steps, 3.5 * burst, burst), 4 * burst);
        }

        double least = sorted[0];
        bool isRounded = least > 0 && Math.Abs(Math.Log10(least) - Math.Round(Math.Log10(least))) < 1e-3 && median < 2.01 * least
            && !(Math.Abs(statedStep / least - 1) < 0.01) && sorted[sorted.Length * 95 / 100] > 1.9 * least;
        if (isRounded && InRuns(stamps, steps, 2.5 * least, least) is var even && IsPaced(stamps, even, 1.05 * least))
        {
            // As at 800 Hz in whole milliseconds, where every fourth step is twice as long.
            return (even, least);
        }

        double period = Period(sorted, median, statedStep);
        double[] slots = new double[stamps.Length];
        for (int row = 1; row < slots.Length; row++)
        {
            bool isLoss = steps[row - 1] > 1.5 * period && LastingStep(stamps, row, period) > 1.25 * period;
            slots[row] = slots[row - 1] + (isLoss ? Math.Round(steps[row - 1] / period) : 1);
        }

        return (slots, period);
    }

    // With half of the packets lost, the median step is two periods.
    private static double Period(double[] sorted, double median, double statedStep)
    {
        bool Fits(double period) =>
            sorted.Count(step => Math.Abs(step / period - 1) < 0.1) >= 0.1 * sorted.Length
            && sorted.Count(step => Math.Abs(step / period - Math.Round(step / period)) < 0.15) >= 0.9 * sorted.Length;
        double period = Array.Find([statedStep, median / 3, median / 2], Fits) is > 0 and double fitting ? fitting : median;
        for (int pass = 0; pass < 2; pass++)
        {
            period = sorted.Where(step => Math.Abs(step / period - 1) < 0.55).DefaultIfEmpty(period).Average();
        }

        return period;
    }

    private static double LastingStep(double[] stamps, int row, double period)
    {
        double after = double.PositiveInfinity, before = double.NegativeInfinity;
        for (int away = 0; away < CatchUpRows; away++)
        {
            after = row + away < stamps.Length ? Math.Min(after, stamps[row + away] - away * period) : after;
            before = row - 1 - away >= 0 && away < 3 ? Math.Max(before, stamps[row - 1 - away] + away * period) : before;
        }

        return after - before;
    }

    // Consecutive slots between the gaps. The pace is measured from the start of one burst to the start of another.
    private static double[] InRuns(double[] stamps, double[] steps, double longestStep, double burst)
    {
        List<int> starts = [0, .. Enumerable.Range(1, steps.Length).Where(row => steps[row - 1] > longestStep), stamps.Length];
        double time = 0, rows = 0;
        foreach ((int start, int end) in starts.Zip(starts.Skip(1)))
        {
            int[] edges = [.. Enumerable.Range(start + 1, end - start - 1).Where(row => steps[row - 1] > burst / 2)];
            (time, rows) =
                edges.Length < 2 ? (time, rows) : (time + stamps[edges[^1]] - stamps[edges[0]], rows + edges[^1] - edges[0]);
        }

        double period = time > 0 ? time / rows : (stamps[^1] - stamps[0]) / steps.Length;
        double[] slots = new double[stamps.Length];
        foreach ((int start, int end) in starts.Zip(starts.Skip(1)))
        {
            double first = Enumerable.Range(start, end - start).Average(row => stamps[row] / period - (row - start));
            slots[0] = start == 0 ? first : slots[0];
            first = start == 0 ? 0 : Math.Max(Math.Round(first - slots[0]), (start == 1 ? 0 : slots[start - 1]) + 1);
            for (int row = Math.Max(start, 1); row < end; row++)
            {
                slots[row] = first + row - start;
            }
        }

        slots[0] = 0;
        return slots;
    }

    private static bool IsPaced(double[] stamps, double[] slots, double slack) => Enumerable.Range(0, stamps.Length)
        .All(row => Math.Abs(stamps[row] - double.Lerp(stamps[0], stamps[^1], slots[row] / slots[^1])) <= slack);
}
