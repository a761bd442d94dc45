using System.Text.Json.Serialization;
using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Steps;

namespace Wearable.Evaluation.Scoring;

/// <summary>
/// Mean absolute errors of the strides that match the lab's: the same side, and both contacts within 0.25 s. Every listed
/// stride counts, from the first second on, so that another program's results can be scored alike.
/// </summary>
/// <param name="IntegratedSpeedErrorMps">Of a leg's plain integration, before any learned correction.</param>
internal sealed record StrideScores(
    int Listed,
    int Matched,
    double LengthErrorCm,
    double SpeedErrorMps,
    double IntegratedSpeedErrorMps,
    double PeakFootSpeedErrorPercent)
{
    private const double MatchedWithinS = 0.25;

    /// <summary>Whether the program gave strides at all. A model of force alone gives none.</summary>
    [JsonIgnore]
    public bool AnyReported { get; init; }

    /// <summary>A stride that a program reported.</summary>
    public sealed record Reported(Contact Stride, double IntegratedSpeedMps = double.NaN);

    public static IEnumerable<Reported> Of(Replay replay) =>
        replay.Steps.Select(step => new Reported(step.AsContact(), step[StepMetric.IntegratedSpeed]));

    /// <param name="people">For each person, each trial's listed and reported strides.</param>
    public static StrideScores Score(
        IEnumerable<IEnumerable<(IEnumerable<Contact> Listed, IEnumerable<Reported> Reported)>> people)
    {
        bool anyReported = false;
        var pairs = people.Select(trials => trials.SelectMany(trial =>
        {
            List<Reported> reported = [.. trial.Reported.OrderBy(other => other.Stride.ContactS)];
            anyReported |= reported.Exists(other => double.IsFinite(other.Stride.StrideEndS));
            return trial.Listed.Where(stride => double.IsFinite(stride.StrideEndS))
                .Select(stride => (Listed: stride, Match: Match(stride, reported)));
        }).ToList()).ToList();
        return new StrideScores(
            pairs.Sum(person => person.Count),
            pairs.Sum(person => person.Count(pair => pair.Match is not null)),
            Mean((listed, match) => 100 * (match.Stride.StrideLengthM - listed.StrideLengthM)),
            Mean((listed, match) => match.Stride.SpeedMps - listed.SpeedMps),
            Mean((listed, match) => match.IntegratedSpeedMps - listed.SpeedMps),
            Mean((listed, match) => 100 * (match.Stride.PeakFootSpeedMps / listed.PeakFootSpeedMps - 1)))
        {
            AnyReported = anyReported,
        };

        double Mean(Func<Contact, Reported, double> error) => pairs.Select(person =>
            person.Select(pair => pair.Match is null ? double.NaN : Math.Abs(error(pair.Listed, pair.Match))).Mean()).Mean();
    }

    private static Reported? Match(Contact listed, List<Reported> reported) =>
        reported.Near(other => other.Stride.ContactS, listed.ContactS, MatchedWithinS).FirstOrDefault(other =>
            (other.Stride.Side == listed.Side || other.Stride.Side == Side.Unknown || listed.Side == Side.Unknown)
            && Math.Abs(other.Stride.StrideEndS - listed.StrideEndS) <= MatchedWithinS);
}
