using System.Text;
using static System.Net.WebUtility;

namespace Wearable.Evaluation.Reports;

/// <summary>
/// A chart as inline SVG, whose text the browser sets. ScottPlot would need fonts on the machine that writes the report
/// (without any it leaves out every label), and loading it takes 0.2 s, about as long as a whole short replay.
/// </summary>
/// <param name="caption">Shown above the chart, and read aloud in its place.</param>
internal sealed class Figure(string caption, string horizontalLabel, string verticalLabel, bool isWide = false)
{
    // The first two are from Okabe and Ito's palette, which readers with any colour vision can tell apart.
    public const string Blue = "#0072B2", Orange = "#D55E00", Dark = "#222831", Pale = "#B8C0CA";

    private const int Height = 250, Left = 64, Top = 10, Bottom = Height - 42;

    private readonly List<Series> _series = [];
    private string[]? _categories;

    private enum Mark
    {
        Line,
        Dots,
        Bars,
    }

    public string Caption => caption;

    public bool IsWide => isWide;

    public IReadOnlyList<(string Name, string Colour)> Legend => [.. _series.Select(series => (series.Name, series.Colour))];

    /// <summary>Unknown values leave gaps.</summary>
    public Figure Line(string name, string colour, double[] positions, double[] values) =>
        Add(new(Mark.Line, name, colour, positions, values));

    public Figure Dots(string name, string colour, double[] positions, double[] values) =>
        Add(new(Mark.Dots, name, colour, positions, values));

    /// <summary>Each bar stands in front of the ones added before it.</summary>
    public Figure Bars(string name, string colour, string[] categories, double[] values)
    {
        _categories = categories;
        return Add(new Series(Mark.Bars, name, colour, [.. categories.Select((_, index) => index + 0.5)], values));
    }

    public string ToSvg()
    {
        int width = isWide ? 1000 : 490, right = width - 14;
        ChartAxis across = _categories is null
            ? ChartAxis.Over(_series.SelectMany(series => series.Positions), Left, right, 0.01)
            : new ChartAxis(0, _categories.Length, Left, right);
        ChartAxis up = ChartAxis.Over(
            _series.SelectMany(series => series.Mark == Mark.Bars ? [0, .. series.Values] : series.Values),
            Bottom,
            Top,
            0.06);
        List<string> parts = [$"<svg viewBox=\"0 0 {width} {Height}\" role=\"img\" aria-label=\"{HtmlEncode(caption)}\">"];
        foreach ((double value, string label) in up.Ticks(28))
        {
            parts.Add($"<path class=\"grid\" d=\"M{Left} {up.Pixel(value)}H{right}\"/>");
            parts.Add(Text(label, $"x=\"{Left - 6}\" y=\"{up.Pixel(value) + 4}\" class=\"end\""));
        }

        foreach ((double value, string label) in _categories is null ? across.Ticks(64) : CategoryTicks(right - Left))
        {
            parts.Add($"<path class=\"axis\" d=\"M{across.Pixel(value)} {Bottom}v4\"/>");
            parts.Add(Text(label, $"x=\"{across.Pixel(value)}\" y=\"{Bottom + 18}\""));
        }

        parts.Add($"<path class=\"axis\" d=\"M{Left} {Bottom}H{right}\"/>");
        parts.Add(Text(horizontalLabel, $"x=\"{(Left + right) / 2}\" y=\"{Height - 5}\""));
        parts.Add(Text(verticalLabel, $"transform=\"translate(12 {(Top + Bottom) / 2}) rotate(-90)\""));
        parts.AddRange(_series.Select((series, index) => Draw(series, index, across, up)));
        return string.Concat([.. parts, "</svg>"]);
    }

    private static string Text(string text, string placement) => $"<text {placement}>{HtmlEncode(text)}</text>";

    // Every mark is a stroke: a dot is one of no length with round ends, and a bar a wide one.
    private static string Draw(Series series, int index, ChartAxis across, ChartAxis up)
    {
        var path = new StringBuilder();
        bool joined = false;
        foreach ((double position, double value) in series.Positions.Zip(series.Values))
        {
            if (double.IsFinite(value))
            {
                path.Append(joined ? 'L' : 'M').Append(across.Pixel(position)).Append(' ').Append(up.Pixel(value))
                    .Append(series.Mark switch { Mark.Dots => "h0", Mark.Bars => $"V{up.Pixel(0)}", _ => "" });
            }

            joined = series.Mark == Mark.Line && double.IsFinite(value);
        }

        double width = series.Mark switch
        {
            Mark.Line => 1.8,
            Mark.Dots => 4.5,
            _ => (across.Pixel(1) - across.Pixel(0)) * (0.8 - 0.3 * index),
        };
        return $"<path d=\"{path}\" stroke=\"{series.Colour}\" stroke-width=\"{width:F1}\" "
            + $"stroke-linecap=\"{(series.Mark == Mark.Bars ? "butt" : "round")}\"/>";
    }

    // Names are cut to the room that each bar has, and thinned out where even that is too little.
    private IEnumerable<(double Value, string Label)> CategoryTicks(int pixels)
    {
        const double PixelsPerLetter = 8, LeastPixels = 32;
        int every = (int)Math.Ceiling(LeastPixels * _categories!.Length / pixels);
        int letters = (int)(pixels * every / _categories.Length / PixelsPerLetter);
        return _categories.Select((name, index) => (index + 0.5, name.Length > letters ? "…" + name[^(letters - 1)..] : name))
            .Where((_, index) => index % every == 0);
    }

    private Figure Add(Series series)
    {
        if (Array.Exists(series.Values, double.IsFinite))
        {
            _series.Add(series);
        }

        return this;
    }

    private sealed record Series(Mark Mark, string Name, string Colour, double[] Positions, double[] Values);
}
