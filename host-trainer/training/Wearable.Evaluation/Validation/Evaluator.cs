using System.Diagnostics;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Scoring;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Networks.Running;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Training;

namespace Wearable.Evaluation.Validation;

/// <summary>
/// Scores a model, or a way of training one. Either way a pod model's figures come from a quantized table running in Core.
/// </summary>
/// <param name="Sites">Those to score. Trials of the other leg may still train.</param>
internal sealed record Evaluator(IReadOnlyList<Trial> Trials, IReadOnlyList<Site> Sites)
{
    /// <summary>Whether only the first fold of people is tested, as it always is for desktop networks.</summary>
    public bool OneFold { get; init; }

    /// <param name="own">Null for the shipped models.</param>
    public EvaluationResult Score(ModelFile? own) => Score(new PodPlayer(own), [WearFault.None])[0];

    public EvaluationResult CrossValidate(Scenario scenario, TrainingOptions options, Action<double> advance) =>
        CrossValidate(scenario, options, [WearFault.None], advance)[0];

    /// <summary>A result for each fault.</summary>
    public List<EvaluationResult> Score(IPlayer player, IReadOnlyList<WearFault> faults)
    {
        RequireSomeScored();
        Trial[] scored = [.. (OneFold ? Split.Folds(Trials).First().SelectMany(own => own) : Trials).Where(IsScored)];
        return [.. faults.Select(fault =>
        {
            TestedTrial[] tested = Parallelism.Map(scored, trial => Test(trial.With(fault), player, null));
            string names = string.Join(", ", tested.Select(trial => trial.Model.Name).Distinct());
            long? bytes = player.Bytes is > 0 and var size ? size : null;
            return Result(tested, fault, isGiven: true) with { Model = names, ModelBytes = bytes };
        })];
    }

    /// <summary>Refuses what the data or the method cannot do, so that a long comparison stops before it starts.</summary>
    public void RequirePossible(Scenario scenario, TrainingOptions options)
    {
        RequireSomeScored();
        if (scenario == Scenario.Adapted && options.DesktopMethod is not null)
        {
            throw new InputException("--scenario adapted is for a pod's models. Choose another --scenario or --method.");
        }

        _ = Split.For(scenario, Trials, OneFold);
        _ = options.DesktopMethod is null ? null : DesktopTrainer.Plan(Trials, options);
    }

    /// <summary>A result for each fault, which training never sees.</summary>
    /// <param name="advance">Told of each finished share of the work, from any thread; the shares add up to 1.</param>
    public List<EvaluationResult> CrossValidate(
        Scenario scenario, TrainingOptions options, IReadOnlyList<WearFault> faults, Action<double> advance)
    {
        RequirePossible(scenario, options);
        List<Split> splits = Split.For(scenario, Trials, OneFold || options.DesktopMethod is { IsNetwork: true });
        List<TestedTrial>[] tested = [.. faults.Select(_ => new List<TestedTrial>())];
        List<(Fitted Model, double TrainingS)> models = [];
        Dictionary<IReadOnlyList<Trial>, ModelFile> generals = [];
        foreach (Split split in splits)
        {
            // The whole search runs again on each split's training trials, so nothing is chosen with the test in view.
            TrainingOptions own = options with
            {
                OnlyFor = split.Test,
                General = General(split, options, generals),
                Unlabelled =
                [
                    .. options.Unlabelled.Where(trial => !split.Test.Any(test => test.Entry.Person == trial.Entry.Person)),
                ],
            };
            var clock = Stopwatch.StartNew();
            Fitted model = Train(split.Training, own, share => advance(share / splits.Count));
            models.Add((model, clock.Elapsed.TotalSeconds));
            foreach ((WearFault fault, List<TestedTrial> results) in faults.Zip(tested))
            {
                results.AddRange(split.Test.Where(IsScored)
                    .Select(trial => Test(trial.With(fault), model.Player, model.Unquantized)));
            }
        }

        string methods = string.Join(
            ", ", models.SelectMany(model => model.Model.Methods).Distinct().Order(StringComparer.Ordinal));
        return [.. faults.Zip(tested, (fault, results) =>
            Result([.. results.OrderBy(trial => trial.Trial.Entry.Person, StringComparer.Ordinal)], fault, isGiven: false) with
            {
                Method = options.Method ?? (scenario == Scenario.Adapted ? "best" : $"best ({methods})"),
                Scenario = Names.Of(scenario),
                Signals = options.Signals is { } signals ? Names.Of(signals) : null,
                Settings = options.DesktopMethod is { IsNetwork: true } network ? Hyperparameter.Choose(network, options) : null,
                TrainingS = models.Average(model => model.TrainingS),
                ModelBytes = (long)models.Average(model => model.Model.Player.Bytes),
            })];
    }

