using TorchSharp.Modules;
using Wearable.Networks.Sequences;
using static TorchSharp.torch;

namespace Wearable.Networks.Tan;

/// <summary>Turns a window of every site's axes into a vector for each patch of a few samples.</summary>
internal sealed class PatchTransformer : nn.Module
{
    // Read by name, since a move to a GPU replaces the tensors.
    private const string StandIns = "stand_ins", Mask = "mask";

    private readonly Shape _shape;
    private readonly Linear _embedding;
    private readonly Sequential _blocks;

    public PatchTransformer(Shape shape)
        : base("transformer")
    {
        _shape = shape;
        register_module("inputs", Inputs = new Standardizer(shape.Signals));
        register_parameter(StandIns, new Parameter(0.1 * randn(shape.PatchSamples * shape.Signals)));
        register_parameter(Mask, new Parameter(0.1 * randn(shape.PatchSamples * shape.Signals)));
        register_module("embedding", _embedding = nn.Linear(shape.PatchSamples * shape.Signals, shape.Width));
        register_module("blocks", _blocks = nn.Sequential(Enumerable.Range(0, shape.Blocks).Select(_ => new Block(shape))));
    }

    public Standardizer Inputs { get; }

    /// <summary>Windows, samples and signals, as standardized windows, patches and their values. NaN stays.</summary>
    public Tensor Patches(Tensor windows) =>
        Inputs.forward(windows).reshape(windows.shape[0], -1, _shape.PatchSamples * _shape.Signals);

    /// <param name="patches">NaN for an absent sensor, whose learned stand-in is read instead.</param>
    /// <param name="masked">By window and patch, those to hide.</param>
    public Tensor Encode(Tensor patches, Tensor? masked = null)
    {
        Tensor whole = where(patches.isnan(), get_parameter(StandIns)!, patches);
        Tensor shown = masked is null ? whole : where(masked.unsqueeze(2), get_parameter(Mask)!, whole);
        return _blocks.forward(_embedding.forward(shown) + Positions(patches.shape[1], patches.device));
    }

    private Tensor Positions(long count, Device device)
    {
        Tensor rates = (arange(0, _shape.Width, 2, float32, device) * (-Math.Log(10_000) / _shape.Width)).exp();
        Tensor angles = arange(count, float32, device).outer(rates);
        return stack([angles.sin(), angles.cos()], 2).flatten(1).narrow(1, 0, _shape.Width);
    }

    public sealed record Shape(int Signals, int PatchSamples, int Width, int Blocks, int Heads, int FeedForward, double Dropout);

    // libtorch's own encoder layer always drops attention weights too, which on a CPU costs more than all the rest.
    private sealed class Block : nn.Module<Tensor, Tensor>
    {
        private readonly Shape _shape;
        private readonly Linear _projection, _mixing;
        private readonly LayerNorm _firstNorm, _secondNorm;
        private readonly Sequential _feedForward;

        public Block(Shape shape)
            : base("block")
        {
            _shape = shape;
            register_module("projection", _projection = nn.Linear(shape.Width, 3 * shape.Width));
            register_module("mixing", _mixing = nn.Linear(shape.Width, shape.Width));
            register_module("first_norm", _firstNorm = nn.LayerNorm([shape.Width]));
            register_module("second_norm", _secondNorm = nn.LayerNorm([shape.Width]));
            register_module("feed_forward", _feedForward = nn.Sequential(
                nn.Linear(shape.Width, shape.FeedForward), nn.ReLU(), nn.Linear(shape.FeedForward, shape.Width)));
        }

        public override Tensor forward(Tensor input)
        {
            Tensor[] parts = _projection.forward(input)
                .view(input.shape[0], input.shape[1], 3, _shape.Heads, -1).permute(2, 0, 3, 1, 4).unbind();
            Tensor attended = nn.functional.scaled_dot_product_attention(parts[0], parts[1], parts[2]).transpose(1, 2).flatten(2);
            Tensor mixed = _firstNorm.forward(input + Drop(_mixing.forward(attended)));
            return _secondNorm.forward(mixed + Drop(_feedForward.forward(mixed)));

            Tensor Drop(Tensor values) => nn.functional.dropout(values, _shape.Dropout, training);
        }
    }
}
