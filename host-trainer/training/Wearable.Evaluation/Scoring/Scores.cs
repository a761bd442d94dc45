using Wearable.Core;
using Wearable.Recordings;

namespace Wearable.Evaluation.Scoring;

/// <summary>A curve's error: RMSE in its own unit, that as a share of the measured range and of both, and Pearson's r.</summary>
internal sealed record CurveScores(int Steps, double Rmse, double NrmsePercent, double RelativeRmsePercent, double Correlation);

/// <summary>The figures of one person, or their mean over people. Unknown ones are NaN. The names are the JSON keys.</summary>
/// <param name="Curves">By the curve's column name, without a side.</param>
internal sealed record Scores(
    int Steps,
    double ContactsFoundPercent,
    double ContactErrorMs,
    double ContactTimeErrorMs,
    double SideRightPercent,
    double GaitRightPercent,
    double MeanReadyAfterToeOffS,
    double LongestReadyAfterToeOffS,
    IReadOnlyDictionary<string, CurveScores> Curves)
{
    public double VerticalRmseBw => Of(Quantity.ForceZ)?.Rmse ?? double.NaN;

    public double ForeAftRmseBw => Of(Quantity.ForceX)?.Rmse ?? double.NaN;

    public double LateralRmseBw => Of(Quantity.ForceY)?.Rmse ?? double.NaN;

    public static Scores OfSteps(IReadOnlyList<ScoredStep> steps, Gait gait)
    {
        List<ScoredStep> found = [.. steps.Where(step => step.Found is not null)];
        double[] readyS = [.. found.Select(step => step.Found!.EmittedS - step.Contact.ToeOffS)];
        return new Scores(
            steps.Count,
            Percent(steps, step => step.Found is not null),
            found.Select(step => 1000 * step.ContactErrorS).Mean(),
            found.Select(step => 1000 * step.ContactTimeErrorS).Mean(),
            Percent(
                found.Where(step => step.Found!.Side != Side.Unknown && step.Contact.Side != Side.Unknown),
                step => step.Found!.Side == step.Contact.Side),
            Percent(found, step => step.Found!.Gait == gait),
            readyS.Mean(),
            readyS.Largest(),
            steps
                .SelectMany(step => step.Curves)
                .GroupBy(curve => curve.Key, curve => curve.Value)
                .OrderBy(curve => curve.Key)
                .ToDictionary(
                    curve => Names.Column(Side.Unknown, curve.Key),
                    curve => new CurveScores(
                        curve.Count(),
                        curve.Select(pair => pair.Rmse).Mean(),
                        curve.Select(pair => pair.NrmsePercent).Mean(),
                        curve.Select(pair => pair.RelativeRmsePercent).Mean(),
                        curve.Select(pair => pair.Correlation).Mean())));

        static double Percent(IEnumerable<ScoredStep> among, Func<ScoredStep, bool> holds) =>
            among.Select(step => holds(step) ? 100.0 : 0).Mean();
    }

    public static Scores OverPeople(IReadOnlyList<Scores> people)
    {
        return new Scores(
            people.Sum(person => person.Steps),
            Mean(person => person.ContactsFoundPercent),
            Mean(person => person.ContactErrorMs),
            Mean(person => person.ContactTimeErrorMs),
            Mean(person => person.SideRightPercent),
            Mean(person => person.GaitRightPercent),
            Mean(person => person.MeanReadyAfterToeOffS),
            people.Select(person => person.LongestReadyAfterToeOffS).Largest(),
            people
                .SelectMany(person => person.Curves)
                .GroupBy(curve => curve.Key, curve => curve.Value)
                .ToDictionary(
                    curve => curve.Key,
                    curve => new CurveScores(
                        curve.Sum(own => own.Steps),
                        curve.Select(own => own.Rmse).Mean(),
                        curve.Select(own => own.NrmsePercent).Mean(),
                        curve.Select(own => own.RelativeRmsePercent).Mean(),
                        curve.Select(own => own.Correlation).Mean())));

        double Mean(Func<Scores, double> figure) => people.Select(figure).Mean();
    }

    public CurveScores? Of(Quantity curve) => Curves.GetValueOrDefault(Names.Column(Side.Unknown, curve));
}
