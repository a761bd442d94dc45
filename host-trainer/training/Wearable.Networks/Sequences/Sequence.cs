using Wearable.Recordings.Streams;

namespace Wearable.Networks.Sequences;

/// <summary>A recording as a desktop model reads it. Both arrays go by signal or curve, and then by sample at 100 Hz.</summary>
/// <param name="Targets">NaN where the lab did not measure; empty without a lab.</param>
/// <param name="Group">Sequences that are too alike to test each other have the same: a person, or a lone person's trial.</param>
internal sealed record Sequence(float[][] Inputs, List<Anchor> Anchors, float[][] Targets, int Group = 0)
{
    /// <summary>What the inputs were read from.</summary>
    public IReadOnlyList<ImuStream> Streams { get; init; } = [];

    /// <summary>NaN if unknown.</summary>
    public double HeightM { get; init; } = double.NaN;

    public int Count => Inputs[0].Length;

    /// <summary>Between two samples, by a Catmull-Rom spline; held beyond the ends.</summary>
    public static float At(float[] values, double position)
    {
        int whole = (int)Math.Floor(position);
        float part = (float)(position - whole), earlier = Value(-1), before = Value(0), after = Value(1), later = Value(2);
        float bend = 2 * earlier - 5 * before + 4 * after - later + part * (3 * (before - after) + later - earlier);
        return before + 0.5f * part * (after - earlier + part * bend);

        float Value(int offset) => values[Math.Clamp(whole + offset, 0, values.Length - 1)];
    }
}
