using System.Globalization;
using System.Text.RegularExpressions;

namespace Wearable.Import.Timing;

/// <summary>Stamps written as a clock's time. Any date is passed over: its order is ambiguous, and midnight is a wrap.</summary>
internal static partial class TimeOfDay
{
    public const string Unit = "h:m:s";

    /// <summary>Since midnight; NaN if the cell is no time.</summary>
    public static double Seconds(ReadOnlySpan<char> cell)
    {
        if (cell.Length > 48 || !cell.ContainsAny(':', 'T') || Pattern().Match(cell.ToString()) is not { Success: true } time)
        {
            return double.NaN;
        }

        double Part(string name) => double.Parse("0" + time.Groups[name].Value, CultureInfo.InvariantCulture);
        double hours = time.Groups["half"].Success
            ? Part("hours") % 12 + (time.Groups["half"].Value is "P" or "p" ? 12 : 0)
            : Part("hours");

        // After a colon the digits count milliseconds, and may lack their leading zeros.
        double fractionS = time.Groups["mark"].Value == ":" && time.Groups["part"].Length <= 3
            ? Part("part") / 1000
            : Part("part") / Math.Pow(10, time.Groups["part"].Length);
        return 3600 * hours + 60 * Part("minutes") + Part("seconds") + fractionS;
    }

    [GeneratedRegex(
        @"^([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[T _]+)?"
        + @"((?<hours>[0-9]{1,2}):|(?<=T)(?<hours>[0-9]{2})\.)?(?<minutes>[0-9]{1,2})[:.]"
        + @"(?<seconds>[0-9]{1,2})((?<mark>[.,:])(?<part>[0-9]{1,9}))?( ?(?<half>[APap])[Mm])?(Z| ?[+-][0-9]{2}:?[0-9]{2})?$")]
    private static partial Regex Pattern();
}
