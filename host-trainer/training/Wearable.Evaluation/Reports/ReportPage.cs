using System.Text;
using static System.Net.WebUtility;

namespace Wearable.Evaluation.Reports;

/// <summary>Builds one self-contained page. Everything given to it is plain text, and is escaped here.</summary>
internal sealed class ReportPage(string title)
{
    private readonly StringBuilder _body = new();

    public void Heading(string text) => Add($"<h2>{HtmlEncode(text)}</h2>");

    public void Paragraph(string text) => Add($"<p>{HtmlEncode(text)}</p>");

    public void Warning(string text) => Add($"<p class=\"warning\">{HtmlEncode(text)}</p>");

    public void Definitions(IEnumerable<(string Term, string Meaning)> entries) =>
        Add($"<dl>{string.Concat(entries.Select(Markup))}</dl>");

    /// <summary>Side by side where there is room.</summary>
    public void Tables(params TextTable[] tables) =>
        Row(tables.Where(table => table.Rows.Count > 0).Select(table => Markup(table, isWide: tables.Length == 1)));

    /// <summary>Leaves out figures with nothing in them.</summary>
    public void Figures(params IEnumerable<Figure> figures) =>
        Row(figures.Where(figure => figure.Legend.Count > 0).Select(Markup));

    public string ToHtml() => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{HtmlEncode(title)}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <main>
        <h1>{HtmlEncode(title)}</h1>
        {_body}</main>
        <footer>Made by Wearable. BW is body weights. Not a medical device.</footer>
        </body>
        </html>

        """;

    private static string Style()
    {
        using var text = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return text.ReadToEnd();
    }

    private static string Markup((string Term, string Meaning) entry) =>
        $"<dt>{HtmlEncode(entry.Term)}</dt><dd>{HtmlEncode(entry.Meaning)}</dd>";

    private static string Markup(TextTable table, bool isWide)
    {
        string header = string.Concat(table.Header.Select(cell => $"<th scope=\"col\">{HtmlEncode(cell)}</th>"));
        string rows = string.Concat(
            table.Rows.Select(row => $"<tr><th scope=\"row\">{HtmlEncode(row[0])}</th>{Cells(row)}</tr>"));
        return $"<div class=\"scroll{(isWide ? " wide" : "")}\"><table><thead><tr>{header}</tr></thead>{rows}</table></div>";

        static string Cells(string[] row) => string.Concat(row.Skip(1).Select(cell => $"<td>{HtmlEncode(cell)}</td>"));
    }

    private static string Markup(Figure figure)
    {
        string legend = string.Join(' ', figure.Legend.Where(entry => entry.Name != "")
            .Select(entry => $"<span><i style=\"background:{entry.Colour}\"></i>{HtmlEncode(entry.Name)}</span>"));
        return $"<figure{(figure.IsWide ? " class=\"wide scroll\"" : "")}>"
            + $"<figcaption><b>{HtmlEncode(figure.Caption)}</b> {legend}</figcaption>{figure.ToSvg()}</figure>";
    }

    private void Row(IEnumerable<string> cells) => Add($"<div class=\"row\">{string.Join('\n', cells)}</div>");

    private void Add(string html) => _body.Append(html).Append('\n');
}
