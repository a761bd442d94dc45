using Wearable.Core;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Hossain;

/// <summary>
/// Hossain et al.'s Kinetics-FM-DLR-Ensemble-Net: for each bootstrap sample, one <see cref="KineticsNet"/> of values and one of
/// shapes, joined by <see cref="DoubleLoss"/>; and the mean over the samples.
/// </summary>
/// <remarks>
/// Unlike the paper, there is no early stopping, a bootstrap draws runs of neighbouring windows, and there is no frontal-plane
/// moment, since a recording has no such column.
/// </remarks>
internal sealed class KineticsMethod : IDesktopMethod
{
    private const int WindowSamples = KineticsNet.WindowSamples;
    private const double WeightDecay = 0.05;

    // So that moments do not drown force in the loss. Stored networks give them at this scale, so it can never change.
    private const float MomentGain = 0.3f;

    // A switch at 0 leaves its part out. With shared_gru, the primary models share one GRU block.
    private static readonly Hyperparameter
        Units = new("units", 48, 512, 2, 2048),
        Filters = new("filters", 12, 256, 1, 1024),
        Dropout = new("dropout", 0.1, 0.3, 0, 0.9) { IsWhole = false },
        SharedGru = new("shared_gru", 1, 0, 0, 1),
        Fusion = Hyperparameter.Switch("fusion", true),
        Batch = new("batch", 32, 64, 2, 4096),
        LearningRate = new("learning_rate", 3e-3, 1e-3, 1e-6, 0.1) { IsWhole = false },
        Iterations = Hyperparameter.Iterations(1500, 20_000),
        TwoLosses = Hyperparameter.Switch("double_loss", true) with { ShapesStages = false },
        Bags = new("bags", 3, 10, 1, 100) { ShapesStages = false };

    private static readonly Dictionary<KineticsNet.Branch, Hyperparameter> Branches =
        Enum.GetValues<KineticsNet.Branch>()
            .ToDictionary(branch => branch, branch => Hyperparameter.Switch(Names.Of(branch), true));

    public string Name => "kinetics";

    public IReadOnlyList<Hyperparameter> Hyperparameters =>
        [Units, Filters, Dropout, SharedGru, .. Branches.Values, Fusion, TwoLosses, Bags, Batch, LearningRate, Iterations];

    public DesktopLayout Plan(IReadOnlyList<Trial> trials, SignalSet set) =>
        DesktopLayout.Plan(trials, set, Quantity.AnkleMoment).OfAxes(Name);

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        KineticsNet.Shape shape = ShapeOf(layout, hyperparameter => run[hyperparameter]);
        var all = new Windows(sequences, WindowSamples, layout.Mirrors);
        var schedule = new Schedule(run.Whole(Iterations), run[LearningRate], WeightDecay);
        Tensor gains = Gains(layout).to(run.Device);
        string[][] bags = Stages(hyperparameter => run[hyperparameter]);
        List<KeyValuePair<string, StoredTensor>> weights = [];
        foreach ((int bag, string[] stages) in bags.Index())
        {
            Windows windows = bags.Length == 1 ? all : all.Bootstrap(new Random(unchecked(1000 * run.Options.Seed + bag)));
            foreach (string stage in stages)
            {
                using KineticsNet network = run.Create(stage, () => new KineticsNet(shape));
                run.Descend(stage, network, schedule, 1.0 / (bags.Length * stages.Length), () =>
                {
                    (Tensor inputs, Tensor measured) = windows.Draw(run.Whole(Batch), run.Device);
                    Tensor targets = measured * gains;

                    // Without its root, the error of shape fades as the fit improves, and that network learns less
                    // than the other.
                    return stack(network.Estimates(inputs).Select(estimate => stage == stages[0]
                        ? (Windows.SquaredError(estimate, targets) + 1e-9).sqrt()
                        : (DoubleLoss.ShapeError(estimate, targets) + 1e-6).sqrt())).mean();
                });
                weights.AddRange(Fit.Weights(network, stage + "."));
            }
        }

        return run.Finish(weights);
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        KineticsNet[][] bags = Array.ConvertAll(
            Stages(hyperparameter => fit[hyperparameter]),
            stages => Array.ConvertAll(
                stages,
                stage => fit.Restore(
                    () => new KineticsNet(ShapeOf(layout.OfAxes(Name), hyperparameter => fit[hyperparameter])), stage + ".")));
        try
        {
            return Windows.Slide(sequence, WindowSamples, windows => stack(bags.Select(networks => networks
                .Select(network => network.Estimates(windows)[0])
                .Aggregate((values, shapes) => DoubleLoss.Regress(shapes, values)))).mean([0]) / Gains(layout));
        }
        finally
        {
            bags.SelectMany(networks => networks).ToList().ForEach(network => network.Dispose());
        }
    }

    // For each bag, its network of values and then that of shapes. A lone bag is all the data, not a sample of it.
    private static string[][] Stages(Func<Hyperparameter, double> setting) => [.. Enumerable.Range(1, (int)setting(Bags))
        .Select(bag => (int)setting(Bags) == 1 ? "" : $"bag-{bag}-")
        .Select(bag => setting(TwoLosses) > 0 ? new[] { bag + "values", bag + "shapes" } : [bag + "values"])];

    private static Tensor Gains(DesktopLayout layout) =>
        tensor(Array.ConvertAll(layout.Curves, curve => curve.Quantity <= Quantity.ForceZ ? 1 : MomentGain));

    private static KineticsNet.Shape ShapeOf(DesktopLayout layout, Func<Hyperparameter, double> setting) => new(
        layout.Signals,
        layout.Curves.Length,
        Branches.Where(branch => setting(branch.Value) > 0).Select(branch => branch.Key).ToArray() is [_, ..] branches
            ? branches
            : throw new InputException("kinetics needs a primary model. Leave gru, conv1d or conv2d at 1."),
        (int)setting(Units), (int)setting(Filters), setting(Dropout), setting(SharedGru) > 0, setting(Fusion) > 0);
}