    private Func<Site, Core.Gait, ModelFile>? General(
        Split split, TrainingOptions options, Dictionary<IReadOnlyList<Trial>, ModelFile> trained)
    {
        if (split.General is not { } others)
        {
            return null;
        }

        if (others.Count == 0)
        {
            string dataSet = split.Test[0].Entry.DataSet;
            return (site, gait) => ModelFile.Shipped(site, gait) is var shipped && !shipped.Description.WasTrainedOn(dataSet)
                ? shipped
                : throw new InputException(
                    $"{dataSet} has one person, so the shipped model would be adapted, and that was trained on a set of this "
                    + "name. Add other people, or use --scenario personal.");
        }

        if (!trained.TryGetValue(others, out ModelFile? general))
        {
            trained[others] = general = Trainer.Train(others, options with { OnlyFor = Trials }, _ => { }).File;
        }

        return (_, _) => general;
    }

    private static Fitted Train(IReadOnlyList<Trial> trials, TrainingOptions options, Action<double> advance)
    {
        if (options.DesktopMethod is { } method)
        {
            return new Fitted(new DesktopPlayer(DesktopTrainer.Train(trials, options, advance)), null, [method.Name]);
        }

        TrainedModel model = Trainer.Train(trials, options, advance);
        return new Fitted(
            new PodPlayer(model.File),
            trials[0].Others.Count > 0 ? null : new PodPlayer(model.File, Unquantized),
            [.. model.Variants.Select(variant => variant.Attempts[0].Method)]);

        StepModel Unquantized(ChosenModel chosen)
        {
            TrainedVariant variant = model.Variants[Array.IndexOf(model.Table.Variants, chosen.Variant)];
            return new StepModel(chosen.Variant.Layout, variant.FloatSide, variant.FloatSpeed, variant.FloatNetwork);
        }
    }

    private static TestedTrial Test(Trial trial, IPlayer player, IPlayer? unquantized)
    {
        var clock = Stopwatch.StartNew();
        return new TestedTrial(trial, player.Test(trial))
        {
            ReplayS = clock.Elapsed.TotalSeconds,
            FloatReplay = unquantized?.Test(trial),
        };
    }

    private EvaluationResult Result(IReadOnlyList<TestedTrial> tested, WearFault fault, bool isGiven) => new(
        Names.List(Sites),
        [.. tested.GroupBy(trial => (trial.Trial.Entry.DataSet, trial.Trial.Gait)).Select(set =>
        {
            bool seen = isGiven && set.First().Model.Description.WasTrainedOn(set.Key.DataSet);
            DataSetResult result = DataSetResult.Of([.. set], seen, mayShift: isGiven && !seen);
            return result.Scores.Steps > 0
                ? result
                : throw new InputException(
                    $"{set.Key.DataSet} has no step to score: a trial's first 1.5 s and last 0.5 s do not count. "
                    + "Give longer trials.");
        })])
    {
        IsOfOneFold = OneFold && Split.Folds(Trials).Skip(1).Any(),
        Fault = fault == WearFault.None ? null : Names.Of(fault),
        ReplayMsPerStep = 1000 * tested.Sum(trial => trial.ReplayS) / tested.Sum(trial => trial.Replay.Steps.Count),
    };

    private bool IsScored(Trial trial) => Sites.Contains(trial.Stream.Site) && trial.Contacts.Any();

    private void RequireSomeScored()
    {
        if (!Trials.Any(IsScored))
        {
            throw new InputException(
                $"{Trials[0].Entry.DataSet} has no sensor with measured contacts at the {Names.List(Sites)}. Check --site.");
        }
    }

    private sealed record Fitted(IPlayer Player, IPlayer? Unquantized, string[] Methods);
}
