using Wearable.Core;
using Wearable.Core.Models;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;

namespace Wearable.Training;

/// <summary>Makes a general model's variants personal. What the person's lab did not measure stays as it was.</summary>
internal static class Adapter
{
    private const double CorrectionPenalty = 1;

    /// <summary>Variants that need a channel which the trials lack are left out, or a pod would prefer them unadapted.</summary>
    /// <param name="trials">Of one site.</param>
    public static List<TrainedVariant> Adapt(
        List<Trial> trials, PodTrainingOptions options, List<string> warnings, Action<double> advance)
    {
        List<TableVariant> general = [.. trials.Select(trial => trial.Gait).Distinct().Order().SelectMany(gait =>
            options.General!(trials[0].Stream.Site, gait).Table.Variants.Where(variant =>
                variant.Layout.Gait == gait && trials.Exists(trial => VariantPlanner.Teaches(trial, variant.Layout))))];
        if (general.Count == 0)
        {
            Trial first = trials[0];
            throw new InputException(
                $"{options.General!(first.Stream.Site, first.Gait).Name} has no variant for the gait {Names.Of(first.Gait)} "
                + $"and the {Names.Of(first.Stream.Site)}'s {Names.List(first.Stream.Channels)}. "
                + "Adapt another model, or give --method to train afresh.");
        }

        general = VariantPlanner.Wanted(general, variant => variant.Layout, options.OnlyFor);
        warnings.AddRange(trials
            .Where(trial => !general.Exists(variant => VariantPlanner.Teaches(trial, variant.Layout)) && options.OnlyFor is null)
            .Select(trial => $"Left out {trial.Entry.Path}: the general model has no variant for it."));
        Wearing[] wearings = Wearing.Of(trials, options.Seed);
        return general.ConvertAll(variant => Adapt(
            variant, Array.FindAll(wearings, wearing => VariantPlanner.Teaches(wearing.Trial, variant.Layout)), options,
            share => advance(share / general.Count)));
    }

    private static TrainedVariant Adapt(TableVariant general, Wearing[] wearings, PodTrainingOptions options, Action<double> advance)
    {
        ModelLayout layout = general.Layout;
        FloatNetwork network = FloatNetwork.Of(general.Layers, layout.IsPointwise);
        int points = layout.Find(Quantity.ForceZ)!.Count;
        List<Example> examples = ExampleExtractor.Cut(wearings, general)
            .FindAll(example => example.HasVerticalForce(layout))
            .ConvertAll(example => example with
            {
                Targets = [.. example.Targets.Zip(
                    network.Run(layout, example), (measured, estimated) => float.IsFinite(measured) ? measured : estimated)],
            });
        int steps = VariantPlanner.RequireSteps(examples, wearings, layout.Gait);
        Folds folds = Folds.Split(examples);
        Attempt attempt;
        float[] errorsBw;
        if (layout.IsPointwise)
        {
            network = Correct(
                network, [.. examples.SelectMany(example => example.Points)],
                [.. examples.SelectMany(example => Enumerable.Range(0, points).Select(point =>
                    example.Targets.Where((_, at) => at % points == point).ToArray()))],
                penalty: 0.01);
            errorsBw = [.. examples.Select(example =>
                ConfidenceRegression.VerticalErrorBw(layout, network.Run(layout, example), example.Targets))];
            attempt = new Attempt(AdaptedMethod.MethodName, "last layer", double.NaN);
            advance(1);
        }
        else
        {
            var method = new AdaptedMethod(
                network, layout.StepsPerRow, Math.Min(general.Layers[^1].InputCount, layout.OutputCount),
                examples.DistinctBy(example => example.Trial.Entry.Path).Count() > 2);
            var search = new Search(layout, examples, folds, options.Seed);
            Candidate chosen = search.Try(method, [.. method.Settings], advance).MinBy(candidate => candidate.Error)!;
            (network, errorsBw) = (search.Fit(chosen), search.HeldOutErrorsBw(chosen));
            attempt = new Attempt(method.Name, chosen.Setting.Description, chosen.Error);
        }

        FloatNetwork? speed = AdaptSpeed(general, examples);
        FloatNetwork? side = general.Side is null ? null : FloatNetwork.Of([general.Side]);
        bool isSideTooWide = general.Side?.Weights.Any(weight => Math.Abs((int)weight) >> (options.WeightBits - 1) > 0) == true;
        TableVariant stored = Quantizer.Store(
            layout, isSideTooWide ? Quantize(side) : general.Side, Quantize(speed), network, examples, errorsBw,
            options.WeightBits);
        return new TrainedVariant(stored, side, speed, network, [attempt], steps, folds.Kind);

        StoredLayer? Quantize(FloatNetwork? head) =>
            head is null ? null : Quantizer.Quantize(head, examples.Select(example => example.Row), options.WeightBits)[0];
    }

    // A pointwise network was taught with the general speed as an input, and must go on getting that.
    private static FloatNetwork? AdaptSpeed(TableVariant general, List<Example> examples)
    {
        List<Example> timed = examples.FindAll(example => VariantPlanner.TeachesSpeed(example, general.Layout));
        FloatNetwork? speed = general.Speed is null ? null : FloatNetwork.Of([general.Speed]);
        return speed is null || general.Layout.IsPointwise
            || timed.Count(example => example.IsRecorded) < VariantPlanner.LeastSteps
            ? speed
            : Correct(
                speed, timed.ConvertAll(example => example.Row[..general.Speed!.InputCount]),
                timed.ConvertAll(example => new[] { (float)example.SpeedMps }), CorrectionPenalty);
    }

    // Adds to the last layer a ridge regression of what the network misses.
    private static FloatNetwork Correct(FloatNetwork network, List<short[]> rows, List<float[]> targets, double penalty)
    {
        using var scope = TorchRuntime.Enter();
        var before = new FloatNetwork([.. network.Layers.SkipLast(1)]);
        FloatLayer last = network.Layers[^1];
        List<float[]> inputs = rows.ConvertAll(row => before.Run(FloatNetwork.Inputs(row)));
        FloatLayer change = Ridge.Fit(inputs, [.. inputs.Zip(targets, (row, wanted) => Add(wanted, last.Run(row), -1))], penalty);
        return new FloatNetwork([
            .. before.Layers,
            last with { Weights = Add(last.Weights, change.Weights, 1), Biases = Add(last.Biases, change.Biases, 1) }]);

        static float[] Add(float[] first, float[] second, int sign) => [.. first.Zip(second, (one, other) => one + sign * other)];
    }
}
