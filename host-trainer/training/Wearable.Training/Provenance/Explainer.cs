using Wearable.Core;
using Wearable.Core.Models;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Provenance;

/// <summary>Traces a pod model's estimates, and its errors, back to the trials that it learns from.</summary>
internal sealed class Explainer
{
    // Times the typical trial's error. A sound trial at the edge of the data can have the first, but then it helps the others.
    private const double SuspectError = 2.5, WrongError = 4;
    private const int MostFolds = 5;

    private readonly ModelFile _model;
    private readonly TableVariant _variant;
    private readonly List<Trial> _trials;
    private readonly List<List<Example>> _examples;

    /// <param name="model">Gives the features and tells the sides.</param>
    public Explainer(IReadOnlyList<Trial> trials, ModelFile model, int seed)
    {
        _model = model;
        _variant = model.Table.Variants.FirstOrDefault(variant =>
                variant.Layout.Form.ReadsFeatures && trials.All(trial => VariantPlanner.Teaches(trial, variant.Layout)))
            ?? throw new InputException(
                $"{model.Name} has no variant that reads whole steps and fits every trial of {trials[0].Entry.DataSet}. "
                + "Give --model one trained on them with ser, linear or mlp, and choose a gait with --gait.");
        _trials = [.. trials];
        var byTrial = ExampleExtractor.Extract(Wearing.Of(trials, seed), _variant)
            .Where(example => example.HasVerticalForce(Layout))
            .GroupBy(example => example.Trial.Entry.Path, (_, examples) => examples.ToList());
        _examples = [.. byTrial.Where(examples => examples.Count(example => example.IsRecorded) > 1)];
        if (_examples.Count < 3)
        {
            throw new InputException(
                $"{trials[0].Entry.DataSet}: only {_examples.Count} trials have steps with a measured force, "
                + "and explaining needs 3. Add trials.");
        }
    }

    private ModelLayout Layout => _variant.Layout;

    /// <param name="estimate">A recording whose estimate to trace: the step nearest a time, or else all of them.</param>
    public Explanation Explain((string Name, ImuStream Stream, double? AtS)? estimate)
    {
        using var scope = TorchRuntime.Enter();
        var standIn = new StandIn(Layout, _examples);
        bool byPerson = _examples.DistinctBy(own => Entry(own).Person).Count() > 2;
        List<string> groups = [.. _examples.Select(GroupOf).Distinct()];
        List<TrialEffect> effects = Effects(standIn, [.. _examples.Select(own => groups.IndexOf(GroupOf(own)) % MostFolds)]);
        double typicalBw = effects.Select(effect => effect.ErrorBw).Order().ElementAt(effects.Count / 2);
        effects = [.. effects.Select(effect =>
            effect.Suspicion is null && effect.ErrorBw > (effect.HarmBw > 0 ? SuspectError : WrongError) * typicalBw
                ? effect with { Suspicion = Unlike }
            : effect)];
        effects.AddRange(_trials.ExceptBy(_examples.Select(Entry), trial => trial.Entry).Select(trial => new TrialEffect(
            trial.Entry.Path, trial.Entry.Subject, 0, double.NaN, double.NaN,
            trial.Has(Quantity.ForceZ) ? Unmatched : "it has no vertical force, so it teaches nothing")));
        return new Explanation(
            _model.Name, Names.Of(Layout.Site), Names.Of(Layout.Gait), byPerson ? "people" : "trials", typicalBw,
            [.. effects.OrderBy(effect => effect.Suspicion is null).ThenByDescending(effect => effect.HarmBw)],
            estimate is var (name, stream, atS) ? Trace(standIn, name, stream, atS) : null);

        string GroupOf(List<Example> own) => byPerson ? Entry(own).Person : Entry(own).Path;
    }

    private static string Unmatched => "few of its contacts match a step: check its activity, sides and clock";

    private static string Unlike =>
        "its force is far from what the other trials suggest: check that force and movement are of the same run";

