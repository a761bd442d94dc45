using Wearable.Core.Models;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Forms;
using Wearable.Training.Quantization;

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

    private static TrainedVariant Adapt(
        TableVariant general, Wearing[] wearings, PodTrainingOptions options, Action<double> advance)
    {
        ModelLayout layout = general.Layout;
        IFormTrainer form = FormTrainers.Of(layout);
        FloatNetwork network = form.Network(general.Layers);
        List<Example> examples = ExampleExtractor.Extract(wearings, general)
            .FindAll(example => example.HasVerticalForce(layout))
            .ConvertAll(example => example with
            {
                Targets = [.. example.Targets.Zip(
                    network.Run(example), (measured, estimated) => float.IsFinite(measured) ? measured : estimated)],
            });
        int steps = VariantPlanner.RequireSteps(examples, wearings, layout.Gait);
        Folds folds = Folds.Split(examples);
        Fitted fitted = form.Adapt(new Lesson(layout, examples, folds, options), network, advance);
        FloatNetwork? speed = AdaptSpeed(general, examples);
        FloatNetwork? side = general.Side is null ? null : FloatNetwork.Of([general.Side]);
        bool isSideTooWide = general.Side?.Weights.Any(weight => Math.Abs((int)weight) >> (options.WeightBits - 1) > 0) == true;
        TableVariant stored = Quantizer.Store(
            layout, isSideTooWide ? Quantize(side) : general.Side, Quantize(speed), fitted.Network, examples, fitted.ErrorsBw,
            options.WeightBits);
        return new TrainedVariant(stored, side, speed, fitted.Network, fitted.Attempts, steps, folds.Kind);

        StoredLayer? Quantize(FloatNetwork? head) =>
            head is null ? null : Quantizer.Quantize(head, examples.Select(example => example.Row), options.WeightBits)[0];
    }

    private static FloatNetwork? AdaptSpeed(TableVariant general, List<Example> examples)
    {
        List<Example> timed = examples.FindAll(example => VariantPlanner.TeachesSpeed(example, general.Layout));
        FloatNetwork? speed = general.Speed is null ? null : FloatNetwork.Of([general.Speed]);
        return speed is null || FormTrainers.Of(general.Layout).ReadsSpeed
            || timed.Count(example => example.IsRecorded) < VariantPlanner.LeastSteps
            ? speed
            : LastLayer.Correct(
                speed, timed.ConvertAll(example => example.Row[..general.Speed!.InputCount]),
                timed.ConvertAll(example => new[] { (float)example.SpeedMps }), CorrectionPenalty);
    }
}
