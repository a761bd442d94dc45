using Wearable.DataSets;
using Wearable.IO;

namespace Wearable.Evaluation.Validation;

/// <summary>Trials to train one model on, and the trials that test it.</summary>
internal sealed record Split(IReadOnlyList<Trial> Training, IReadOnlyList<Trial> Test)
{
    private const int FoldsOfPeople = 5;

    /// <summary>For a model that is adapted: the trials of its general model, or none for the shipped one.</summary>
    public IReadOnlyList<Trial>? General { get; init; }

    /// <summary>Each fold's people, and each person's trials. A fold is every fifth person, by name.</summary>
    public static IEnumerable<List<List<Trial>>> Folds(IReadOnlyList<Trial> trials) => trials
        .GroupBy(trial => trial.Entry.Person).OrderBy(person => person.Key, StringComparer.Ordinal).Index()
        .GroupBy(person => person.Index % FoldsOfPeople, person => person.Item.ToList()).Select(fold => fold.ToList());

    /// <param name="oneFold">Whether only the first fold's people are tested.</param>
    public static List<Split> For(Scenario scenario, IReadOnlyList<Trial> trials, bool oneFold = false)
    {
        var folds = Folds(trials).Take(oneFold ? 1 : FoldsOfPeople)
            .Select(people => (People: people, Split: Holding(trials, people.SelectMany(own => own))))
            .ToList();
        if (scenario == Scenario.Others)
        {
            return trials.Any(trial => trial.Entry.Person != trials[0].Entry.Person)
                ? folds.ConvertAll(fold => fold.Split)
                : throw new InputException(
                    $"{trials[0].Entry.Person} is the only person, so no other can train. Use --scenario personal.");
        }

        List<Split> personal = [.. from fold in folds
                                   from own in fold.People
                                   let held = HeldBackOfEachGait(own)
                                   where held.Count > 0
                                   let general = scenario == Scenario.Adapted ? fold.Split.Training : null
                                   select Holding(own, held) with { General = general }];
        return personal.Count == 0
            ? throw new InputException(
                $"{trials[0].Entry.DataSet}: nobody has a second trial of one gait to test on. "
                + "Add trials, or use --scenario others.")
            : scenario == Scenario.Everyone ? [Holding(trials, personal.SelectMany(split => split.Test))] : personal;
    }

    /// <summary>
    /// Neighbouring steps are too alike to test on: the last wearing, or else the middle speed, or the last trial.
    /// </summary>
    public static IEnumerable<Trial> HeldBack(List<Trial> own)
    {
        var sessions = own.GroupBy(trial => trial.Entry.Session).ToList();
        var speeds = own.GroupBy(trial => trial.Entry.SpeedMps).OrderBy(speed => speed.Key).ToList();
        return sessions.Count > 1 ? sessions[^1]
            : speeds.Count > 1 ? speeds[speeds.Count / 2]
            : own.Where(trial => trial.Entry == own[^1].Entry);
    }

    public static Split Holding(IEnumerable<Trial> all, IEnumerable<Trial> held)
    {
        List<Trial> test = [.. held];
        HashSet<string> paths = [.. test.Select(trial => trial.Entry.Path)];
        return new Split([.. all.Where(trial => !paths.Contains(trial.Entry.Path))], test);
    }

    // Each gait has a model of its own, which needs a trial with force left to fit.
    private static List<Trial> HeldBackOfEachGait(List<Trial> own) => [.. own
        .Where(trial => trial.Reference.HasForce || !own.Exists(other => other.Reference.HasForce)).GroupBy(trial => trial.Gait)
        .Where(gait => gait.DistinctBy(trial => trial.Entry.Path).Count() > 1).SelectMany(gait => HeldBack([.. gait]))];
}
