namespace Wearable.Core.Models;

/// <summary>One quantity's part of a model's output: a single value, or a curve at evenly spaced phases.</summary>
internal sealed class OutputPoints(Quantity quantity, int count, int startDeg, int spacingDeg)
{
    public readonly Quantity Quantity = quantity;
    public readonly int Count = count;
    public readonly int StartDeg = startDeg;
    public readonly int SpacingDeg = spacingDeg;
}
