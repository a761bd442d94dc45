using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Song;

/// <summary>
/// Song et al.'s nearest neighbours: the mean force of the training steps whose signals are closest, each weighted by the
/// inverse of its distance. The model is the training steps themselves.
/// </summary>
internal sealed class KnnMethod : IDesktopMethod
{
    private const int QueriesAtOnce = 1024;
    private static readonly int[] Neighbours = [1, 3, 10, 30, 100];

    public string Name => "knn";

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        var rows = new PhaseRows(layout);
        StepTable table = StepTable.Of(rows, sequences);
        Tensor targets = cat([.. sequences.Select(rows.Targets)]);
        (Tensor known, var folds) = StepTable.Split(sequences, targets);
        (int steps, int neighbours) = table.Search(
            targets,
            folds,
            (training, forces, held) => Neighbours.Zip(Estimate(training, forces, held, Neighbours)),
            run.Advance);
        return new Fit(
            new Dictionary<string, double> { ["steps_per_row"] = steps, ["neighbours"] = neighbours },
            new Dictionary<string, StoredTensor>
            {
                ["inputs"] = StoredTensor.Of(table.Inputs),
                ["firsts"] = StoredTensor.Of(table.Firsts),
                ["lasts"] = StoredTensor.Of(table.Lasts),
                ["known"] = StoredTensor.Of(known),
                ["targets"] = StoredTensor.Of(targets[known]),
            });
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        var rows = new PhaseRows(layout);
        int steps = StepTable.StepsPerRowOf(fit);
        StepTable own = StepTable.Of(rows, [sequence]);
        Tensor inputs = fit.Shaped("inputs", Fit.Any, own.Inputs.shape[1]);
        long count = inputs.shape[0];
        var stored = new StepTable(inputs, fit.Indices("firsts", count, count), fit.Indices("lasts", count, count));
        Tensor known = fit.Indices("known", Fit.Any, count);
        Tensor estimates = Estimate(
            stored.Rows(known, steps), fit.Shaped("targets", known.shape[0], rows.TargetCount), own.Rows(own.Every, steps),
            [fit.Count("neighbours", Neighbours[^1])])[0];
        return rows.Paste(Network.Values(estimates), sequence);
    }

    /// <summary>The estimates for each number of neighbours.</summary>
    public static Tensor[] Estimate(Tensor rows, Tensor targets, Tensor queries, int[] neighbours)
    {
        int most = (int)Math.Min(neighbours.Max(), rows.shape[0]);
        Tensor[][] parts = Array.ConvertAll(queries.split(QueriesAtOnce), part =>
        {
            using var scope = NewDisposeScope();
            (Tensor distances, Tensor nearest) = cdist(part, rows).topk(most, dim: 1, largest: false);
            return Array.ConvertAll(neighbours, count =>
            {
                Tensor weights = (distances.narrow(1, 0, Math.Min(count, most)) + 1e-6).reciprocal();
                Tensor chosen = targets[nearest.narrow(1, 0, Math.Min(count, most))];
                return (weights / weights.sum(1, keepdim: true)).unsqueeze(1).bmm(chosen).squeeze(1).MoveToOuterDisposeScope();
            });
        });
        return [.. neighbours.Select((_, index) => cat(Array.ConvertAll(parts, part => part[index])))];
    }
}
