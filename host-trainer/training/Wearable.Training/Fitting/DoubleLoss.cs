using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>
/// Hossain et al.'s double loss regression: a network that learned only the curves' shapes takes its gain and offset from one
/// that learned their values. Tensors go by example, sample and then curve.
/// </summary>
internal static class DoubleLoss
{
    private const double Tiny = 1e-6;

    /// <summary>
    /// One less the mean of Pearson's r. An example counts by its spread, since a flat one has no shape to learn. So does each
    /// kind of curve, as in an error of values, or the small and noisy ones would drown the vertical force.
    /// </summary>
    /// <param name="targets">NaN where unknown.</param>
    public static Tensor ShapeError(Tensor estimates, Tensor targets)
    {
        Tensor known = targets.isfinite(), wanted = Centred(targets.nan_to_num()), given = Centred(estimates);
        Tensor spreads = wanted.square().sum(dim: 1).sqrt();
        Tensor weighted = (given * wanted).sum(dim: 1) / (given.square().sum(dim: 1) + Tiny).sqrt();
        Tensor sizes = spreads.mean([0]) / spreads.mean([0]).max().clamp_min(Tiny);
        return 1 - (weighted * sizes).sum() / ((spreads * sizes).sum() + Tiny);

        Tensor Centred(Tensor values) =>
            (values - (values * known).sum(1, keepdim: true) / known.sum(1, keepdim: true).clamp_min(1)) * known;
    }

    /// <summary>Each curve of shapes, scaled and shifted to lie closest to that of values.</summary>
    public static Tensor Regress(Tensor shapes, Tensor values)
    {
        Tensor centred = shapes - shapes.mean([1], true);
        Tensor gains = (centred * values).sum(1, keepdim: true) / (centred.square().sum(1, keepdim: true) + Tiny);
        return gains * centred + values.mean([1], true);
    }
}
