using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;

namespace Wearable.Training;

/// <summary>
/// Fits the layer that finishes a model of several pods, from the embeddings that their own trained variants give. The pods'
/// times are used only to pair their steps: their difference adds nothing measurable, and two clocks never quite agree.
/// </summary>
internal static class FusionTrainer
{
    private const double Penalty = 0.001;

    // Of the curves. What the legs add is learned from few people, and for some it is wrong; this hedges at no cost on average.
    private const float SacrumsOwnShare = 0.3f;

    /// <param name="trials">Of the sacrum, with the legs' streams beside it.</param>
    public static TableFusion Train(
        IReadOnlyList<Trial> trials, TableVariant sacrum, TableVariant leg, PodTrainingOptions options)
    {
        // A slope cannot be simulated for a leg, and a pair must agree on the force.
        List<Example> own = Extract(trials, sacrum, options.Seed);
        List<Example> legs = Extract([.. trials.SelectMany(trial => trial.BySensor().Skip(1))], leg, options.Seed + 1);
        var legEmbeddings = legs.Zip(ConfidenceRegression.Embeddings(leg, legs))
            .ToLookup(pair => Key(pair.First), pair => pair.Second);
        var pairs = own.Zip(ConfidenceRegression.Embeddings(sacrum, own))
            .SelectMany(pair => legEmbeddings[Key(pair.First)]
                .Select(embedding => (Example: pair.First, Embeddings: (short[])[.. pair.Second, .. embedding])))
            .ToList();
        if (pairs.Count(pair => pair.Example.IsRecorded) < VariantPlanner.LeastSteps)
        {
            throw new InputException(
                $"{trials[0].Entry.DataSet}: too few steps of the gait {Names.Of(sacrum.Layout.Gait)} were seen "
                + "by both the sacrum and a leg. Check that the sensors share a clock, and that the contacts have sides.");
        }

        using var scope = TorchRuntime.Enter();
        Folds folds = Folds.Split(pairs.ConvertAll(pair => pair.Example));
        List<short[]> rows = pairs.ConvertAll(pair => pair.Embeddings);
        FloatNetwork alone = FloatNetwork.Of(sacrum.Layers);
        List<float[]> targets = pairs.ConvertAll(pair => Hedge(sacrum.Layout, alone, pair.Example));
        FloatLayer[] heldOut = [.. Enumerable.Range(0, folds.Count).Select(fold => Fit(index => folds.OfExample[index] != fold))];
        float[] errorsBw = [.. pairs.Select((pair, index) => ConfidenceRegression.VerticalErrorBw(
            sacrum.Layout, heldOut[folds.OfExample[index]].Run(FloatNetwork.Inputs(pair.Embeddings)), pair.Example.Targets))];
        return new TableFusion(
            sacrum,
            leg,
            Quantizer.Quantize(new FloatNetwork([Fit(_ => true)]), rows, options.WeightBits)[0],
            ConfidenceRegression.Fit(rows, errorsBw, options.WeightBits));

        FloatLayer Fit(Func<int, bool> uses) => Ridge.Fit(
            [.. rows.Where((_, index) => uses(index)).Select(FloatNetwork.Inputs)],
            [.. targets.Where((_, index) => uses(index))],
            Penalty);
    }

    private static float[] Hedge(ModelLayout layout, FloatNetwork alone, Example example)
    {
        int events = layout.OutputsThrough(Quantity.ToeOff);
        return [.. alone.Run(example).Select((own, at) =>
            float.Lerp(example.Targets[at], own, at < events ? 0 : SacrumsOwnShare))];
    }

    private static (string, int, double) Key(Example example) => (example.Trial.Entry.Path, example.Copy, example.ContactS);

    private static List<Example> Extract(IReadOnlyList<Trial> trials, TableVariant variant, int seed) =>
        ExampleExtractor
            .Extract(
                Wearing.Of([.. trials.Where(trial => VariantPlanner.Teaches(trial, variant.Layout))], seed, slopes: false),
                variant)
            .FindAll(example => example.IsWhole);
}
