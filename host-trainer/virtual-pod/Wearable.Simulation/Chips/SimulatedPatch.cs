using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>A made-up BHI160 patch file: a valid header and pseudo-random bytes. Only the simulator can run it.</summary>
internal static class SimulatedPatch
{
    public const uint CrcStart = 0xFFFFFFFF;

    private const int HeaderBytes = 16;

    /// <summary>The chip never sees the header, so the body opens with its own ROM version, length and checksum.</summary>
    private const int SealBytes = 8;

    public static byte[] Create(bool isRevisionB, int bodyBytes = 2048)
    {
        if (bodyBytes is <= SealBytes or > ushort.MaxValue || bodyBytes % 4 != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(bodyBytes), "A body is whole words, from 12 to 65,532 bytes.");
        }

        var file = new byte[HeaderBytes + bodyBytes];
        var body = file.AsSpan(HeaderBytes);
        new Random(bodyBytes).NextBytes(body);
        BinaryPrimitives.WriteUInt16LittleEndian(body, RomVersion(isRevisionB));
        BinaryPrimitives.WriteUInt16LittleEndian(body[2..], (ushort)bodyBytes);
        BinaryPrimitives.WriteUInt32LittleEndian(body[4..], Crc(body[SealBytes..]));

        (file[0], file[1], file[3]) = (0x2A, 0x65, (byte)((isRevisionB ? 3 : 1) << 3));
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(4), Crc(body));
        BinaryPrimitives.WriteUInt16LittleEndian(file.AsSpan(12), (ushort)bodyBytes);
        for (int word = 0; word < bodyBytes; word += 4)
        {
            body.Slice(word, 4).Reverse();
        }

        return file;
    }

    public static ushort RomVersion(bool isRevisionB) => (ushort)(isRevisionB ? 0x2DAD : 0x2112);

    /// <summary>Whether a chip's memory starts with a whole patch that was made for its ROM.</summary>
    public static bool CanRun(ReadOnlySpan<byte> memory, bool isRevisionB)
    {
        int bodyBytes = BinaryPrimitives.ReadUInt16LittleEndian(memory[2..]);
        return BinaryPrimitives.ReadUInt16LittleEndian(memory) == RomVersion(isRevisionB)
            && bodyBytes > SealBytes
            && BinaryPrimitives.ReadUInt32LittleEndian(memory[4..]) == Crc(memory[SealBytes..bodyBytes]);
    }

    /// <summary>CRC-32/MPEG-2.</summary>
    public static uint Crc(ReadOnlySpan<byte> bytes, uint crc = CrcStart)
    {
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >> 31 == 0 ? 0 : 0x04C11DB7u);
            }
        }

        return crc;
    }
}
