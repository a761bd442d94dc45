using TorchSharp.Modules;
using Wearable.Networks.Sequences;
using static TorchSharp.torch;

namespace Wearable.Networks.Tan;

/// <summary>A transformer and a linear layer that learn, with no label, to fill in hidden patches.</summary>
internal sealed class PreTraining : nn.Module
{
    private readonly PatchTransformer _transformer;
    private readonly Linear _reconstruction;

    public PreTraining(PatchTransformer transformer, PatchTransformer.Shape shape)
        : base("pretraining")
    {
        register_module("transformer", _transformer = transformer);
        register_module("reconstruction", _reconstruction = nn.Linear(shape.Width, shape.PatchSamples * shape.Signals));
    }

    /// <summary>The squared error over the hidden patches, of the sensors that each recording has.</summary>
    /// <param name="isOwn">
    /// By signal, whether the finished model will read it. Half the windows show only those, so that the stand-ins are learned
    /// as they will be used.
    /// </param>
    public Tensor Loss(Tensor windows, Tensor isOwn, double maskedShare)
    {
        Tensor patches = _transformer.Patches(windows);
        Tensor hasOwn = (windows.select(1, 0).isfinite() & isOwn).any(1);
        Tensor narrowed = hasOwn & (rand([windows.shape[0]], device: windows.device) < 0.5);
        Tensor shown = windows.masked_fill(narrowed.view(-1, 1, 1) & isOwn.logical_not(), float.NaN);
        long count = Math.Max(1, (long)Math.Round(maskedShare * patches.shape[1]));
        Tensor masked = rand(patches.shape[..2], device: windows.device).argsort(1) < count;
        Tensor filled = _reconstruction.forward(_transformer.Encode(_transformer.Patches(shown), masked));
        return Windows.SquaredError(filled, patches.masked_fill(masked.logical_not().unsqueeze(2), float.NaN));
    }
}
