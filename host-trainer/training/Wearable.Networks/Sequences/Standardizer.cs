using static TorchSharp.torch;

namespace Wearable.Networks.Sequences;

/// <summary>Takes each column's mean out and scales it to unit variance, as a part of a network that is stored with it.</summary>
internal sealed class Standardizer : nn.Module<Tensor, Tensor>
{
    private const string Means = "means", Spreads = "spreads";

    public Standardizer(int columns)
        : base("standardizer")
    {
        register_buffer(Means, zeros(columns));
        register_buffer(Spreads, ones(columns));
    }

    /// <param name="rows">NaN where unknown.</param>
    public void Measure(Tensor rows)
    {
        Tensor counts = rows.isfinite().sum(dim: 0).clamp_min(1), means = rows.nan_to_num().sum(dim: 0) / counts;
        get_buffer(Means)!.copy_(means);
        get_buffer(Spreads)!.copy_(((rows - means).nan_to_num().square().sum(dim: 0) / counts).sqrt().clamp_min(1e-3));
    }

    public override Tensor forward(Tensor input) => (input - get_buffer(Means)!) / get_buffer(Spreads)!;

    public Tensor Undo(Tensor standard) => standard * get_buffer(Spreads)! + get_buffer(Means)!;
}
