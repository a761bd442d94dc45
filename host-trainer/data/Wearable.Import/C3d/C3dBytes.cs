using System.Buffers.Binary;

namespace Wearable.Import.C3d;

/// <summary>Numbers as one of C3D's three processors stores them.</summary>
internal readonly record struct C3dBytes(byte Processor)
{
    public const byte Intel = 84, Dec = 85, Mips = 86;

    public short Integer(ReadOnlySpan<byte> bytes) =>
        Processor == Mips ? BinaryPrimitives.ReadInt16BigEndian(bytes) : BinaryPrimitives.ReadInt16LittleEndian(bytes);

    public int Unsigned(ReadOnlySpan<byte> bytes) => (ushort)Integer(bytes);

    // A VAX float has its halves swapped, and an exponent that is larger by two.
    public float Real(ReadOnlySpan<byte> bytes) => Processor switch
    {
        Mips => BinaryPrimitives.ReadSingleBigEndian(bytes),
        Dec => BitConverter.UInt32BitsToSingle(uint.RotateLeft(BinaryPrimitives.ReadUInt32LittleEndian(bytes), 16)) / 4,
        _ => BinaryPrimitives.ReadSingleLittleEndian(bytes),
    };
}
