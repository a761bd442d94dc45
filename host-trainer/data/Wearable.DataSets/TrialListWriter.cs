using System.Globalization;
using Wearable.IO;

namespace Wearable.DataSets;

/// <summary>Adds trials to a data set's list, keeping its titles, its separator, and the user's own rows and columns.</summary>
internal static class TrialListWriter
{
    /// <param name="trials">Cells by column; each a text, a number or null. A row with the same file is updated.</param>
    public static void Add(OutputFiles files, string folder, IEnumerable<Dictionary<string, object?>> trials)
    {
        string path = TrialList.PathIn(folder);
        files.Reserve(path);
        Sheet sheet = File.Exists(path) ? InputFile.Read(path, file => Load(new TextFile(file))) : new([], ',', [], [], []);
        bool hasDecimalComma = sheet.Separator != ',' && sheet.Rows.SelectMany(row => row.Values).Any(
            cell => cell.Split(',') is [{ Length: > 0 } whole, { Length: > 0 } part] && (whole + part).All(char.IsAsciiDigit));
        foreach (Dictionary<string, object?> trial in trials)
        {
            int fileColumn = sheet.Position("file");
            Dictionary<int, string>? row = sheet.Rows.Find(listed => SameFile(listed[fileColumn], (string)trial["file"]!));
            if (row is null)
            {
                sheet.Rows.Add(row = []);
            }

            foreach ((string column, object? value) in trial.Where(cell => cell.Value is not (null or double.NaN)))
            {
                row[sheet.Position(column)] = value is double number
                    ? number.ToString("0.####", CultureInfo.InvariantCulture).Replace('.', hasDecimalComma ? ',' : '.')
                    : RequireText(column, (string)value!);
            }
        }

        string[] lines =
        [
            .. sheet.Titles,
            Line(sheet.Headings),
            .. sheet.Rows.Select(row => Line(sheet.Columns.Select((_, column) => row.GetValueOrDefault(column, "")))),
        ];

        // Without the mark, a spreadsheet would take UTF-8 for the local code page.
        string mark = lines.All(line => System.Text.Ascii.IsValid(line)) ? "" : "\uFEFF";
        files.WriteText(path, text => text.WriteLine(mark + string.Join('\n', lines)));

        string Line(IEnumerable<string> cells) => string.Join(sheet.Separator, cells.Select(cell =>
            cell.AsSpan().ContainsAny([sheet.Separator, '"', '\n', '\r']) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell));

        bool SameFile(string listed, string name) =>
            Path.GetFullPath(Path.Combine(folder, listed.Replace('\\', '/'))) == Path.GetFullPath(Path.Combine(folder, name));
    }

    // A spreadsheet that expects the other separator begins a new cell after it, quoted or not.
    private static string RequireText(string column, string text) =>
        text.Trim() == "" || text.Split(',', ';').Any(part => UserText.IsFormula(part.Trim()))
            ? throw new InputException(
                $"The {column} for {TrialList.FileName} is empty, or would be a formula in a spreadsheet. Begin it with a "
                + "letter or a digit, also after a comma or a semicolon.")
            : text.Any(char.IsControl) || (column == "file" && (text != text.Trim() || text.Contains('\\')))
            ? throw new InputException(
                $"The {column} \"{UserText.Plain(text)}\" would not be read back from {TrialList.FileName} as it is. Leave out "
                + "control characters, and in a file's name also backslashes and outer spaces.")
            : text;

    private static Sheet Load(TextFile text)
    {
        if (text.IsWorkbook)
        {
            throw new InputException($"{text.Path} is a workbook, which is never rewritten. Save it as {TrialList.FileName}.");
        }

        CsvTable.Header? header = CsvTable.FindHeader(text, "file");
        return CsvTable.Read(text, "file", table =>
        {
            string[] head = [.. text.Head().Take(header!.Line)];
            var sheet = new Sheet(
                head[..^1], header.Separator, [.. RowReader.Split(text.Path, head[^1], header.Line, header.Separator)],
                [.. table.Columns], []);
            if (sheet.Titles.Concat(sheet.Headings).Any(text.IsMisread))
            {
                throw new InputException(
                    $"{text.Path} has a title or a heading in a legacy code page that cannot be told. Save it as CSV in UTF-8.");
            }

            while (table.NextRow())
            {
                sheet.Rows.Add(Enumerable.Range(0, table.Columns.Length).ToDictionary(column => column, table.Verbatim));
            }

            return sheet;
        });
    }

    private sealed record Sheet(
        string[] Titles, char Separator, List<string> Headings, List<string> Columns, List<Dictionary<int, string>> Rows)
    {
        /// <summary>Adds the column if it is new.</summary>
        public int Position(string column)
        {
            if (!Columns.Contains(column))
            {
                Columns.Add(column);
                Headings.Add(column);
            }

            return Columns.IndexOf(column);
        }
    }
}
