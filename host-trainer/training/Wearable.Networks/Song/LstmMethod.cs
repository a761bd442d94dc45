using TorchSharp.Modules;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Song;

/// <summary>
/// Song et al.'s network: each sample's signals and the window's mean, deviation and range of them, through a bidirectional
/// LSTM, dropout and three dense layers. The paper also feeds it the belt's speed and the runner's weight, which a recording
/// need not have.
/// </summary>
internal sealed class LstmMethod : IDesktopMethod
{
    private const int DenseUnits = 50, WindowSamples = 80, BatchWindows = 32;
    private const double Dropout = 0.2, WeightDecay = 0.05;

    // The paper searched these. Its size here is the middle of the search.
    private static readonly Hyperparameter Units = new("units", 48, 300, 1, 2048),
        Iterations = Hyperparameter.Iterations(1500, 50_000);
    private static readonly Hyperparameter LearningRate = new("learning_rate", 0.01, 0.0005, 1e-6, 0.1) { IsWhole = false };

    public string Name => "lstm";

    public IReadOnlyList<Hyperparameter> Hyperparameters => [Units, Iterations, LearningRate];

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        var windows = new Windows(sequences, WindowSamples, layout.Mirrors);
        using Net network = run.Create(Name, () => new Net(layout, run.Whole(Units)));
        run.Descend(Name, network, new Schedule(run.Whole(Iterations), run[LearningRate], WeightDecay), 1, () =>
        {
            (Tensor inputs, Tensor targets) = windows.Draw(BatchWindows, run.Device);
            return Windows.SquaredError(network.forward(inputs), targets).sqrt();
        });
        return run.Finish(Fit.Weights(network));
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        using Net network = fit.Restore(() => new Net(layout, fit.Whole(Units)));
        return Windows.Slide(sequence, WindowSamples, network.forward);
    }

    private sealed class Net : nn.Module<Tensor, Tensor>
    {
        private readonly LSTM _recurrent;
        private readonly Sequential _dense;

        public Net(DesktopLayout layout, int units)
            : base("lstm")
        {
            register_module(
                "recurrent", _recurrent = nn.LSTM(4 * layout.Signals.Length, units, batchFirst: true, bidirectional: true));
            register_module("dense", _dense = nn.Sequential(
                nn.Dropout(Dropout), nn.Linear(2 * units, DenseUnits), nn.ReLU(), nn.Linear(DenseUnits, DenseUnits), nn.ReLU(),
                nn.Linear(DenseUnits, layout.Curves.Length)));
        }

        public override Tensor forward(Tensor input)
        {
            Tensor[] summaries =
                [input.mean([1], true), input.std(1, keepdim: true), input.amax([1], true) - input.amin([1], true)];
            Tensor rows = cat([input, .. summaries.Select(summary => 0.25 * summary.expand_as(input))], 2);
            return _dense.forward(_recurrent.forward(rows).Item1);
        }
    }
}
