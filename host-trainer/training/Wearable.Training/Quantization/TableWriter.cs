using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Tables;

namespace Wearable.Training.Quantization;

/// <summary>Writes the format that <see cref="TableReader"/> reads and docs/weight-table.md describes.</summary>
internal static class TableWriter
{
    public static byte[] Write(WeightTable table)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(WeightTable.Signature);
        writer.Write((ushort)WeightTable.FormatVersion);
        writer.Write(0);
        writer.Write((short)Imu.RateHz);
        writer.Write((float)Imu.CountsPerG);
        writer.Write(Imu.CountsPerDegPerS);
        writer.Write((byte)table.WeightBits);
        writer.Write((short)table.DescriptionUtf8.Length);
        writer.Write(table.DescriptionUtf8);
        WriteList(writer, table.Variants, variant =>
        {
            writer.Write((short)variant.Tag);
            WriteVariant(writer, variant, table.WeightBits);
        });
        WriteList(writer, table.Fusions, fusion =>
        {
            writer.Write([(byte)Array.IndexOf(table.Variants, fusion.Sacrum), (byte)Array.IndexOf(table.Variants, fusion.Leg)]);
            WriteLayer(writer, fusion.Layer, table.WeightBits);
            WriteLayer(writer, fusion.Confidence, table.WeightBits);
        });
        writer.Write(0);
        return Seal(stream.ToArray());
    }

    /// <summary>Fills in a table's length and checksum.</summary>
    public static byte[] Seal(byte[] bytes)
    {
        int checksumAt = bytes.Length - TableReader.ChecksumBytes;
        System.Buffers.Binary.BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(TableReader.HeaderBytes - 4), bytes.Length);
        System.Buffers.Binary.BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(checksumAt), Crc32.Of(bytes, 0, checksumAt));
        return bytes;
    }

    /// <summary>The low bits of the CRC-32 of the variant as it is stored, so that equal variants get equal tags.</summary>
    public static int TagOf(TableVariant variant, int weightBits)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        WriteVariant(writer, variant, weightBits);
        return Crc32.Of(stream.GetBuffer(), 0, (int)stream.Length) & short.MaxValue;
    }

    private static void WriteVariant(BinaryWriter writer, TableVariant variant, int weightBits)
    {
        WriteLayout(writer, variant.Layout);
        StoredLayer?[][] networks = [[variant.Side], [variant.Speed], variant.Layers, [variant.Confidence]];
        foreach (StoredLayer?[] layers in networks)
        {
            WriteList(writer, [.. layers.OfType<StoredLayer>()], layer => WriteLayer(writer, layer, weightBits));
        }
    }

    private static void WriteLayout(BinaryWriter writer, ModelLayout layout)
    {
        writer.Write([(byte)layout.Site, (byte)layout.Gait, (byte)layout.Form.Code, (byte)layout.StepsPerRow]);
        WriteList(writer, layout.Inputs, input =>
        {
            writer.Write((byte)input.Channel);
            WriteList(writer, input.EdgesDeg, writer.Write);
        });
        WriteList(writer, layout.Outputs, output =>
        {
            writer.Write([(byte)output.Quantity, (byte)output.Count]);
            writer.Write((short)output.StartDeg);
            writer.Write((byte)output.SpacingDeg);
        });
    }

    private static void WriteLayer(BinaryWriter writer, StoredLayer layer, int weightBits)
    {
        writer.Write((short)layer.InputCount);
        writer.Write((short)layer.OutputCount);
        writer.Write((short)layer.RectifiedCount);
        writer.Write(layer.ScaleUnit);
        writer.Write(layer.BiasUnit);
        Array.ForEach(layer.Scales, writer.Write);
        Array.ForEach(layer.Biases, writer.Write);
        Array.ForEach(layer.Weights, weightBits == 16 ? writer.Write : weight => writer.Write(checked((sbyte)weight)));
    }

    private static void WriteList<T>(BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(checked((byte)items.Length));
        Array.ForEach(items, write);
    }
}
