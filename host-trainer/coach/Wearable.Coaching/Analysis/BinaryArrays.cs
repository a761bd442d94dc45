using System.Runtime.InteropServices;

namespace Wearable.Coaching.Analysis;

/// <summary>Whole arrays in one copy, since the browser interprets each loop.</summary>
internal static class BinaryArrays
{
    public static void WriteAll(this BinaryWriter writer, double[] values) =>
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));

    public static void ReadAll(this BinaryReader reader, double[] values) =>
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
}
