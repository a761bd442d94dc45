namespace Wearable.Core.Models;

/// <summary>A part of a model's input: a signal's mean between each pair of neighbouring edges.</summary>
internal sealed class InputBins(int channel, short[] edgesDeg)
{
    /// <summary>The channel that stands for all three axes of rotation. Each bin then gives x, y and z.</summary>
    public const int Gyroscope = 3;

    /// <summary>0 to 2 for acceleration x to z, or <see cref="Gyroscope"/>.</summary>
    public readonly int Channel = channel;
    public readonly short[] EdgesDeg = edgesDeg;
    public readonly int FeatureCount = (edgesDeg.Length - 1) * (channel == Gyroscope ? 3 : 1);
}