    private static TrialEntry Entry(List<Example> own) => own[0].Trial.Entry;

    // Over about a step, as force is scored, and not over all the points of a row.
    private double ErrorBw(Tensor estimates, Tensor forces) =>
        Matrices.Error(estimates, forces).item<double>()
        * Math.Sqrt(Math.Max(
            1, forces.shape[1] * Layout.Find(Quantity.ForceZ)!.SpacingDeg / Recipes.Of(Layout).ScoredDeg));

    private List<TrialEffect> Effects(StandIn standIn, int[] folds)
    {
        List<List<Example>> recorded = _examples.ConvertAll(own => own.FindAll(example => example.IsRecorded));
        Tensor[] rows = [.. recorded.Select(standIn.Rows)];
        Tensor[] forces = [.. recorded.Select(own => standIn.Forces(own.Select(example => example.Targets)))];
        var tests = folds.Index().GroupBy(trial => trial.Item, trial => trial.Index).ToDictionary(fold => fold.Key, fold => (
            Rows: cat([.. fold.Select(trial => rows[trial])]),
            Forces: cat([.. fold.Select(trial => forces[trial])]),
            Weights: standIn.Fit(trial => folds[trial] != fold.Key)));
        return [.. recorded.Select((own, trial) =>
        {
            using var scope = NewDisposeScope();
            Tensor estimates = rows[trial].mm(tests[folds[trial]].Weights);
            double harmBw = tests.Where(test => test.Key != folds[trial]).Average(test =>
                ErrorBw(test.Value.Rows.mm(test.Value.Weights), test.Value.Forces)
                - ErrorBw(
                    test.Value.Rows.mm(standIn.Fit(other => other != trial && folds[other] != test.Key)),
                    test.Value.Forces));
            int listed = _trials.Where(given => given.Entry == Entry(own))
                .Sum(given => given.Contacts.Count(contact => contact.ContactS > given.Stream.StartS + 2));
            string? suspicion = 2 * own.Count < listed
                ? Unmatched
                : TrialCheck.Sides(_variant, own) ?? TrialCheck.Force(Layout, own, forces[trial], estimates);
            return new TrialEffect(
                Entry(own).Path, Entry(own).Subject, own.Count, ErrorBw(estimates, forces[trial]), harmBw, suspicion);
        })];
    }

    private EstimateSources Trace(StandIn standIn, string name, ImuStream stream, double? atS)
    {
        List<Example> steps = stream.Channels.HasFlag(Layout.Channels)
            ? ExampleExtractor.ExtractUnmeasured(stream, _variant)
            : throw new InputException(
                $"{name} lacks some of {Names.List(Layout.Channels)}, which the model reads. Use another recording.");
        steps = atS is null ? steps : [.. steps
            .Where(step => Math.Abs(step.ContactS - atS.Value) < 1)
            .OrderBy(step => Math.Abs(step.ContactS - atS.Value))
            .Take(1)];
        if (steps.Count == 0)
        {
            throw new InputException(
                $"{name} has no step of the gait {Names.Of(Layout.Gait)}{(atS is null ? "" : $" near {atS} s")}. "
                + "wearable replay lists its steps.");
        }

        Tensor rows = standIn.Rows(steps), estimates = rows.mm(standIn.Fit(_ => true));
        FloatNetwork network = FloatNetwork.Of(_variant.Layers);
        double[] weights = standIn.Weights(rows);
        return new EstimateSources(
            name, steps[0].ContactS, steps[^1].ContactS, steps.Count,
            ErrorBw(estimates, standIn.Forces(steps.Select(step => network.Run(step)))),
            [.. _examples.Select((own, trial) =>
            {
                using var scope = NewDisposeScope();
                return new TrialSource(
                    Entry(own).Path, Entry(own).Subject, Entry(own).SpeedMps, 100 * weights[trial],
                    ErrorBw(rows.mm(standIn.Fit(other => other != trial)), estimates));
            }).OrderByDescending(source => source.WeightPercent)]);
    }
}
