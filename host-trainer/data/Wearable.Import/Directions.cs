using System.Numerics;
using Wearable.Core.Signals;

namespace Wearable.Import;

/// <summary>Quarter turns: from a sensor's, a plate's or a lab's axes to x forward, y left and z up.</summary>
internal static class Directions
{
    public static Vector3 Vector(this Axis axis) => Vector3.Zero.WithElement((int)axis % 3, (int)axis < 3 ? 1 : -1);

    public static Axis Nearest(Vector3 direction) => Enum.GetValues<Axis>().MaxBy(axis => Vector3.Dot(axis.Vector(), direction));

    public static Vector3 Turned(this Vector3 vector, Vector3 forward, Vector3 up) =>
        new(Vector3.Dot(vector, forward), Vector3.Dot(vector, Vector3.Cross(up, forward)), Vector3.Dot(vector, up));

    /// <summary>Without its part along <paramref name="up"/>.</summary>
    public static Vector3 Level(this Vector3 vector, Vector3 up) => vector - Vector3.Dot(vector, up) * up;
}
