using System.Globalization;
using System.Runtime.CompilerServices;

namespace Wearable.IO;

/// <summary>
/// Reads one table's numbers in any locale. "1,234" and "1.234" are read as decimals; whether the table bears that out
/// is known only at its end, from <see cref="Doubt"/>.
/// </summary>
internal sealed class NumberReader(bool commaSeparates)
{
    private const int MostLetters = 400, ExactDigits = 15;

    public static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private readonly Mark _point = new(), _comma = new();

    /// <summary>NaN for a cell that is empty or says that its value is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<char> cell, int line, out double value)
    {
        // Nearly every cell is a short plain decimal, for which one division is exact and several times as fast.
        long digits = 0;
        int start = cell is ['-', ..] ? 1 : 0, markAt = -1, at = start;
        for (; at < cell.Length && at - start < ExactDigits; at++)
        {
            if (char.IsAsciiDigit(cell[at]))
            {
                digits = digits * 10 + (cell[at] - '0');
            }
            else if (markAt < 0 && (cell[at] == '.' ? _point.IsDecimal : cell[at] == ',' && _comma.IsDecimal))
            {
                markAt = at;
            }
            else
            {
                break;
            }
        }

        if (at < cell.Length || at == start || markAt == at - 1)
        {
            return TryReadUnusual(cell, line, out value);
        }

        value = (1 - 2 * start) * digits / Tens[markAt < 0 ? 0 : at - markAt - 1];
        return true;
    }

    /// <summary>The message for a number that may have had a thousands separator; null if there was none.</summary>
    public InputException? Doubt(string path) =>
        (_comma.Doubt(_point.IsSeen || commaSeparates) ?? _point.Doubt(_comma.IsDecimal)) is var (line, cell)
            ? new InputException(
                $"{path}, line {line}: \"{cell}\" may hold a decimal mark or a thousands separator. Save the numbers "
                + "without thousands separators, and with one kind of decimal mark.")
            : null;

    private static bool IsGroupMark(char letter) => letter is '.' or ',' or '\'' or '’' or ' ' or '\u00A0' or '\u202F';

    // One to three digits, then groups of exactly three, all after the same mark.
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        whole = whole.TrimStart("+-−");
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        bool isGrouped = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0;
        for (int at = first; isGrouped && at < whole.Length; at++)
        {
            isGrouped =
                (at - first) % 4 == 0 ? whole[at] == whole[first] && IsGroupMark(whole[at]) : char.IsAsciiDigit(whole[at]);
        }

        return isGrouped;
    }

    private bool TryReadUnusual(ReadOnlySpan<char> cell, int line, out double value)
    {
        value = double.NaN;
        if (cell is "" or "NA" or "na" or "N/A" or "n/a" or "#N/A" or "#NV" or "null" or "NULL" or "None")
        {
            return true;
        }

        int markAt = cell.LastIndexOfAny('.', ',');
        ReadOnlySpan<char> whole = markAt < 0 ? cell : cell[..markAt];
        bool isGrouped = IsGrouped(whole);

        // "1.234.567" is what a spreadsheet makes of 1.234567 in a locale of decimal commas, so it is no number here.
        if (cell.Length > MostLetters || (markAt >= 0 && whole.Contains(cell[markAt])))
        {
            return false;
        }

        Span<char> plain = stackalloc char[cell.Length];
        int length = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            if (!(isGrouped && at < whole.Length && IsGroupMark(cell[at])))
            {
                plain[length++] = at == markAt ? '.' : cell[at] == '−' ? '-' : cell[at];
            }
        }

        if (!double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || double.IsInfinity(value))
        {
            return false;
        }

        if (markAt >= 0)
        {
            Mark mark = cell[markAt] == '.' ? _point : _comma;
            mark.IsDecimal = mark.IsDecimal || !IsGrouped(cell);
            mark.First ??= (line, cell.ToString());
        }

        return true;
    }

    private sealed class Mark
    {
        /// <summary>Whether it was seen where no thousands separator could stand.</summary>
        public bool IsDecimal { get; set; }

        public (int Line, string Cell)? First { get; set; }

        public bool IsSeen => First is not null;

        public (int Line, string Cell)? Doubt(bool hasRival) => hasRival && !IsDecimal ? First : null;
    }
}
