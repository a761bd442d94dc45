namespace Wearable.Recordings;

/// <summary>Signals on one clock, named and scaled as docs/data.md says. NaN is an unknown value.</summary>
/// <param name="Source">What to call it in messages: usually its path.</param>
/// <param name="TimesS">Rising, and never empty.</param>
internal sealed record Recording(string Source, double[] TimesS, IReadOnlyDictionary<string, float[]> Signals)
{
    /// <summary>Every column of the file, kept or not, to say in messages what it does hold.</summary>
    public IReadOnlyList<string> FileColumns { get; init; } = [.. Signals.Keys];

    public double StartS => TimesS[0];

    public double EndS => TimesS[^1];

    /// <summary>
    /// Null if the column is absent, empty, or zero throughout, which is how exporters pad what was not measured.
    /// </summary>
    public float[]? Find(string column) =>
        Signals.TryGetValue(column, out float[]? values) && Array.Exists(values, value => Math.Abs(value) > 0) ? values : null;
}
