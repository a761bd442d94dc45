using Wearable.Steps;

namespace Wearable.Evaluation.Scoring;

/// <summary>How far a step metric is from the same metric of the measured force, over found steps and then people.</summary>
/// <param name="MeanAbsolutePercent">Unknown for a metric that is near zero in steady running.</param>
internal sealed record MetricError(string Metric, double MeanAbsolute, double MeanAbsolutePercent)
{
    public static List<MetricError> Of(IEnumerable<IReadOnlyList<ScoredStep>> people)
    {
        var pairs = people.Select(steps => Pairs(steps).ToList()).ToList();
        return [.. StepMetric.OfStance.Select(metric => new MetricError(
            metric.Column,
            Mean(metric, _ => 1),
            metric == StepMetric.VelocityChange ? double.NaN : Mean(metric, measured => Math.Abs(measured) / 100)))];

        double Mean(StepMetric metric, Func<double, double> unit) => pairs.Select(person => person.Select(pair =>
            Math.Abs(pair.Estimated[metric] - pair.Measured[metric]) / unit(pair.Measured[metric])).Mean()).Mean();
    }

    // Only the measured metrics are kept, since a whole Step for each would take much memory.
    private static IEnumerable<(FinishedStep Estimated, Dictionary<StepMetric, double> Measured)> Pairs(
        IEnumerable<ScoredStep> steps) =>
        from step in steps
        let measured = step.Measure()
        where step.Found is not null && measured is not null
        select (step.Found, StepMetric.OfStance.ToDictionary(metric => metric, metric => metric.Of(measured)));
}
