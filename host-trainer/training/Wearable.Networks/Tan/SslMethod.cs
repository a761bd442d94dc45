using TorchSharp.Modules;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Tan;

/// <summary>
/// Tan et al.'s self-supervised transformer: pre-trained to fill in masked patches, then given a linear layer for force,
/// which learns alone before the whole is fine-tuned.
/// </summary>
/// <remarks>
/// Unlike the paper, the loss is in body weights: in standard units the sideways force, which is mostly noise, drowns the
/// vertical. Runs are also mirrored, and gradients clipped.
/// </remarks>
internal sealed class SslMethod : IDesktopMethod
{
    private const int WindowSamples = 128, MostLinearIterations = 300;
    private const double WeightDecay = 0.01, WarmUpShare = 0.2, LinearRate = 1e-3;

    private static readonly Hyperparameter
        // Samples in a patch.
        Patch = new("patch", 4, 1, 1, 16),
        Width = new("width", 64, 192, 8, 1024),
        Blocks = new("blocks", 3, 6, 1, 24),
        Heads = new("heads", 4, 8, 1, 64),
        FeedForward = new("feed_forward", 128, 512, 8, 4096),
        Dropout = new("dropout", 0, 0.1, 0, 0.9) { IsWhole = false },
        MaskedShare = new("masked_share", 0.25, 0.125, 0.01, 0.9) { IsWhole = false },
        Batch = new("batch", 32, 64, 1, 4096),
        PreTrainingRate = new("pretraining_rate", 4e-3, 1e-4, 1e-6, 0.1) { IsWhole = false, ShapesStages = false },
        LearningRate = new("learning_rate", 4e-3, 1e-4, 1e-6, 0.1) { IsWhole = false, ShapesStages = false },
        Iterations = Hyperparameter.Iterations(2000, 300),

        // Batches of pre-training for each one of fine-tuning, so that --iterations scales the whole.
        PreTrainingRatio = new("pretraining", 3, 167, 0, 10_000) { IsWhole = false, ShapesStages = false },

        // Under 100, hides labels, to measure how few are needed.
        LabelsPercent = new("labels_percent", 100, 100, 0.01, 100) { IsWhole = false, ShapesStages = false };

    // Stored networks have an input for each of these, so a site that is added later must not join them.
    private static readonly Signal[] Axes =
        [.. Signal.Every.Where(signal => signal.Site <= Site.Trunk && signal.Channel < Imu.FrameLength)];

    public string Name => "ssl";

    public IReadOnlyList<Hyperparameter> Hyperparameters =>
    [
        Patch, Width, Blocks, Heads, FeedForward, Dropout, MaskedShare, Batch, PreTrainingRate, LearningRate, Iterations,
        PreTrainingRatio, LabelsPercent,
    ];

    public bool PreTrains => true;

    public DesktopLayout Plan(IReadOnlyList<Trial> trials, SignalSet set) =>
        DesktopLayout.Plan(trials, set, Quantity.ForceZ).OfAxes(Name);

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        PatchTransformer.Shape shape = ShapeOf(hyperparameter => run[hyperparameter]);
        Sequence[] own = [.. sequences.Select(sequence => Widen(sequence, layout.Signals))];
        Mirror mirror = Mirror.Of(Axes)!;
        var labelled = new Windows(
            LabelShare.Keep(own, run[LabelsPercent] / 100, WindowSamples, run.Options.Seed), WindowSamples,
            layout.Mirrors is var (_, targets) ? (mirror, targets) : null);
        var unlabelled = new Windows(
            [.. own.Select(sequence => sequence with { Targets = [] }), .. run.Options.Unlabelled.Select(Unlabelled)],
            WindowSamples, (mirror, new Mirror([], [])));

