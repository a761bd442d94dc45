using Wearable.Networks.Pinn.Body;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>What the network says of each sample. The last three have a row for each foot.</summary>
/// <param name="TorquesNmPerKg">Towards flexion and dorsiflexion, in the order of the motion's joints.</param>
/// <param name="SoleHeightM">Estimated apart from the motion, since a millimetre of it is a tenth of a body weight.</param>
internal sealed record BodyState(
    BodyMotion BodyMotion, Tensor TorquesNmPerKg, Tensor SoleHeightM, Tensor SoleRisingMps, Tensor Grip)
{
    public Planar ForceBw => Ground.ForceBw(SoleHeightM, SoleRisingMps, Grip);
}
