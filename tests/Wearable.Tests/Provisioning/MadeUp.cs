using System.Buffers.Binary;
using Wearable.Pod.Sensors;
using Wearable.Provisioning;

namespace Wearable.Tests.Provisioning;

/// <summary>Files in the shape of other people's, with none of their bytes.</summary>
internal static class MadeUp
{
    public static byte[] Configuration(int length = Bmi270Configuration.Length)
    {
        byte[] bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        return bytes;
    }

    /// <summary>A driver's source, in which comments and other arrays surround the one that matters.</summary>
    public static string Source(byte[] bytes, string name = "bmi270_config_file") => $$"""
        /** Not this one: old[] = { 0x01, 0x02 } */
        #include "driver.h"
        static const uint8_t before[2] = { 0x03, 0x04 };
        const uint8_t {{name}}[] = { // from 0x00 }
            {{string.Join(", /* 0x10 */\n", bytes.Chunk(19).Select(row => string.Join(", ", row.Select(b => $"0x{b:x2}"))))}}
        };
        const struct feature after[COUNT] = { { .page = 0x01 }, { .page = 0x02 } };
        """;

    public static byte[] Image(int assemblies = 2, char format = '1')
    {
        // A length that needs padding.
        byte[] assembly = new byte[204];
        System.Text.Encoding.ASCII.GetBytes($"NFMRK{format}", assembly);
        BinaryPrimitives.WriteInt32LittleEndian(assembly.AsSpan(ImageFile.LengthAt), 201);
        return [.. Enumerable.Repeat(assembly, assemblies).SelectMany(bytes => bytes)];
    }
}
