using System.Text.Json.Serialization;
using Wearable.Core;

namespace Wearable.Evaluation.Scoring;

/// <summary>
/// SSPINNpose's figures: RMS errors over whole gait cycles, swing included. Each pools its curves within a cycle, and is then
/// averaged over cycles and over people. The names are the JSON keys.
/// </summary>
/// <param name="ForceRmseBwPercent">Of one foot's fore-aft and vertical force together.</param>
/// <param name="SpeedRmseMps">Of the cycles' mean speeds.</param>
internal sealed record CycleScores(
    double AngleRmseDeg,
    double MomentRmseBwHeightPercent,
    double ForceRmseBwPercent,
    double VerticalRmseBwPercent,
    double SpeedRmseMps)
{
    public static CycleScores Of(IReadOnlyList<IReadOnlyList<Cycle>> people)
    {
        return new CycleScores(
            Mean(cycle => cycle.Rmse(Quantity.HipAngle, Quantity.KneeAngle, Quantity.AnkleAngle)),
            Mean(cycle => 100 * cycle.Rmse(Quantity.HipMoment, Quantity.KneeMoment, Quantity.AnkleMoment)
                / (Imu.GravityMps2 * cycle.HeightM)),
            Mean(cycle => 100 * cycle.Rmse(Quantity.ForceX, Quantity.ForceZ)),
            Mean(cycle => 100 * cycle.Rmse(Quantity.ForceZ)),
            people.Select(cycles =>
                Math.Sqrt(cycles.Select(cycle => Math.Pow(cycle.EstimatedSpeedMps - cycle.MeasuredSpeedMps, 2)).Mean())).Mean());

        double Mean(Func<Cycle, double> figure) => people.Select(cycles => cycles.Select(figure).Mean()).Mean();
    }
}

/// <summary>A model of the whole body, beside the other people's mean cycle stretched over each measured one.</summary>
internal sealed record WholeCycleResult(
    int Cycles, CycleScores Estimate, CycleScores MeanCurve, [property: JsonIgnore] IReadOnlyList<IReadOnlyList<Cycle>> People)
{
    /// <summary>Null for any other model, and where the lab has no whole cycle.</summary>
    public static WholeCycleResult? Of(IReadOnlyList<TestedTrial[]> tested)
    {
        if (!tested.Any(trials => trials.Any(trial => trial.Replay.Body is not null)))
        {
            return null;
        }

        List<IReadOnlyList<Cycle>> people =
            [.. tested.Select(trials => trials.SelectMany(Cycle.Cut).ToList()).Where(cycles => cycles.Count > 0)];
        List<Cycle> means = people.ConvertAll(Cycle.Mean);
        List<IReadOnlyList<Cycle>> guessed = [.. people.Select((cycles, person) =>
        {
            // A lone person gets their own mean, as in MeanCurveBaseline.
            Cycle others = Cycle.Mean([.. means.Where((_, other) => other != person || people.Count == 1)]);
            return cycles.Select(cycle => cycle.GuessedFrom(others)).ToList();
        })];
        return people.Count == 0
            ? null
            : new WholeCycleResult(people.Sum(cycles => cycles.Count), CycleScores.Of(people), CycleScores.Of(guessed), people);
    }
}
