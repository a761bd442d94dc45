using Wearable.IO;
using Wearable.Networks.Sequences;
using Wearable.Training;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Song;

/// <summary>The step rows of some sequences, one after another.</summary>
/// <param name="Firsts">For each row, the first row of its sequence.</param>
/// <param name="Lasts">And the last.</param>
internal sealed record StepTable(Tensor Inputs, Tensor Firsts, Tensor Lasts)
{
    private const int MostFolds = 3;
    private static readonly int[] StepsPerRow = [1, 3, 5];

    public Tensor Every => arange(Inputs.shape[0]);

    public static int StepsPerRowOf(Files.Fit fit) => fit.Count("steps_per_row", StepsPerRow[^1]);

    public static StepTable Of(PhaseRows rows, IReadOnlyList<Sequence> sequences)
    {
        List<long> firsts = [], lasts = [];
        foreach (int count in sequences.Select(sequence => sequence.Anchors.Count))
        {
            lasts.AddRange(Enumerable.Repeat(firsts.Count + count - 1L, count));
            firsts.AddRange(Enumerable.Repeat((long)firsts.Count, count));
        }

        return new StepTable(cat([.. sequences.Select(rows.Inputs)]), tensor([.. firsts]), tensor([.. lasts]));
    }

    /// <summary>The rows whose targets are all known, and those split for a search: by group, or else by time.</summary>
    public static (Tensor Known, List<(Tensor Training, Tensor Held)> Folds) Split(
        IReadOnlyList<Sequence> sequences, Tensor targets)
    {
        Tensor known = targets.isfinite().all(1).nonzero().squeeze(1);
        if (known.shape[0] < VariantPlanner.LeastSteps)
        {
            throw new InputException(
                $"Only {known.shape[0]} steps of these trials have a force without holes, and training needs "
                + $"{VariantPlanner.LeastSteps}. Add trials whose force covers whole steps.");
        }

        Tensor groups = tensor([.. sequences.SelectMany(sequence =>
            sequence.Anchors.Select(_ => (long)sequence.Group % MostFolds))])[known];
        if (groups.eq(groups[0]).all().item<bool>())
        {
            groups = (arange(known.shape[0]) * MostFolds).div(known.shape[0], RoundingMode.floor);
        }

        return (known, [.. Enumerable.Range(0, MostFolds)
            .Select(fold => (known.masked_select(groups.ne(fold)), known.masked_select(groups.eq(fold))))
            .Where(fold => fold.Item2.shape[0] > 0)]);
    }

    /// <summary>The number of steps in a row, and the method's own setting, that do best on the held-out folds.</summary>
    /// <param name="estimate">From training rows, their targets and held-out rows: each setting's estimates of those.</param>
    public (int StepsPerRow, TSetting Setting) Search<TSetting>(
        Tensor targets, List<(Tensor Training, Tensor Held)> folds,
        Func<Tensor, Tensor, Tensor, IEnumerable<(TSetting, Tensor)>> estimate, Action<double> advance)
    {
        Dictionary<(int, TSetting), double> errors = [];
        foreach (int steps in StepsPerRow)
        {
            foreach ((Tensor training, Tensor held) in folds)
            {
                using var scope = NewDisposeScope();
                Tensor wanted = targets[held];
                foreach ((TSetting setting, Tensor rows) in estimate(Rows(training, steps), targets[training], Rows(held, steps)))
                {
                    using var inner = NewDisposeScope();
                    errors[(steps, setting)] =
                        errors.GetValueOrDefault((steps, setting)) + Matrices.Error(rows, wanted).item<float>();
                }

                advance(1.0 / (folds.Count * StepsPerRow.Length));
            }
        }

        return errors.MinBy(error => error.Value).Key;
    }

    /// <summary>Each chosen row between those before and after it; past its sequence's end, those a stride further in.</summary>
    public Tensor Rows(Tensor chosen, int stepsPerRow)
    {
        Tensor first = Firsts[chosen], last = Lasts[chosen];
        return cat(
            [.. Enumerable.Range(-(stepsPerRow / 2), stepsPerRow).Select(offset =>
            {
                Tensor wanted = chosen + offset;
                wanted = wanted + 2 * wanted.lt(first).@long() - 2 * wanted.gt(last).@long();
                return Inputs[minimum(maximum(wanted, first), last)];
            })],
            1);
    }
}
