using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>Level ground that meets each foot at one point, which slides along the sole. The constants are the paper's.</summary>
internal static class Ground
{
    private const double StiffnessBwPerM = 100, SharpnessPerM = 300, DampingSPerM = 0.75, MostFriction = 0.5, RollPerRad = 7;

    /// <summary>Ahead of the ankle, in body heights: the heel while the toes are raised, and the toe while the heel is.</summary>
    public static Tensor ContactAhead(Tensor footAngleRad) =>
        (footAngleRad * RollPerRad).tanh() * ((Build.Heel - Build.Toe) / 2) + (Build.Heel + Build.Toe) / 2;

    /// <summary>A spring with a rounded onset and a damper, which never pull, and friction within its cone.</summary>
    /// <param name="grip">Any number. Its hyperbolic tangent is the share of the friction that is used, forwards.</param>
    public static Planar ForceBw(Tensor heightM, Tensor risingMps, Tensor grip)
    {
        Tensor verticalBw = nn.functional.softplus(heightM * -SharpnessPerM)
            * ((1 - risingMps * DampingSPerM).relu() * (StiffnessBwPerM / SharpnessPerM));
        return new Planar(verticalBw * grip.tanh() * MostFriction, verticalBw);
    }
}
