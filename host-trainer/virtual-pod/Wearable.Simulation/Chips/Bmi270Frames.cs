using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>Lays out a BMI270's readings as bytes.</summary>
internal static class Bmi270Frames
{
    public const int PartBytes = 6, LongestBytes = 1 + 2 * PartBytes;

    public static void WriteAcceleration(Span<byte> part, SensingElement element, int rangeG) =>
        Write(part, element.Counts(0, rangeG), element.Counts(1, rangeG), element.Counts(2, rangeG));

    /// <summary>Rotation about z leaks into x, and it is for the host to take it out again.</summary>
    public static void WriteRotation(Span<byte> part, SensingElement element, int rangeDps, int crossAxisFactor)
    {
        short z = element.Counts(5, rangeDps);
        int x = Math.Clamp(element.Counts(3, rangeDps) + crossAxisFactor * z / 512, short.MinValue, short.MaxValue);
        Write(part, (short)x, element.Counts(4, rangeDps), z);
    }

    /// <summary>What keeps a sensor's place in a frame without a header when it has nothing to give.</summary>
    public static void WriteDummy(Span<byte> part, bool isGyroscope) =>
        Write(part, (short)(isGyroscope ? 0x7F02 : 0x7F01), short.MinValue, short.MinValue);

    private static void Write(Span<byte> part, short x, short y, short z)
    {
        BinaryPrimitives.WriteInt16LittleEndian(part, x);
        BinaryPrimitives.WriteInt16LittleEndian(part[2..], y);
        BinaryPrimitives.WriteInt16LittleEndian(part[4..], z);
    }
}
