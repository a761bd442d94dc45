using Wearable.Recordings.Signals;

namespace Wearable.Import.Timing;

/// <summary>Makes stamps rise: undoes wraps, mends lone wrong stamps, sorts late packets and drops repeated ones.</summary>
internal sealed class StampRepair
{
    // How many steps a packet may come late.
    private const int MostLateSteps = 100;

    // Counters of 8 to 32 bits, as they are or turned into other units; then a minute, an hour, half a day and a day.
    private static readonly double[] Periods =
    [
        .. from scale in new[] { 1, 1e-3, 1e-4, 1e-6, 1000.0 / 32768, 1.0 / 32768 }
           from bits in new[] { 8, 16, 24, 31, 32 }
           select Math.Pow(2, bits) * scale,
        60, 3600, 43200, 86400,
    ];

    public StampRepair(Stamps stamps)
    {
        double[] values = [.. stamps.Values];
        double step = Quantiles.Spread(Math.Max(0, values.Length - 1)).Select(row => Math.Abs(values[row + 1] - values[row]))
            .Where(size => size > 0).Median();
        Unwrap(values, Discard(values, step), step);
        Fill(values, step);
        List<int> order = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        if (order.Count < values.Length)
        {
            Notes.Add($"{values.Length - order.Count} rows have no usable time stamp, and are left out.");
        }

        if (order.Count > 2 && order.Zip(order.Skip(1)).All(pair => values[pair.Second] <= values[pair.First])
            && values[order[^1]] < values[order[0]])
        {
            order.Reverse();
        }

        int late = 0;
        double latest = double.NegativeInfinity;
        foreach (int row in order)
        {
            late += values[row] < latest ? 1 : 0;
            if (latest - values[row] > MostLateSteps * step || (late > 20 && late > order.Count / 4))
            {
                Problem ??= $"{stamps.Path}, line {stamps.Lines[row]}: {stamps.Name} goes back, to {stamps.Values[row]}. If the "
                    + "clock was restarted or recordings were joined, split the file there.";
            }

            latest = Math.Max(latest, values[row]);
        }

        if (late > 0)
        {
            order = [.. order.OrderBy(row => values[row])];
            Notes.Add($"{late} rows came out of order, and are sorted.");
        }

        order = WithoutRepeats(order, values, stamps);
        Order = [.. order];
        Values = Array.ConvertAll(Order, row => values[row]);
    }

    public int[] Order { get; }

    /// <summary>Never falling; one for each of <see cref="Order"/>.</summary>
    public double[] Values { get; }

    public List<string> Notes { get; } = [];

    public string? Problem { get; }

    // A zero or a stray stamp between two that agree is a fault of the stamp, not a wrap or a gap. Returns the range.
    private static double Discard(double[] values, double step)
    {
        double far = MostLateSteps * step;
        for (int row = 1; row < values.Length - 1; row++)
        {
            int next = row + 1;
            while (values[row] == 0 && next < values.Length - 1 && next - row < MostLateSteps && values[next] == 0)
            {
                next++;
            }

            double before = values[row - 1], across = values[next] - before;
            bool isStray = Math.Abs(values[row] - before) > far || (values[row] == 0 && before > 2 * step);
            if (isStray && across >= 0 && across <= far + (next - row) * step)
            {
                Array.Fill(values, double.NaN, row, next - row);
            }
        }

        if (values is [0, double second, _, ..] && second > 1e5 * step)
        {
            values[0] = double.NaN;
        }

        if (values is [.., double last, 0] && last > far && !Array.Exists(Periods, period => Math.Abs(period - last) <= 2 * step))
        {
            values[^1] = double.NaN;
        }

        IEnumerable<double> known = values.Where(double.IsFinite).DefaultIfEmpty();
        return known.Max() - Math.Min(0, known.Min());
    }

    // Rows without a stamp keep their place if their neighbours leave just the room for them.
    private static void Fill(double[] values, double step)
    {
        foreach ((int start, int end) in Stretches.Where(values.Length, row => double.IsNaN(values[row])).ToList())
        {
            double each = start > 0 && end < values.Length ? (values[end] - values[start - 1]) / (end - start + 1) : double.NaN;
            for (int row = start; row < end && Math.Abs(each / step - 1) < 0.2; row++)
            {
                values[row] = values[row - 1] + each;
            }
        }
    }

    private void Unwrap(double[] values, double range, double step)
    {
        double period = 0, added = 0, before = double.NaN;
        int wraps = 0;
        foreach (ref double value in values.AsSpan())
        {
            double change = value - before;
            if (period == 0 && change < -range / 2 && change < -20 * step)
            {
                // Packets may be lost at the wrap, but a clock that restarts far from any period has not wrapped.
                period = Periods.Where(each => each + change > 0 && each >= range
                    && each + change <= Math.Min(MostLateSteps * step, each / 16)).DefaultIfEmpty(0).Min();
            }

            if (period > 0 && Math.Abs(change) > 0.75 * period)
            {
                added -= Math.Sign(change) * period;
                wraps -= Math.Sign(change);
            }

            before = double.IsNaN(value) ? before : value;
            value += added;
        }

        if (wraps > 0)
        {
            Notes.Add($"Its clock wraps at {period:G10}, which is undone.");
        }
    }

    // The same stamp with the same values is a packet that came twice; unless coarse stamps are shared by other values too.
    private List<int> WithoutRepeats(List<int> order, double[] values, Stamps stamps)
    {
        List<int> tied =
        [
            .. Enumerable.Range(1, Math.Max(0, order.Count - 1)).Where(at => values[order[at]] == values[order[at - 1]]),
        ];
        HashSet<int> repeats = [.. tied.Where(at => stamps.AreAlike(order[at], order[at - 1]))];
        if (repeats.Count == 0 || tied.Count - repeats.Count > 0.02 * order.Count)
        {
            return order;
        }

        Notes.Add($"{repeats.Count} rows repeat the one before, and are left out.");
        return [.. order.Where((_, at) => !repeats.Contains(at))];
    }
}
