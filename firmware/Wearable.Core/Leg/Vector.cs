using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>Three components that are changed in place, since the interpreter allocates on each load of a struct.</summary>
internal sealed class Vector
{
    public float X, Y, Z;

    public void Set(float x, float y, float z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    public void SetScaled(Vector other, float scale) => Set(other.X * scale, other.Y * scale, other.Z * scale);

    /// <summary>The second difference of three points.</summary>
    public void SetBend(Vector early, Vector middle, Vector late) =>
        Set(early.X - 2 * middle.X + late.X, early.Y - 2 * middle.Y + late.Y, early.Z - 2 * middle.Z + late.Z);

    public void Add(Vector other, float scale)
    {
        X += other.X * scale;
        Y += other.Y * scale;
        Z += other.Z * scale;
    }

    public float Dot(Vector other) => X * other.X + Y * other.Y + Z * other.Z;

    public void SetCross(Vector first, Vector second) => Set(
        first.Y * second.Z - first.Z * second.Y,
        first.Z * second.X - first.X * second.Z,
        first.X * second.Y - first.Y * second.X);

    public void SetAxis(Axis axis) => Set(Orientation.Along(axis, 0), Orientation.Along(axis, 1), Orientation.Along(axis, 2));

    /// <summary>Zero if the unit vector is 45° or more from every axis.</summary>
    public void SetNearestAxis(Vector unit) => Set((int)(unit.X * 1.414f), (int)(unit.Y * 1.414f), (int)(unit.Z * 1.414f));

    /// <summary>The means of three channels in a row.</summary>
    public void SetMean(SignalHistory history, int channel, int firstSample, int endSample) => Set(
        history.Mean(channel, firstSample, endSample),
        history.Mean(channel + 1, firstSample, endSample),
        history.Mean(channel + 2, firstSample, endSample));

    /// <summary>Returns the length that it had. Zero stays zero.</summary>
    public float Normalize()
    {
        float length = Scalar.SquareRoot(Dot(this));
        SetScaled(this, length > 0 ? 1 / length : 0);
        return length;
    }

    /// <summary>Moves a direction by a share of the way to another.</summary>
    public void Approach(Vector other, float share)
    {
        SetScaled(this, 1 - share);
        Add(other, share);
        Normalize();
    }

    /// <summary>Makes this the up axis that is square to a left one, and gives forward. Returns its length across left.</summary>
    public float Square(Vector left, Vector forward)
    {
        Add(left, -Dot(left));
        float length = Normalize();
        forward.SetCross(left, this);
        return length;
    }

    /// <summary>As a row of a matrix with <see cref="Orientation.FractionBits"/>.</summary>
    public void Store(int[] matrix, int at)
    {
        matrix[at] = (int)(X * (1 << Orientation.FractionBits));
        matrix[at + 1] = (int)(Y * (1 << Orientation.FractionBits));
        matrix[at + 2] = (int)(Z * (1 << Orientation.FractionBits));
    }
}
