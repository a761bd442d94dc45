namespace Wearable.Benchmarks.Page;

/// <summary>What a part measured, as Markdown. It is echoed as it comes, since a part can take many minutes.</summary>
internal sealed class Tables(TextWriter echo)
{
    private readonly List<string> _lines = [];

    public void Table(params string[] header)
    {
        Add("");
        Row(header);
        Add("|---|" + string.Concat(header.Skip(1).Select(_ => "--:|")));
    }

    public void Row(params string[] cells) => Add($"|{string.Concat(cells.Select(cell => cell == "" ? " |" : $" {cell} |"))}");

    public void Paragraph(string text)
    {
        Add("");
        Add(text);
    }

    public override string ToString() => string.Join('\n', _lines).Trim();

    private void Add(string line)
    {
        _lines.Add(line);
        echo.WriteLine(line);
    }
}
