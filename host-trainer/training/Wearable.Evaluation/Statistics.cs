namespace Wearable.Evaluation;

/// <summary>Summaries that pass over unknown (NaN) values, and are unknown themselves when nothing is left.</summary>
internal static class Statistics
{
    public static double Mean(this IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    public static double Largest(this IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();

    public static double Deviation(this IReadOnlyList<double> values)
    {
        double mean = values.Mean();
        return Math.Sqrt(values.Select(value => (value - mean) * (value - mean)).Mean());
    }

    /// <summary>Point by point; a shorter curve counts as zero past its end.</summary>
    public static double[] MeanCurve(this IReadOnlyList<float[]> curves) =>
        [.. Enumerable.Range(0, curves.Select(curve => curve.Length).DefaultIfEmpty().Max())
            .Select(point => curves.Select(curve => point < curve.Length ? (double)curve[point] : 0).Mean())];
}
