namespace Wearable.Import;

internal static class Quantiles
{
    /// <summary>The value with this share of the known ones below it; NaN if none is known.</summary>
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] known = [.. values.Where(double.IsFinite)];
        Array.Sort(known);
        return known.Length == 0 ? double.NaN : known[(int)(share * (known.Length - 1))];
    }

    public static double Quantile(this float[] values, double share) =>
        Spread(values.Length).Select(row => (double)values[row]).Quantile(share);

    public static double Median(this IEnumerable<double> values) => values.Quantile(0.5);

    /// <summary>All rows of a short signal, and enough of a long one for a statistic.</summary>
    public static IEnumerable<int> Spread(int count, int most = 100_000) =>
        Enumerable.Range(0, Math.Min(count, most)).Select(index => count <= most ? index : (int)((long)index * count / most));
}
