using System.Text;
using Wearable.Coaching.Analysis;

namespace Wearable.Coach.Parts;

/// <summary>Turns values into SVG paths in a box of 1000 by 1000, which the page stretches to fit.</summary>
internal sealed record Drawing(double Left, double Right, double Bottom, double Top)
{
    public const string ViewBox = "0 0 1000 1000";

    /// <summary>Axes that stay still from step to step: they grow only for a walker's stance or a very high peak.</summary>
    public static Drawing For(params ReadOnlySpan<StanceCurve?> curves)
    {
        (double widthS, double heightBw) = (0.32, 3);
        foreach (StanceCurve? curve in curves)
        {
            widthS = curve?.ContactTimeS > widthS ? 0.4 * Math.Ceiling(curve.ContactTimeS / 0.4) : widthS;
            foreach (float forceBw in curve?.ForceBw ?? [])
            {
                heightBw = forceBw > heightBw ? Math.Ceiling(forceBw) : heightBw;
            }
        }

        return new Drawing(0, widthS, 0, heightBw);
    }

    public string Outline(StanceCurve curve)
    {
        var path = new StringBuilder("M", 256);
        for (int point = 0, last = curve.ForceBw.Length - 1; point <= last; point++)
        {
            path.Append(X(curve.ContactTimeS * point / last)).Append(' ').Append(Y(curve.ForceBw[point])).Append(' ');
        }

        return path.ToString();
    }

    /// <summary>Broken where points lie further apart than <paramref name="mostGap"/>.</summary>
    public string Line(IEnumerable<(double X, double Y)> points, double mostGap)
    {
        var path = new StringBuilder();
        double lastX = double.NegativeInfinity;
        foreach ((double x, double y) in points)
        {
            // A line of no length shows a lone point as a dot.
            path.Append(x - lastX > mostGap ? $"M{X(x)} {Y(y)}h0" : $"L{X(x)} {Y(y)}");
            lastX = x;
        }

        return path.ToString();
    }

    /// <summary>Lines that cut the box into equal strips.</summary>
    public static string Levels(int strips) =>
        string.Concat(Enumerable.Range(0, strips + 1).Select(level => $"M0 {1000 * level / strips}H1000"));

    public string Uprights(IEnumerable<double> xs) => string.Concat(xs.Select(x => $"M{X(x)} 0V1000"));

    public string Band(double low, double high) => $"M0 {Y(low)}H1000V{Y(high)}H0z";

    private int X(double value) => (int)Math.Clamp(1000 * (value - Left) / (Right - Left), 0, 1000);

    private int Y(double value) => (int)Math.Clamp(1000 * (Top - value) / (Top - Bottom), 0, 1000);
}
