using System.Text.Json.Serialization;
using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Recordings;

namespace Wearable.Evaluation.Scoring;

internal sealed record TestedTrial(Trial Trial, Replay Replay)
{
    /// <summary>The same model before quantization, where it was just trained.</summary>
    public Replay? FloatReplay { get; init; }

    /// <summary>How long the replay took.</summary>
    public double ReplayS { get; init; }

    public UsedModel Model => Replay.Models[Trial.Gait];
}

internal sealed record PersonResult(
    string Subject, Scores Scores, double MeanCurveVerticalRmseBw, [property: JsonIgnore] IReadOnlyList<ScoredStep> Steps);

/// <summary>Our strides and another program's, on the trials for which the data set has that program's results.</summary>
internal sealed record PeerComparison(StrideScores Ours, StrideScores Peer);

/// <summary>The figures of one data set in one gait. The names are the JSON keys.</summary>
/// <param name="Imu">worn, markers or simulated.</param>
/// <param name="CutAtReferenceEvents">Whether short trials were cut to one stride, and that repeated.</param>
/// <param name="TrainedOnThisSet">Whether a given model has seen this set, so that its people are not unseen.</param>
/// <param name="ShiftMs">For another lab's set: how much later its force is taken to be, for <paramref name="Shifted"/>.</param>
internal sealed record DataSetResult(
    string Name,
    string Gait,
    string Imu,
    string Channels,
    bool CutAtReferenceEvents,
    bool TrainedOnThisSet,
    Scores Scores,
    int? ShiftMs,
    Scores? Shifted,
    int ExtraContacts,
    double MeanCurveVerticalRmseBw,
    double MeanCurveForeAftRmseBw,
    double FloatVerticalRmseBw,
    StrideScores Strides,
    PeerComparison? AgainstPeer,
    IReadOnlyList<MetricError> MetricErrors,
    ConfidenceScores? Confidence,
    WholeCycleResult? WholeCycle,
    IReadOnlyList<PersonResult> People)
{
    private const int LargestShiftMs = 20;

    public static DataSetResult Of(IReadOnlyList<TestedTrial> tested, bool trainedOnThisSet, bool mayShift)
    {
        Gait gait = tested[0].Trial.Gait;
        List<TestedTrial[]> people = [.. tested.GroupBy(trial => trial.Trial.Entry.Subject).Select(person => person.ToArray())];
        List<IReadOnlyList<ScoredStep>> steps = Steps(trial => trial.Replay, 0);
        Scores unshifted = Overall(steps);
        int[] shiftsMs = mayShift && double.IsFinite(unshifted.VerticalRmseBw)
            ? [.. Enumerable.Range(-LargestShiftMs, 2 * LargestShiftMs + 1).OrderBy(Math.Abs)]
            : [];
        var best = Parallelism.Map(shiftsMs, shiftMs => Tuple.Create(shiftMs, Overall(Steps(trial => trial.Replay, shiftMs))))
            .MinBy(shifted => shifted.Item2.VerticalRmseBw);
        double[] baselines = MeanCurveBaseline.RmseBwByPerson(steps, Quantity.ForceZ);
        return new DataSetResult(
            tested[0].Trial.Entry.DataSet,
            Names.Of(gait),
            string.Join(", ", tested.Select(trial => Names.Of(trial.Trial.Entry.Origin)).Distinct()),
            string.Join("; ", tested.Select(trial => trial.Model.Inputs).Distinct()),
            tested.Any(trial => trial.Trial.IsLooped),
            trainedOnThisSet,
            unshifted,
            best?.Item1,
            best?.Item2,
            tested.Sum(trial => new StepScorer(trial.Replay, trial.Trial.Reference, gait).CountExtra()),
            baselines.Mean(),
            MeanCurveBaseline.RmseBwByPerson(steps, Quantity.ForceX).Mean(),
            tested[0].FloatReplay is null ? double.NaN : Overall(Steps(trial => trial.FloatReplay!, 0)).VerticalRmseBw,
            ScoreStrides(tested, trial => StrideScores.Of(trial.Replay)),
            Compare(tested),
            MetricError.Of(steps),
            ConfidenceScores.Of((best is null ? steps : Steps(trial => trial.Replay, best.Item1)).SelectMany(own => own)),
            WholeCycleResult.Of(people),
            [.. people.Select((trials, person) => new PersonResult(
                trials[0].Trial.Entry.Subject, Scores.OfSteps(steps[person], gait), baselines[person], steps[person]))]);

        List<IReadOnlyList<ScoredStep>> Steps(Func<TestedTrial, Replay> replay, int shiftMs) => [.. people.Select(trials => trials
            .SelectMany(trial => new StepScorer(replay(trial), trial.Trial.Reference.Shift(shiftMs / 1000.0), gait).Score())
            .ToList())];

        Scores Overall(List<IReadOnlyList<ScoredStep>> byPerson) =>
            Scores.OverPeople([.. byPerson.Select(own => Scores.OfSteps(own, gait))]);
    }

    private static PeerComparison? Compare(IReadOnlyList<TestedTrial> tested)
    {
        Dictionary<string, List<Contact>?> peers = tested
            .Where(trial => !trial.Trial.IsLooped)
            .Select(trial => trial.Trial.Entry.Path)
            .Distinct()
            .ToDictionary(path => path, path => StridesFile.ReadFor(path, "peer"));
        List<TestedTrial> shared = [.. tested.Where(trial => Peer(trial) is not null)];
        return shared.Count == 0 ? null : new PeerComparison(
            ScoreStrides(shared, trial => StrideScores.Of(trial.Replay)),
            ScoreStrides(shared, trial => Peer(trial)!.Select(stride => new StrideScores.Reported(stride))));

        List<Contact>? Peer(TestedTrial trial) => peers.GetValueOrDefault(trial.Trial.Entry.Path);
    }

    private static StrideScores ScoreStrides(
        IEnumerable<TestedTrial> tested,
        Func<TestedTrial, IEnumerable<StrideScores.Reported>> reported) =>
        StrideScores.Score(tested.GroupBy(trial => trial.Trial.Entry.Subject)
            .Select(person => person.Select(trial => (trial.Trial.Contacts, reported(trial)))));
}
