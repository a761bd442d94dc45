using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>A motion by segment. Its methods take a matrix from <see cref="Skeleton.Points(Planar)"/>.</summary>
/// <param name="AxesM">Each segment's forward axis, as long as the body is tall.</param>
/// <param name="PlaceRows">The 16 numbers that every point is a mixture of.</param>
internal sealed record Pose(
    Tensor AnglesRad,
    Tensor RatesRadPerS,
    Tensor SpinsRadPerS2,
    Planar AxesM,
    Tensor HeightM,
    Tensor PlaceRows,
    Tensor VelocityRows,
    Tensor SpecificForceRows)
{
    public Planar Places(Tensor points) => Planar.Of(Skeleton.Mix(points, PlaceRows));

    public Planar Velocities(Tensor points) => Planar.Of(Skeleton.Mix(points, VelocityRows));

    /// <summary>Acceleration with gravity, as an accelerometer feels it, in the world's axes.</summary>
    public Planar SpecificForces(Tensor points) => Planar.Of(Skeleton.Mix(points, SpecificForceRows));
}

/// <summary>Each foot's point of contact.</summary>
/// <param name="LeverM">From the ankle.</param>
/// <param name="VelocityMps">Of the part of the sole that is there, so that a foot that rolls does not slide.</param>
internal sealed record Sole(Planar LeverM, Tensor HeightM, Planar VelocityMps);
