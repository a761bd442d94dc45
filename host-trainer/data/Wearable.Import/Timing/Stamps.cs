namespace Wearable.Import.Timing;

/// <summary>A time column as it was written, and what else is known about the rate.</summary>
/// <param name="Lines">Each row's line in the file.</param>
/// <param name="StatedRateHz">From the file's titles; NaN if they give none.</param>
/// <param name="GivenRateHz">From the user, for a file that has none.</param>
/// <param name="AreAlike">Whether two rows hold the same values.</param>
internal sealed record Stamps(
    string Path, string Name, double[] Values, int[] Lines, string Unit, bool IsCounter, double StatedRateHz, double? GivenRateHz,
    Func<int, int, bool> AreAlike)
{
    /// <summary>The unit in which a stamp is a Unix time between 2001 and 2096, if there is one.</summary>
    public static double? CalendarUnitS(double stamp) =>
        Array.Find([1, 1e-3, 1e-6, 1e-9], unitS => stamp * unitS is > 1e9 and < 4e9) is > 0 and double found ? found : null;
}
