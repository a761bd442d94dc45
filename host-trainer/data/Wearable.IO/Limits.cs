namespace Wearable.IO;

/// <summary>The most that a user's file may hold, as docs/data.md states it. Beyond these, reading stops at once.</summary>
internal static class Limits
{
    /// <summary>On disk, and after unpacking.</summary>
    public const long FileBytes = 4_000_000_000;

    public const int LineLetters = 1_000_000;

    /// <summary>A spreadsheet's own limit.</summary>
    public const int Columns = 16_384;

    public const int TitleLines = 1_000;

    /// <summary>Numbers held at once: rows times the columns that are read.</summary>
    public const long Values = 400_000_000;

    public static InputException TooLarge(string path) =>
        new($"{path} is over the limit of {FileBytes / 1e9} GB. Split it, or export fewer channels.");

    public static InputException LineTooLong(string path, int line) => new(
        $"{path}, line {line}: it is over the limit of {LineLetters:N0} characters. Look for an unclosed quotation mark, "
        + "or export it with one sample a line.");

    /// <summary>The message for rows that one wrong stamp has spread over far more samples than they are; else null.</summary>
    public static string? MostlyGaps(string path, int rows, double samples) => samples > Math.Max(1e5, 1000.0 * rows)
        ? $"{path} has {rows} rows, but its times span {samples:G3} samples. Mend any wrong time stamp, or split the file at "
            + "its gap."
        : null;

    public static void RequireRoom(string path, double values)
    {
        if (values > Values)
        {
            throw new InputException(
                $"{path} is over the limit of {Values / 1e6} million values. Mend any wrong time stamp, or split it.");
        }
    }
}
