using Wearable.Core;
using Wearable.Evaluation.Scoring;
using Wearable.Steps;

namespace Wearable.Evaluation.Reports;

/// <summary>The figures that both reports draw.</summary>
internal static class Charts
{
    /// <summary>Vertical force first.</summary>
    public static readonly (Quantity Quantity, string Name, string Unit)[] Curves =
    [
        (Quantity.ForceZ, "Vertical force", "BW"),
        (Quantity.ForceX, "Fore-aft force", "BW"),
        (Quantity.ForceY, "Sideways force", "BW"),
        (Quantity.HipMoment, "Hip moment", "N·m/kg"),
        (Quantity.KneeMoment, "Knee moment", "N·m/kg"),
        (Quantity.AnkleMoment, "Ankle moment", "N·m/kg"),
        (Quantity.HipAngle, "Hip angle", "deg"),
        (Quantity.KneeAngle, "Knee angle", "deg"),
        (Quantity.AnkleAngle, "Ankle angle", "deg"),
    ];

    // More dots than pixels only make the page slow.
    private const int MostDots = 400;

    /// <summary>Steps on their own clock, with a break wherever one does not run into the next.</summary>
    public static Figure Trace(string whose, IEnumerable<ScoredStep> steps, Quantity quantity, bool isWide = true)
    {
        var curve = Array.Find(Curves, known => known.Quantity == quantity);
        List<ScoredStep> shown = [.. steps.Where(step => step[quantity] is not null)];
        double[] timesS = Join((step, point) => step.Contact.ContactS + step.LeadS + point * Imu.SampleS);
        return new Figure($"{curve.Name}, {whose}", "Time (s)", curve.Unit, isWide)
            .Line("Measured", Figure.Dark, timesS, Join((step, point) => step[quantity]!.Measured[point]))
            .Line("Estimated", Figure.Orange, timesS, Join((step, point) => step[quantity]!.Estimated[point]));

        double[] Join(Func<ScoredStep, int, double> value) => [.. shown.SelectMany((step, index) =>
            step[quantity]!.Measured.Select((_, point) => value(step, point))
                .Concat(quantity <= Quantity.ForceZ && shown.ElementAtOrDefault(index + 1)?.Contact.ContactS == step.EndS
                    ? []
                    : [double.NaN]))];
    }

    /// <summary>Adds the mean of curves that each start at a contact, as far as half of them reach.</summary>
    public static Figure MeanCurve(this Figure figure, string name, string colour, IEnumerable<float[]?> curves)
    {
        List<float[]> known = [.. curves.OfType<float[]>().OrderBy(curve => curve.Length)];
        double[] mean = [.. known.MeanCurve().Take(known.ElementAtOrDefault(known.Count / 2)?.Length ?? 0)];
        return figure.Line(name, colour, [.. mean.Select((_, point) => (point + 0.5) * 1000 / Imu.RateHz)], mean);
    }

    /// <summary>The groups that steps are drawn in: each foot, or all steps where sides are not known.</summary>
    public static IEnumerable<(string Name, string Colour, List<FinishedStep> Steps)> BySide(IEnumerable<FinishedStep> steps) =>
        steps.GroupBy(step => step.Side).OrderBy(group => group.Key).Select(group => (
            group.Key == Side.Unknown ? "" : group.Key.ToString(),
            group.Key == Side.Right ? Figure.Orange : Figure.Blue,
            group.ToList()));

    /// <summary>Adds a dot a step; in a long run, a dot for the mean of several.</summary>
    public static Figure OverTime(
        this Figure figure,
        string name,
        string colour,
        IReadOnlyList<(double TimeS, double Value)> points)
    {
        var chunks = points.Chunk(points.Count / MostDots + 1).ToList();
        return figure.Dots(
            name,
            colour,
            [.. chunks.Select(chunk => chunk[chunk.Length / 2].TimeS)],
            [.. chunks.Select(chunk => chunk.Select(point => point.Value).Mean())]);
    }
}
