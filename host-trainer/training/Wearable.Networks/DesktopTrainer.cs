using Wearable.Core;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks.Hossain;
using Wearable.Networks.Pinn;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Networks.Song;
using Wearable.Networks.Tan;
using Wearable.Recordings;
using Wearable.Training;
using Wearable.Training.Runtime;

namespace Wearable.Networks;

/// <summary>Trials in, a desktop model out.</summary>
internal static class DesktopTrainer
{
    public static readonly IReadOnlyList<IDesktopMethod> Methods =
        [new RowSerMethod(), new KnnMethod(), new LstmMethod(), new SslMethod(), new KineticsMethod(), new PinnMethod()];

    public static DesktopLayout Plan(IReadOnlyList<Trial> trials, TrainingOptions options) =>
        trials.All(trial => trial.Gait == trials[0].Gait)
            ? options.DesktopMethod!.Plan(trials, options.Signals ?? SignalSet.Axes)
            : throw new InputException(
                $"{trials[0].Entry.DataSet}: a desktop model is for one gait, and these trials have both. Choose with --gait.");

    public static DesktopModel Train(IReadOnlyList<Trial> trials, TrainingOptions options, Action<double> advance)
    {
        IDesktopMethod method = options.DesktopMethod!;
        trials = method.NeedsLabels ? trials : [.. trials.Select(trial => trial.Unmeasured())];
        DesktopLayout layout = Plan(trials, options);
        Sequence[] sequences = layout.Read(trials);
        if (method.NeedsLabels)
        {
            RequireLabels(trials[0].Entry.DataSet, method, layout, sequences);
        }

        // At the paper's size, speed matters more than the same sums on every machine.
        using var scope = TorchRuntime.Enter(options.Size == NetworkSize.Paper ? Environment.ProcessorCount : 1);
        return new DesktopModel(
            "The trained model", method, layout,
            method.Train(layout, sequences, new TrainingRun(method, sequences, options, advance)),
            ModelDescription.Of(trials, method.Name, options.Seed).PreTrainedOn(options.Unlabelled));
    }

    private static void RequireLabels(string dataSet, IDesktopMethod method, DesktopLayout layout, Sequence[] sequences)
    {
        int steps = sequences.Sum(sequence =>
            sequence.Anchors.Count(anchor => sequence.Targets.Any(curve => float.IsFinite(Sequence.At(curve, anchor.Sample)))));
        if (steps < 2 * VariantPlanner.LeastSteps)
        {
            throw new InputException(
                $"{dataSet}: only {steps} steps of the gait {Names.Of(layout.Gait)} were found and have a measured force, "
                + $"and {method.Name} needs {2 * VariantPlanner.LeastSteps}. Add longer trials, or look at one with "
                + "wearable replay.");
        }

        // Nothing would hold a network's output for such a curve, and it would be passed off as an estimate.
        SidedQuantity? empty = layout.Curves
            .Where((curve, index) => curve.Quantity <= Quantity.ForceZ
                && sequences.Sum(sequence => sequence.Targets[index].Count(float.IsFinite)) < Imu.RateHz / 2)
            .FirstOrDefault();
        if (empty is not null)
        {
            throw new InputException(
                $"{dataSet}: {Names.Column(Side.Unknown, empty.Quantity)} is empty for nearly every step. "
                + "Fill that column in, or remove it.");
        }
    }
}
