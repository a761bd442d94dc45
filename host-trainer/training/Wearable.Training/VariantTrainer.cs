using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;

namespace Wearable.Training;

/// <summary>Trains one variant, in the order that a pod uses its parts: side, speed, then the network.</summary>
/// <param name="tableShare">The part of the table that this variant may fill.</param>
internal sealed class VariantTrainer(Wearing[] wearings, ModelLayout layout, double tableShare, PodTrainingOptions options)
{
    private const int LeastSteps = VariantPlanner.LeastSteps;

    public TrainedVariant Train(Action<double> advance)
    {
        ModelLayout oneStep = layout.WithStepsPerRow(1);
        List<Example> sided = layout.Site != Site.Sacrum || layout.LateralFeatures.Length == 0
            ? []
            : ExampleExtractor.Cut(wearings, oneStep, mirrors: true).FindAll(example => example.MeasuredSide != Side.Unknown);
        (FloatNetwork? floatSide, StoredLayer? side) = Head(sided, SideClassifier.Fit);

        bool mirrors = side is not null || layout.Site != Site.Sacrum;
        List<Example> all = ExampleExtractor.Cut(wearings, layout, mirrors, side);
        (FloatNetwork? floatSpeed, StoredLayer? speed) =
            Head(all.FindAll(example => VariantPlanner.TeachesSpeed(example, layout)), SpeedRegression.Fit);

        List<Example> examples = layout.IsPointwise
            ? ExampleExtractor.Cut(wearings, layout, mirrors, side, speed).FindAll(example => example.Targets.Any(float.IsFinite))
            : all.FindAll(example => example.IsWhole);
        int steps = VariantPlanner.RequireSteps(examples, wearings, layout.Gait);
        Folds folds = Folds.Split(examples);
        Fitted fitted = layout.IsPointwise
            ? FitPointwise(examples, advance)
            : FitBest(
                new Search(layout, examples, folds, options.Seed),
                (side?.InputCount ?? 0) + (speed?.InputCount ?? 0) + 8,
                advance);
        TableVariant stored = Quantizer.Store(
            layout.WithStepsPerRow(fitted.StepsPerRow), side, speed, fitted.Network, examples, fitted.ErrorsBw,
            options.WeightBits);
        return new TrainedVariant(stored, floatSide, floatSpeed, fitted.Network, fitted.Attempts, steps, folds.Kind);
    }

    private (FloatNetwork?, StoredLayer?) Head(
        List<Example> examples,
        Func<ModelLayout, IReadOnlyList<Example>, FloatNetwork> fit)
    {
        if (examples.Count(example => example.IsRecorded) < LeastSteps)
        {
            return (null, null);
        }

        FloatNetwork network = fit(layout.WithStepsPerRow(1), examples);
        return (network, Quantizer.Quantize(network, examples.Select(example => example.Row), options.WeightBits)[0]);
    }

    private Fitted FitPointwise(List<Example> examples, Action<double> advance)
    {
        FloatNetwork network = LimMethod.Fit(layout, examples, options.Seed);
        advance(1);
        return new Fitted(
            network,
            1,

            // Not held out: 20 units learn too little of any one example for that to flatter them much.
            [.. examples.Select(example =>
                ConfidenceRegression.VerticalErrorBw(layout, network.Run(layout, example), example.Targets))],
            [new Attempt(LimMethod.Name, $"7-20-{layout.Outputs.Length} at {layout.Outputs[0].Count} points", double.NaN)]);
    }

    private Fitted FitBest(Search search, int headInputs, Action<double> advance)
    {
        List<IMethod> methods =
        [
            .. options.Competitors.Where(method => options.Method is null || method.Name == options.Method),
        ];
        if (methods.Exists(IsAffordable))
        {
            methods.RemoveAll(method => !IsAffordable(method));
        }

        List<Candidate> tried = [.. methods.SelectMany(method => search.Try(
            method,
            [.. method.Settings.Where(setting => PodBudget.Allows(layout, setting, headInputs, tableShare))
                .DefaultIfEmpty(method.Settings.MinBy(setting => PodBudget.MultiplyAdds(layout, setting))!)],
            share => advance(share / methods.Count)))];
        Candidate chosen = search.Choose(tried);
        return new Fitted(
            search.Fit(chosen),
            chosen.Setting.StepsPerRow,
            search.HeldOutErrorsBw(chosen),
            [
                .. tried
                    .OrderBy(candidate => candidate.Error)
                    .Prepend(chosen)
                    .DistinctBy(candidate => candidate.Method)
                    .Select(candidate => new Attempt(candidate.Method.Name, candidate.Setting.Description, candidate.Error)),
            ]);

        bool IsAffordable(IMethod method) =>
            method.Settings.Any(setting => PodBudget.Allows(layout, setting, headInputs, tableShare));
    }

    private sealed record Fitted(FloatNetwork Network, int StepsPerRow, float[] ErrorsBw, List<Attempt> Attempts);
}
