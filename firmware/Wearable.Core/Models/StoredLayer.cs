namespace Wearable.Core.Models;

/// <summary>
/// A dense layer as a table stores it. Output n is
/// <c>(weights of row n · inputs) × Scales[n] × ScaleUnit + Biases[n] × BiasUnit</c>.
/// </summary>
internal sealed class StoredLayer(int inputCount, int outputCount, int rectifiedCount)
{
    /// <summary>The most that a row's absolute weights may add up to: times any 16-bit input, that fits an int.</summary>
    public const int LargestRowSum = 65535;

    /// <summary>Each hidden value is scaled so that its largest in training is this, a quarter of what fits.</summary>
    public const int FamiliarCounts = 8192;

    public readonly int InputCount = inputCount;
    public readonly int OutputCount = outputCount;

    /// <summary>So many outputs, from the first, are floored at zero; the rest stay linear.</summary>
    public readonly int RectifiedCount = rectifiedCount;

    /// <summary>Row after row.</summary>
    public readonly short[] Weights = new short[inputCount * outputCount];
    public readonly short[] Scales = new short[outputCount];
    public readonly short[] Biases = new short[outputCount];
    public float ScaleUnit, BiasUnit;

    public StoredLayer FirstRows(int count)
    {
        StoredLayer part = new(InputCount, count, RectifiedCount < count ? RectifiedCount : count)
        {
            ScaleUnit = ScaleUnit,
            BiasUnit = BiasUnit,
        };
        System.Array.Copy(Weights, part.Weights, InputCount * count);
        System.Array.Copy(Scales, part.Scales, count);
        System.Array.Copy(Biases, part.Biases, count);
        return part;
    }
}
