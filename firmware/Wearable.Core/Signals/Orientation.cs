namespace Wearable.Core.Signals;

/// <summary>One of the 24 ways to mount a sensor: which of its axes point forward and up when the wearer stands.</summary>
internal sealed class Orientation(Axis forward = Axis.X, Axis up = Axis.Z)
{
    /// <summary>Of a rotation matrix in whole numbers: three products with 16-bit counts still fit an int.</summary>
    public const int FractionBits = 14;

    public readonly Axis Forward = forward;
    public readonly Axis Up = up;

    public static bool IsValid(int forward, int up) => forward >= 0 && forward < 6 && up >= 0 && up < 6 && forward % 3 != up % 3;

    /// <summary>A direction's part along one of the sensor's axes: 1, 0 or -1.</summary>
    public static float Along(Axis direction, int axis) => (int)direction % 3 != axis ? 0 : direction < Axis.MinusX ? 1 : -1;
}
