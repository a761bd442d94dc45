using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Song;

/// <summary><see cref="SerMethod"/> on one of Song's signal sets, with later steps in a row too, as in the paper.</summary>
internal sealed class RowSerMethod : IDesktopMethod
{
    private static readonly int[] InputRanks = [6, 12, 24, 48, 96], OutputRanks = [6, 12, 24];
    private static readonly (double Lasso, double Ridge)[] Penalties = [(0, 0), (0.01, 0), (0.03, 0.05), (0.1, 0.05)];

    private static readonly SerMethod.Embedded[] Settings =
    [
        .. from inputRank in InputRanks
           from outputRank in OutputRanks
           from penalty in Penalties
           select new SerMethod.Embedded(1, inputRank, outputRank, penalty.Lasso, penalty.Ridge),
    ];

    public string Name => "ser";

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        var rows = new PhaseRows(layout);
        StepTable table = StepTable.Of(rows, sequences);
        Tensor targets = cat([.. sequences.Select(rows.Targets)]);
        (Tensor known, var folds) = StepTable.Split(sequences, targets);
        (int steps, SerMethod.Embedded best) = table.Search(targets, folds, TryEach, run.Advance);
        IReadOnlyList<Network.Layer> layers = Prepare(table.Rows(known, steps), targets[known])(best).Layers;
        return new Fit(
            new Dictionary<string, double>
            {
                ["steps_per_row"] = steps,
                ["input_rank"] = best.InputRank,
                ["output_rank"] = best.OutputRank,
                ["lasso"] = best.Lasso,
                ["ridge"] = best.Ridge,
            },
            layers.SelectMany((layer, index) => new[] { ($"weights.{index}", layer.Weights), ($"biases.{index}", layer.Biases) })
                .ToDictionary(pair => pair.Item1, pair => StoredTensor.Of(pair.Item2)));
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        var rows = new PhaseRows(layout);
        StepTable own = StepTable.Of(rows, [sequence]);
        int steps = StepTable.StepsPerRowOf(fit);
        Tensor encoder = fit.Shaped("weights.0", Fit.Any, steps * own.Inputs.shape[1]);
        long rank = encoder.shape[0];
        var network = new Network(steps, [
            new Network.Layer(encoder, fit.Shaped("biases.0", rank), 0),
            new Network.Layer(fit.Shaped("weights.1", rows.TargetCount, rank), fit.Shaped("biases.1", rows.TargetCount), 0),
        ]);
        return rows.Paste(Network.Values(network.Run(own.Rows(own.Every, network.StepsPerRow))), sequence);
    }

    // The rows already hold their neighbours, so to the regression each is one step.
    private static IEnumerable<(SerMethod.Embedded, Tensor)> TryEach(Tensor rows, Tensor targets, Tensor held)
    {
        Func<SerMethod.Embedded, Network> fit = Prepare(rows, targets);
        foreach (SerMethod.Embedded setting in Settings)
        {
            using var scope = NewDisposeScope();
            yield return (setting, fit(setting).Run(held));
        }
    }

    private static Func<SerMethod.Embedded, Network> Prepare(Tensor rows, Tensor targets)
    {
        Tensor rowMeans = rows.mean([0]), targetMeans = targets.mean([0]), x = rows - rowMeans, y = targets - targetMeans;
        Func<SerMethod.Embedded, Network> fit =
            SerMethod.Prepare(Matrices.Covariance(x, x), Matrices.Covariance(x, y), Matrices.Covariance(y, y));
        return setting => fit(setting) is { Layers: [var encoder, var decoder] } network
            ? network with
            {
                Layers = [encoder with { Biases = -encoder.Weights.mv(rowMeans) }, decoder with { Biases = targetMeans }],
            }
            : throw new System.Diagnostics.UnreachableException();
    }
}
