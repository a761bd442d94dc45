using Wearable.Core;
using Wearable.Steps;

namespace Wearable.Evaluation.Scoring;

/// <summary>
/// How well confidence tracks the error of the vertical force, over all found steps. The names are the JSON keys.
/// </summary>
/// <param name="RankCorrelation">Spearman's, of confidence with error: -1 at best, and 0 if it tells nothing.</param>
/// <param name="LeastSureRmseBw">Of the fifth of the steps with the lowest confidence.</param>
internal sealed record ConfidenceScores(double Mean, double RankCorrelation, double LeastSureRmseBw, double MostSureRmseBw)
{
    private const int Parts = 5;

    /// <summary>Null for a model that gives no confidence.</summary>
    public static ConfidenceScores? Of(IEnumerable<ScoredStep> steps)
    {
        (double Confidence, double ErrorBw)[] pairs = [.. steps
            .Select(step => (
                Confidence: step.Found?[StepMetric.Confidence] ?? double.NaN,
                ErrorBw: step[Quantity.ForceZ]?.Rmse ?? double.NaN))
            .Where(pair => double.IsFinite(pair.Confidence + pair.ErrorBw))
            .OrderBy(pair => pair.Confidence)];
        return pairs.Length < 2 * Parts ? null : new ConfidenceScores(
            pairs.Average(pair => pair.Confidence),
            new CurvePair(Ranks(pairs.Select(pair => pair.Confidence)), Ranks(pairs.Select(pair => pair.ErrorBw))).Correlation,
            pairs.Take(pairs.Length / Parts).Average(pair => pair.ErrorBw),
            pairs.TakeLast(pairs.Length / Parts).Average(pair => pair.ErrorBw));
    }

    // Equal values share their mean rank.
    private static float[] Ranks(IEnumerable<double> values)
    {
        var ranks = values.Order().Index().GroupBy(pair => pair.Item, pair => pair.Index)
            .ToDictionary(tie => tie.Key, tie => (float)tie.Average());
        return [.. values.Select(value => ranks[value])];
    }
}