        int batch = run.Whole(Batch), tuning = run.Whole(Iterations), linear = Math.Min(tuning, MostLinearIterations);
        int preTraining = (int)Math.Min(int.MaxValue, Math.Ceiling(run[PreTrainingRatio] * tuning));
        double all = (double)preTraining + linear + tuning;
        using Net network = run.Create(Name, () => new Net(shape, layout.Curves.Length));
        network.Transformer.Inputs.Measure(unlabelled.Inputs);
        if (preTraining > 0)
        {
            PreTraining filler = run.Create("pretraining", () => new PreTraining(network.Transformer, shape));
            Tensor isOwn = tensor(Array.ConvertAll(Axes, layout.Signals.Contains)).to(run.Device);
            run.Descend("pretraining", filler, Schedule(preTraining, run[PreTrainingRate]), preTraining / all, () =>
                filler.Loss(unlabelled.Draw(batch, run.Device).Inputs, isOwn, run[MaskedShare]));
        }

        // A random last layer's gradients would undo the pre-training, so that layer learns first.
        network.Targets.Measure(labelled.Targets);
        Tune("linear", Schedule(linear, LinearRate), trainsAll: false);
        Tune("tuning", Schedule(tuning, run[LearningRate]), trainsAll: true);
        return run.Finish(Fit.Weights(network));

        void Tune(string stage, Schedule schedule, bool trainsAll)
        {
            network.Transformer.parameters().ToList().ForEach(parameter => parameter.requires_grad = trainsAll);
            string name = FormattableString.Invariant($"{stage}-{run[LabelsPercent]}");
            run.Descend(name, network, schedule, schedule.Iterations / all, () =>
            {
                (Tensor inputs, Tensor forces) = labelled.Draw(batch, run.Device);
                return Windows.SquaredError(network.forward(inputs), forces).sqrt();
            });
        }

        Sequence Unlabelled(Trial trial)
        {
            Signal[] signals = SignalSet.Axes.Signals([trial]);
            return Widen(
                new Sequence(Signal.Read(signals, trial.Streams, layout.CutoffHz ?? double.PositiveInfinity), [], []), signals);
        }
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        using Net network = fit.Restore(() => new Net(ShapeOf(hyperparameter => fit[hyperparameter]), layout.Curves.Length));
        return Windows.Slide(Widen(sequence, layout.Signals), WindowSamples, network.forward);
    }

    private static Schedule Schedule(int iterations, double rate) =>
        new(iterations, rate, WeightDecay) { WarmUpShare = WarmUpShare, LargestGradient = 1 };

    // The network always reads every site; NaN marks what is absent.
    private static Sequence Widen(Sequence sequence, Signal[] signals)
    {
        float[] absent = [.. Enumerable.Repeat(float.NaN, sequence.Count)];
        return sequence with
        {
            Inputs = Array.ConvertAll(
                Axes,
                axis => Array.IndexOf(signals, axis) is >= 0 and int row ? sequence.Inputs[row] : absent),
        };
    }

    private static PatchTransformer.Shape ShapeOf(Func<Hyperparameter, double> setting) =>
        WindowSamples % (int)setting(Patch) != 0 || (int)setting(Width) % (int)setting(Heads) != 0
            ? throw new InputException($"patch must divide {WindowSamples}, and heads must divide width. Change them with --set.")
            : new(
                Axes.Length, (int)setting(Patch), (int)setting(Width), (int)setting(Blocks), (int)setting(Heads),
                (int)setting(FeedForward), setting(Dropout));

    private sealed class Net : nn.Module<Tensor, Tensor>
    {
        private readonly Linear _head;

        public Net(PatchTransformer.Shape shape, int curves)
            : base("ssl")
        {
            register_module("transformer", Transformer = new PatchTransformer(shape));
            register_module("head", _head = nn.Linear(shape.Width, shape.PatchSamples * curves));
            register_module("targets", Targets = new Standardizer(curves));
        }

        public PatchTransformer Transformer { get; }

        public Standardizer Targets { get; }

        public override Tensor forward(Tensor input) =>
            Targets.Undo(_head.forward(Transformer.Encode(Transformer.Patches(input))).view(input.shape[0], input.shape[1], -1));
    }
}
