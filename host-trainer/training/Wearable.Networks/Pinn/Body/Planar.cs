using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>
/// Vectors in the sagittal plane: X forward and Z up. Angles turn X towards Z, so that a hanging leg swings forward. Like all
/// of the body's tensors, each goes by row (a point, a segment or a coordinate), by window and then by sample.
/// </summary>
internal readonly record struct Planar(Tensor X, Tensor Z)
{
    public static Planar operator +(Planar one, Planar other) => new(one.X + other.X, one.Z + other.Z);

    /// <summary>From the rows of every X and then those of every Z.</summary>
    public static Planar Of(Tensor rows) => rows.chunk(2) is [var x, var z] ? new(x, z) : throw new ArgumentException("No rows.");

    /// <summary>The unit vector at an angle.</summary>
    public static Planar Along(Tensor angleRad) => new(angleRad.cos(), angleRad.sin());

    /// <summary>Turned by the angle of a unit vector.</summary>
    public Planar Turned(Planar by) => new(X * by.X - Z * by.Z, X * by.Z + Z * by.X);

    /// <summary>In the axes of a segment that lies along a unit vector.</summary>
    public Planar SeenFrom(Planar axis) => new(Dot(axis), axis.Cross(this));

    /// <summary>The velocity of this lever's end, as it turns at a rate.</summary>
    public Planar Swept(Tensor rateRadPerS) => new(-(Z * rateRadPerS), X * rateRadPerS);

    /// <summary>The moment of a force at this lever's end.</summary>
    public Tensor Cross(Planar force) => X * force.Z - Z * force.X;

    public Tensor Dot(Planar other) => X * other.X + Z * other.Z;
}
