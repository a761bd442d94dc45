using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Wearable.IO;

/// <summary>Reads .xlsx and .xls.</summary>
internal sealed class ExcelText(InputFile file) : WorkbookText
{
    private const int MostBytes = 500_000_000, HeadLines = 50;

    private IEnumerator<string>? _lines;
    private string _line = "";
    private int _at;
    private long _letters;

    public override int Peek() => _at < _line.Length || NextLine() ? _line[_at] : -1;

    public override int Read() => Peek() < 0 ? -1 : _line[_at++];

    private IEnumerable<string> Lines()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = file.Read(block)) > 0;)
        {
            bytes.Write(block, 0, bytes.Length < MostBytes ? count : throw new InputException(
                $"{file.Path} is over the limit of {MostBytes / 1e6} MB for a workbook. Save it as CSV."));
        }

        bytes.Position = 0;
        using IExcelDataReader book = ExcelReaderFactory.CreateReader(bytes);
        bool isFound = false;
        do
        {
            foreach (string line in Rows(book))
            {
                isFound |= !string.IsNullOrWhiteSpace(line);
                yield return line + "\n";
            }
        }
        while (!isFound && book.NextResult());

        while (book.NextResult())
        {
            if (Rows(book).Where(line => !string.IsNullOrWhiteSpace(line)).Take(HeadLines).ToArray() is [_, ..] head)
            {
                OtherSheets.Add((string.Concat(book.Name.Where(letter => !char.IsControl(letter))), head));
            }
        }
    }

    private static IEnumerable<string> Rows(IExcelDataReader book)
    {
        while (book.VisibleState is null or "visible" && book.Read())
        {
            yield return string.Join('\t', Enumerable.Range(0, book.FieldCount).Select(column => Cell(book, column)));
        }
    }

    private static string Cell(IExcelDataReader book, int column) => book.GetValue(column) switch
    {
        null => "",
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture),
        string text => text.AsSpan().ContainsAny("\t\r\n\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text,
        object value => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private bool NextLine()
    {
        try
        {
            _lines ??= Lines().GetEnumerator();
            (_line, _at) = (_lines.MoveNext() ? _lines.Current : "", 0);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // The library has no one exception for a damaged file.
            throw new InputException(
                $"{file.Path} is an archive, or a damaged or locked workbook. Unpack it, or save it as CSV.", failure);
        }

        _letters += _line.Length;
        return _letters <= Limits.FileBytes ? _line != "" : throw Limits.TooLarge(file.Path);
    }
}
