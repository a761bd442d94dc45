namespace Wearable.IO;

/// <summary>Reads a table of the project's own layouts, by the names in its header, however it was saved.</summary>
internal sealed class CsvTable
{
    private const string DataPage = "docs/data.md";

    private readonly TextFile _text;
    private readonly RowReader _rows;
    private readonly int _headerLine;

    private CsvTable(TextFile text, RowReader rows, Header header) =>
        (_text, _rows, _headerLine, Columns) = (text, rows, header.Line, header.Columns);

    /// <summary>In lower case, with underscores for spaces.</summary>
    public string[] Columns { get; }

    /// <summary>Where the current row begins.</summary>
    public int Line => _rows.Line;

    /// <summary>
    /// Opens the table whose header holds <paramref name="keyColumn"/>, and reads it with <paramref name="read"/>.
    /// </summary>
    public static T Read<T>(string path, string keyColumn, Func<CsvTable, T> read, string layoutPage = DataPage) =>
        InputFile.Read(path, file => Read(new TextFile(file), keyColumn, read, layoutPage));

    public static T Read<T>(TextFile text, string keyColumn, Func<CsvTable, T> read, string layoutPage = DataPage)
    {
        Header header =
            FindHeader(text, keyColumn)
            ?? throw new InputException(
                $"{text.Path} has no header row with a {keyColumn} column. "
                + (text.UnreadSheets ?? $"{layoutPage} gives the layout."));
        using RowReader rows = text.Rows(header.Line, header.Separator);
        T result = read(new CsvTable(text, rows, header));
        if (text.OtherSheets.FirstOrDefault(sheet => sheet.Head.Any(line => Snake(line).Split('\t').Contains(keyColumn))).Name
            is { } second)
        {
            throw new InputException(
                $"{text.Path}: the sheet \"{second}\" has a {keyColumn} column too. Put all rows on one sheet, or hide it.");
        }

        return rows.Numbers.Doubt(text.Path) is { } doubt ? throw doubt : result;
    }

    public static Header? FindHeader(TextFile text, string keyColumn)
    {
        int number = 0;
        Header? alone = null;
        foreach (string line in text.Head())
        {
            number++;
            if (!Snake(line).Contains(keyColumn, StringComparison.Ordinal))
            {
                continue;
            }

            foreach (char separator in RowReader.Separators)
            {
                string[] names = Array.ConvertAll(RowReader.Split(text.Path, line, number, separator), Snake);
                if (names.Contains(keyColumn))
                {
                    // A title such as "File" gives way to a header below it.
                    if (names.Length > 1)
                    {
                        return new Header(number, separator, names);
                    }

                    alone ??= new Header(number, separator, names);
                }
            }
        }

        return alone;
    }

    /// <summary>A header's cell as the layouts spell it: "Time S" becomes <c>time_s</c>.</summary>
    public static string Snake(string name) => name.ToLowerInvariant().Replace(' ', '_').Replace('\u00A0', '_');

    /// <summary>The column's position, or -1.</summary>
    public int Find(string column)
    {
        int index = Array.IndexOf(Columns, column);
        return index == Array.LastIndexOf(Columns, column)
            ? index
            : throw HeaderProblem($"there are two {column} columns. Remove one");
    }

    public int Require(string column) =>
        Find(column) is >= 0 and int index
            ? index
            : throw HeaderProblem($"the {column} column is missing. {DataPage} gives the layout");

    public bool NextRow() =>
        _rows.Next()
        && ((_rows.Count >= Columns.Length && _rows.Filled <= Columns.Length)
            ? true
            : throw Problem($"it has {_rows.Count} cells but the header has {Columns.Length}. Mend or remove the line"));

    /// <summary>Empty for an absent column.</summary>
    public string Text(int column) => column < 0 ? "" : RequireLegible(_rows.Text(column), Columns[column]);

    /// <summary>The cell with any line breaks in it, for writing it back. A zero inside a file would mark it as binary.</summary>
    public string Verbatim(int column) => RequireLegible(_rows[column].ToString().Replace('\0', ' ').Trim(), Columns[column]);

    /// <summary>NaN for an absent column, or a cell that is empty or says that its value is missing.</summary>
    public double Number(int column) =>
        column < 0 ? double.NaN
        : _rows.Numbers.TryRead(_rows[column], _rows.Line, out double value) ? value
        : throw _rows.NotANumber(column, Columns[column]);

    public InputException Problem(string causeAndMend) => _rows.Problem(causeAndMend);

    public InputException HeaderProblem(string causeAndMend) => new($"{_text.Path}, line {_headerLine}: {causeAndMend}.");

    private string RequireLegible(string text, string column) => _text.IsMisread(text)
        ? throw Problem($"{column} is in a legacy code page that cannot be told. Save the file as CSV in UTF-8")
        : text;

    public sealed record Header(int Line, char Separator, string[] Columns);
}
