using Wearable.Core;

namespace Wearable.Evaluation.Scoring;

/// <summary>
/// The error of using no sensor: the other people's mean curve, stretched over each measured step. It is given the true
/// contacts, which a pod has to find.
/// </summary>
internal static class MeanCurveBaseline
{
    private const int Points = 100;

    /// <summary>A lone person gets their own mean curve, which flatters the baseline further.</summary>
    public static double[] RmseBwByPerson(IReadOnlyList<IReadOnlyList<ScoredStep>> people, Quantity quantity)
    {
        float[][] curves =
        [
            .. people.Select(steps => Mean(steps.Where(step => step[quantity] is not null).Select(Stretch))),
        ];
        return [.. people.Select((steps, person) =>
        {
            float[] mean = Mean(curves.Where((curve, other) => (other != person || people.Count == 1) && curve.Length > 0));
            return steps.Select(step => step[quantity]?.Measured is { } measured && mean.Length > 0
                ? CurvePair.RmseOf(measured, sample => At(mean, Points * (sample + step.LeadSamples) / step.LengthSamples))
                : double.NaN).Mean();
        })];

        float[] Stretch(ScoredStep step) => [.. Enumerable.Range(0, Points).Select(point =>
            (float)At(step[quantity]!.Measured, point * step.LengthSamples / Points - step.LeadSamples))];
    }

    private static float[] Mean(IEnumerable<float[]> curves) =>
        Array.ConvertAll(curves.ToList().MeanCurve(), value => (float)value);

    private static double At(float[] curve, double position)
    {
        int before = (int)Math.Floor(position);
        return double.Lerp(curve.ElementAtOrDefault(before), curve.ElementAtOrDefault(before + 1), position - before);
    }
}
