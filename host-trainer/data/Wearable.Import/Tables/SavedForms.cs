using System.Globalization;
using System.Text;
using ADRaffy.ENSNormalize;
using ExcelDataReader;
using Wearable.Recordings.Files;

namespace Wearable.Import.Tables;

/// <summary>Workbooks, legacy code pages and decomposed accents, for every table that the desktop program reads.</summary>
internal static class SavedForms
{
    // Windows in the West, China, Japan and Russia; then DOS and the classic Mac.
    private static readonly int[] CodePages = [1252, 936, 932, 1251, 850, 10000];

    private static readonly string[] Telltales = ["°/s", "/s²", "µs", "µT", "加速度", "时间", "時間", "м/с", "Время"];

    /// <summary>Their libraries are loaded only when a file needs them.</summary>
    public static void Enable() =>
        (TextFile.OpenWorkbook, TextFile.GuessCodePage, UserText.Compose) = (file => new Sheet(file), GuessCodePage, Compose);

    // Of this library only the plain Unicode normalization is used, which brings its own tables.
    private static string Compose(string text) => ENSNormalize.NF.NFC(text);

    // The code page in which most of the words that matter appear. Other text only has to stay distinct.
    private static Encoding GuessCodePage(byte[] head) => CodePages
        .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
        .MaxBy(encoding => Telltales.Count(encoding.GetString(head).Contains))!;

    private sealed class Sheet(InputFile file) : WorkbookText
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
}
