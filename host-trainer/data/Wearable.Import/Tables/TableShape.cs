using Wearable.Import.Timing;

namespace Wearable.Import.Tables;

/// <summary>Finds a table's separator, and where its samples begin.</summary>
internal sealed class TableShape
{
    private const int SampleLines = 12;

    public TableShape(TextFile text)
    {
        // Titles may hold numbers too, so the separator is judged on the first long run of lines that are mostly digits.
        List<string> lines = [];
        int run = 0;
        foreach (string line in text.Head().TakeWhile(_ => run < SampleLines))
        {
            lines.Add(line);
            bool isNumbers =
                line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter) && line.Split(',', ';', '\t')[0] is not [.., ':'];
            run = isNumbers ? run + 1 : line.Any(char.IsLetter) ? 0 : run;
        }

        if (!lines.Exists(line => line.Trim() != ""))
        {
            throw new InputException($"{text.Path} is empty. Export the recording again.");
        }

        Separator = text.IsWorkbook ? '\t' : FindSeparator(text.Path, lines);
        string[][] rows = [.. lines.Select((line, index) => RowReader.Split(text.Path, line, index + 1, Separator))];
        int names = Array.FindLastIndex(rows, TableHeader.IsNames);
        int firstNames = Array.FindIndex(rows, TableHeader.IsNames);

        // A short first section is followed by the next one's header; a title that looks like names, by no samples.
        int start = Array.FindIndex(rows, firstNames + 1, IsSamples);
        bool isSamplesOfFirst = start >= 0 && (start > names || rows[start].Length > 2 && rows[firstNames].Length > 2);
        start = isSamplesOfFirst && !rows[0].FirstOrDefault("").StartsWith("PathFileType", StringComparison.OrdinalIgnoreCase)
            ? start
            : Array.FindIndex(rows, names + 1, IsSamples);
        HeadLines = start < 0 ? rows.Length : start;
        Head = [.. rows.Take(HeadLines).Where(row => row.Length > 0)];
        if (start < 0 && lines.Count > Limits.TitleLines)
        {
            throw new InputException(
                $"{text.Path} has no samples within the limit of {Limits.TitleLines:N0} title lines. Remove what is above them.");
        }
    }

    public char Separator { get; }
    public int HeadLines { get; }
    /// <summary>The rows above the samples, without the blank ones.</summary>
    public List<string[]> Head { get; }
    public static bool IsValue(ReadOnlySpan<char> cell) =>
        (new NumberReader(false).TryRead(cell, 0, out double value) && !double.IsNaN(value))
        || !double.IsNaN(TimeOfDay.Seconds(cell));

    public static bool IsSamples(string[] row)
    {
        int values = row.Count(cell => IsValue(cell));
        return row.Length >= 2 && !row[0].EndsWith(':')
            && (IsValue(row[0]) ? values >= 2 || row.Length > 3 : 2 * values > row.Count(cell => cell != ""));
    }

    // The one that gives most numbers and least else. Splitting "1,5;2,5" at its commas gives "5;2", which is none.
    private static char FindSeparator(string path, List<string> lines)
    {
        var last = lines.Index().Where(line => line.Item.Any(char.IsLetterOrDigit)).TakeLast(SampleLines / 2).ToList();
        bool hasSamples = last.Exists(line => line.Item.Count(char.IsAsciiDigit) > line.Item.Count(char.IsLetter));
        return "\t;|, ".MaxBy(separator => last.Sum(line =>
        {
            // Spaces also stand beside other separators, and inside names.
            if (!line.Item.Contains(separator)
                || (separator == ' '
                    && (!hasSamples
                        || line.Item.Trim().AsSpan().ContainsAny(";\t|")
                        || line.Item.Contains(", ", StringComparison.Ordinal))))
            {
                return 0;
            }

            string[] cells = RowReader.Split(path, line.Item, line.Index + 1, separator);

            // A tab inside a cell has become a space.
            string others = separator != '\t' && line.Item.Contains('\t') ? ";| " : ";|";
            double Worth(string cell) => IsValue(cell) ? 1
                : cell.AsSpan().ContainsAny(others) ? (cell.Count(char.IsLetter) > 2 ? -1 : -10)
                : cell == "" || separator == ' ' ? 0 : 0.1;
            bool mayBeDecimals = hasSamples && separator == ',' && line.Item.Trim().Contains(' ') && !line.Item.Contains('.')
                && !line.Item.Contains(", ");
            return cells.Sum(Worth) - (mayBeDecimals ? 1 : 0);
        }));
    }
}
