using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using static TorchSharp.torch;

namespace Wearable.Training.Provenance;

/// <summary>
/// A ridge regression from a variant's features to its vertical force. It is linear in the training forces and made of sums
/// over trials, so what any trial did to it is known exactly, with no training again. Use it within one libtorch scope.
/// </summary>
internal sealed class StandIn
{
    private const double Penalty = 0.001;

    private readonly ModelLayout _layout;
    private readonly Tensor _gains, _squares, _products;

    /// <param name="trials">Each trial's examples.</param>
    public StandIn(ModelLayout layout, IReadOnlyList<IReadOnlyList<Example>> trials)
    {
        _layout = layout;
        _gains = tensor(Layouts.FeatureGains(layout)).@double();
        List<Tensor> rows = [.. trials.Select(Rows)];
        _squares = stack(rows.Select(own => own.t().mm(own)));
        _products = stack(rows.Zip(trials, (own, examples) => own.t().mm(Forces(examples.Select(example => example.Targets)))));
    }

    /// <summary>The features as they are fitted, and a 1 for the bias.</summary>
    public Tensor Rows(IReadOnlyList<Example> examples) =>
        cat(
            [
                Ridge.Stack([.. examples.Select(example => FloatNetwork.Inputs(example.Row))]) * _gains,
                ones(examples.Count, 1, float64),
            ],
            1);

    /// <summary>The vertical force's points among rows of outputs.</summary>
    public Tensor Forces(IEnumerable<float[]> outputs) =>
        Ridge.Stack([.. outputs]).narrow(1, _layout.OffsetOf(Quantity.ForceZ), _layout.Find(Quantity.ForceZ)!.Count);

    /// <summary>The weights from rows to forces that some of the trials give.</summary>
    public Tensor Fit(Func<int, bool> usesTrial)
    {
        Tensor used = tensor([.. Enumerable.Range(0, (int)_squares.shape[0]).Select(trial => usesTrial(trial) ? 1.0 : 0)])
            .view(-1, 1, 1);
        return linalg.solve(Penalized((used * _squares).sum(dim: 0)), (used * _products).sum(dim: 0));
    }

    /// <summary>
    /// An estimate is a weighted sum of the training forces. This is each trial's weight in the rows' mean one.
    /// </summary>
    public double[] Weights(Tensor rows) =>
        [.. _squares.select(2, -1).mv(linalg.solve(Penalized(_squares.sum(dim: 0)), rows.mean([0]))).data<double>()];

    private static Tensor Penalized(Tensor squares) =>
        squares + diag(cat([ones(squares.shape[0] - 1, float64) * Penalty * squares[-1, -1], zeros(1, float64)]));
}
