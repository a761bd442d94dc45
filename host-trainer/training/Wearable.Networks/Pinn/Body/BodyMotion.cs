using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>
/// The body's nine coordinates and their first two derivatives, in metres, radians and seconds. The rows are the hip's x and z,
/// the trunk's angle, and then left and right hip flexion, knee flexion and dorsiflexion.
/// </summary>
/// <param name="HeightM">One row, and one sample a window.</param>
internal sealed record BodyMotion(Tensor Positions, Tensor Velocities, Tensor Accelerations, Tensor HeightM)
{
    public const int Coordinates = 9, Joints = 6, FirstJoint = Coordinates - Joints;

    /// <summary>How much each row varies in gait, roughly. Nothing depends on the hip's x, so that stays at zero.</summary>
    public static readonly double[] PositionSpreads = [0, 0.05, 0.1, 0.4, 0.4, 0.6, 0.6, 0.3, 0.3];
    public static readonly double[] VelocitySpreads = [1.5, 0.6, 0.7, 3.5, 3.5, 6, 6, 4, 4];
    public static readonly double[] AccelerationSpreads = [6, 10, 20, 50, 50, 100, 100, 100, 100];

    public Tensor SpeedMps => Velocities.narrow(0, 0, 1);
}
