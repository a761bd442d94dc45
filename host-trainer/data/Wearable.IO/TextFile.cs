using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Wearable.IO;

/// <summary>
/// A user's table as text, going by its content rather than its name. Its first lines can be looked at, to find the
/// header and the separator, before it is read as rows.
/// </summary>
internal sealed class TextFile
{
    private const int MostHeadLetters = 16 * Limits.LineLetters;

    private readonly InputFile _file;
    private readonly TextReader _text;
    private readonly List<string> _lines = [];
    private int _headLetters;

    /// <summary>Takes every form, workbooks and legacy code pages too.</summary>
    public TextFile(InputFile file)
        : this(file, LooksLikeWorkbook(file.Head) ? new ExcelText(file) : Decode(file, CodePages.Guess))
    {
    }

    private TextFile(InputFile file, TextReader text) => (_file, _text) = (file, text);

    public string Path => _file.Path;

    public bool IsWorkbook => _text is WorkbookText;

    /// <summary>Known once the text has been read to its end.</summary>
    public IReadOnlyList<(string Name, string[] Head)> OtherSheets => (_text as WorkbookText)?.OtherSheets ?? [];

    /// <summary>What to tell the user about <see cref="OtherSheets"/>; null if there are none.</summary>
    public string? UnreadSheets => OtherSheets.Count == 0
        ? null
        : $"Only its first sheet is read, not {string.Join(", ", OtherSheets.Select(sheet => $"\"{sheet.Name}\""))}. Save each "
            + "sheet that you need as a file of its own.";

    /// <summary>
    /// Refuses a workbook, and reads what is not Unicode as Latin-1. The coach's page opens files only so, which lets the
    /// trimmer leave the workbook reader and the code pages out of its download.
    /// </summary>
    public static TextFile WithoutWorkbooks(InputFile file) => LooksLikeWorkbook(file.Head)
        ? throw new InputException($"{file.Path} is a workbook. Save it as CSV.")
        : new TextFile(file, Decode(file, _ => Encoding.Latin1));

    /// <summary>Whether a piece of it looks like another script, in a legacy code page that nothing identified.</summary>
    public bool IsMisread(string text) =>
        _text is StreamReader { CurrentEncoding.CodePage: 1252 or 28591 } && !text.Split(' ').All(IsWestern);

    /// <summary>The lines that may hold titles and a header, each read when it is asked for.</summary>
    public IEnumerable<string> Head()
    {
        for (int index = 0; index <= Limits.TitleLines && (index < _lines.Count || ReadLine()); index++)
        {
            yield return _lines[index];
        }
    }

    /// <summary>The rest of the file. It can be asked for once.</summary>
    public RowReader Rows(int skippedLines, char separator)
    {
        string looked = string.Concat(_lines.Skip(skippedLines).Select(line => line + "\n"));
        return new RowReader(Path, new JoinedText(new StringReader(looked), _text), separator, skippedLines);
    }

    // Another script, read as Western, is mostly accents and signs.
    private static bool IsWestern(string word) =>
        word.All(letter => char.IsAscii(letter) || char.IsLetter(letter) || letter is '’' or '–' or '\u00A0')
        && word.Count(letter => !char.IsAscii(letter)) <= Math.Max(1, word.Count(char.IsAsciiLetter));

    private static bool LooksLikeWorkbook(byte[] head) => head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static StreamReader Decode(InputFile file, Func<byte[], Encoding> guessCodePage)
    {
        byte[] head = file.Head;

        // In UTF-16 without a mark, every second byte of a table is zero.
        int length = Math.Min(head.Length, 512), evenZeros = 0, oddZeros = 0, controls = 0;
        for (int at = 0; at < length; at++)
        {
            (at % 2 == 0 ? ref evenZeros : ref oddZeros) += head[at] == 0 ? 1 : 0;
            controls += head[at] is > 0 and < 9 ? 1 : 0;
        }

        bool isMarked = head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..];
        Encoding encoding =
            isMarked ? new UTF8Encoding(true, throwOnInvalidBytes: true)
            : oddZeros > length / 4 && evenZeros <= length / 50 ? Encoding.Unicode
            : evenZeros > length / 4 && oddZeros <= length / 50 ? Encoding.BigEndianUnicode
            : controls > 2 || head.AsSpan(0, length).TrimEnd((byte)0).Contains((byte)0)
                ? throw new InputException($"{file.Path} is not a table: it is a binary file. Export it as CSV or text.")
            : Utf8.ToUtf16(head, new char[head.Length], out _, out _, false, false) != OperationStatus.InvalidData
                ? new UTF8Encoding(false, throwOnInvalidBytes: true)
            : guessCodePage(head);
        return new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    private bool ReadLine()
    {
        if (_headLetters > MostHeadLetters)
        {
            return false;
        }

        var line = new StringBuilder();
        int letter;
        while ((letter = _text.Read()) is not (-1 or '\n' or '\r'))
        {
            if (line.Append((char)letter).Length > Limits.LineLetters)
            {
                throw Limits.LineTooLong(Path, _lines.Count + 1);
            }
        }

        if (letter == '\r' && _text.Peek() == '\n')
        {
            _text.Read();
        }

        if (letter == -1 && line.Length == 0)
        {
            return false;
        }

        _headLetters += line.Length;
        _lines.Add(line.ToString().TrimStart('\uFEFF'));
        return true;
    }

    private sealed class JoinedText(TextReader first, TextReader second) : TextReader
    {
        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer) => first.Read(buffer) is > 0 and int count ? count : second.Read(buffer);
    }
}
