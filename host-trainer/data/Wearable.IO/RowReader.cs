using nietras.SeparatedValues;

namespace Wearable.IO;

/// <summary>The rows of a table that are not blank, as trimmed cells. With a space as separator, several count as one.</summary>
internal sealed class RowReader : IDisposable
{
    public const string Separators = ",;\t|";

    private readonly string _path;
    private readonly SepReader _rows;
    private readonly List<int>? _words;
    private int _linesRead;

    public RowReader(string path, TextReader text, char separator, int skippedLines)
    {
        (_path, _linesRead, Separator) = (path, skippedLines, separator);
        _words = separator == ' ' ? [] : null;
        Numbers = new NumberReader(commaSeparates: separator == ',');
        try
        {
            _rows = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true })
                .From(text);
        }
        catch (NotSupportedException)
        {
            throw Limits.LineTooLong(path, skippedLines + 1);
        }
    }

    public char Separator { get; }

    public NumberReader Numbers { get; }

    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The count without the empty cells at the end.</summary>
    public int Filled { get; private set; }

    /// <summary>Empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column < Count ? _rows.Current[_words is null ? column : _words[column]].Span.Trim() : default;

    /// <summary>One line's cells, without the empty ones at its end.</summary>
    public static string[] Split(string path, string line, int lineNumber, char separator)
    {
        using var row = new RowReader(path, new StringReader(line), separator, lineNumber - 1);
        return row.Next() ? row.Cells() : [];
    }

    public bool Next()
    {
        while (MoveNext())
        {
            SepReader.Row row = _rows.Current;
            Line = _linesRead + 1;
            _linesRead += 1 + row.Span.Count('\n');
            if (row.Span.Length > Limits.LineLetters)
            {
                throw Limits.LineTooLong(_path, Line);
            }

            _words?.Clear();
            for (int column = 0; _words is not null && column < row.ColCount; column++)
            {
                if (!row[column].Span.IsWhiteSpace())
                {
                    _words.Add(column);
                }
            }

            Filled = Count = _words?.Count ?? row.ColCount;

            // Old programs end a file with Ctrl-Z, and a logger that loses power with zeros.
            while (Filled > 0 && this[Filled - 1].Trim("\0\u001A").IsEmpty)
            {
                Filled--;
            }

            if (Filled > Limits.Columns)
            {
                throw Problem($"it is over the limit of {Limits.Columns:N0} columns. Export fewer channels, one sample a line");
            }

            if (Filled > 0)
            {
                return true;
            }
        }

        return false;
    }

    public string Text(int column) => UserText.Plain(this[column].ToString()).Trim();

    public string[] Cells() => [.. Enumerable.Range(0, Filled).Select(column => Text(column).Trim('"').Trim())];

    public InputException Problem(string causeAndMend) => new($"{_path}, line {Line}: {causeAndMend}.");

    public InputException NotANumber(int column, string name) =>
        Problem($"{name} is \"{string.Concat(Text(column).Take(40))}\". Write a plain number, or leave it empty");

    public void Dispose() => _rows.Dispose();

    private bool MoveNext()
    {
        try
        {
            return _rows.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw Limits.LineTooLong(_path, _linesRead + 1);
        }
    }
}
