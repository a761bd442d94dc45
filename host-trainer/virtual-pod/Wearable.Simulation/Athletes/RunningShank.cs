using Wearable.Core;

namespace Wearable.Simulation.Athletes;

/// <summary>
/// A running shank, drawn through a few poses a stride. Unlike <see cref="SimulatedGait"/>'s, whose rests are exact, it is
/// near enough to a real one for the shipped model to know it.
/// </summary>
internal static class RunningShank
{
    private const double LeverM = 0.18;

    // From contact on, evenly through the stride. Pitch is positive with the knee ahead of the ankle.
    private static readonly double[] PitchDeg = [-5, 15, 31, 42, 54, 73, 87, 69, 25, -21];
    private static readonly double[] AnkleShareOfStride = [0, 0, 0, 0.015, 0.105, 0.23, 0.375, 0.58, 0.81, 0.98];
    private static readonly double[] AnkleLiftM = [0, 0, 0, 0.05, 0.17, 0.3, 0.37, 0.28, 0.1, 0.06];

    /// <summary>The six channels, in a recording's units.</summary>
    /// <param name="share">How much of the stride has passed, from 0 to 1.</param>
    public static void Move(double share, double strideS, double strideM, Span<float> reading)
    {
        (double pitchDeg, double rateDegPerS, double turningDegPerS2) = Follow(PitchDeg, 0, share, strideS);
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(pitchDeg));
        double forwardMps2 = strideM * Follow(AnkleShareOfStride, 1, share, strideS).Acceleration;
        double upMps2 = Follow(AnkleLiftM, 0, share, strideS).Acceleration + Imu.GravityMps2;
        double rateRadPerS = double.DegreesToRadians(rateDegPerS);
        reading.Clear();
        reading[0] = (float)(forwardMps2 * cosine - upMps2 * sine + LeverM * double.DegreesToRadians(turningDegPerS2));
        reading[2] = (float)(forwardMps2 * sine + upMps2 * cosine - LeverM * rateRadPerS * rateRadPerS);
        reading[4] = (float)rateDegPerS;
    }

    // A cubic B-spline over poses that repeat each stride, further on by the gain.
    private static (double Value, double Speed, double Acceleration) Follow(
        double[] poses, double gain, double share, double strideS)
    {
        double position = (share + 1) * poses.Length, perS = poses.Length / strideS;
        int at = (int)position;
        double part = position - at, first = Pose(at - 1), second = Pose(at), third = Pose(at + 1);
        double slope = (third - first) / 2, bend = first - 2 * second + third;
        double twist = Pose(at + 2) - first + 3 * (second - third);
        return (
            second + bend / 6 + part * (slope + part * (bend / 2 + part * twist / 6)),
            (slope + part * (bend + part * twist / 2)) * perS,
            (bend + part * twist) * perS * perS);

        double Pose(int index) => poses[index % poses.Length] + gain * (index / poses.Length);
    }
}
