using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Forms;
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
        List<Example> sided = !Sites.SeesBothFeet(layout.Site) || layout.LateralFeatures.Length == 0
            ? []
            : ExampleExtractor.Extract(wearings, oneStep, mirrors: true)
                .FindAll(example => example.MeasuredSide != Side.Unknown);
        (FloatNetwork? floatSide, StoredLayer? side) = Head(sided, SideClassifier.Fit);

        bool mirrors = side is not null || !Sites.SeesBothFeet(layout.Site);
        List<Example> all = ExampleExtractor.Extract(wearings, layout, mirrors, side);
        (FloatNetwork? floatSpeed, StoredLayer? speed) =
            Head(all.FindAll(example => VariantPlanner.TeachesSpeed(example, layout)), SpeedRegression.Fit);

        IFormTrainer form = FormTrainers.Of(layout);
        List<Example> examples = (form.ReadsSpeed ? ExampleExtractor.Extract(wearings, layout, mirrors, side, speed) : all)
            .FindAll(example => form.NeedsEveryCurve ? example.IsWhole : example.Targets.Any(float.IsFinite));
        int steps = VariantPlanner.RequireSteps(examples, wearings, layout.Gait);
        Folds folds = Folds.Split(examples);
        int headInputs = (side?.InputCount ?? 0) + (speed?.InputCount ?? 0) + 8;
        Fitted fitted = form.Fit(
            new Lesson(layout, examples, folds, options),
            setting => PodBudget.Allows(layout, setting, headInputs, tableShare),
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
}
