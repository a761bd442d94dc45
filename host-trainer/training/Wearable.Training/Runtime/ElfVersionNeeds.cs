using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Wearable.Training.Runtime;

/// <summary>Edits the list of library versions that a 64-bit little-endian ELF file asks for (its .gnu.version_r).</summary>
internal static class ElfVersionNeeds
{
    private const uint VersionNeedsSection = 0x6FFFFFFE;
    private const ushort WeakFlag = 2;

    /// <summary>Lets the file load where <paramref name="version"/> is missing. False if the file does not ask for it.</summary>
    public static bool MakeWeak(Span<byte> elf, string version)
    {
        if (!elf.StartsWith("\u007fELF\u0002\u0001"u8))
        {
            return false;
        }

        byte[] wanted = Encoding.ASCII.GetBytes(version + '\0');
        Span<byte> sections = elf[(int)ReadInt64LittleEndian(elf[0x28..])..];
        int sectionBytes = ReadUInt16LittleEndian(elf[0x3A..]), sectionCount = ReadUInt16LittleEndian(elf[0x3C..]);
        for (int index = 0; index < sectionCount; index++)
        {
            Span<byte> section = sections[(index * sectionBytes)..];
            if (ReadUInt32LittleEndian(section[4..]) != VersionNeedsSection)
            {
                continue;
            }

            Span<byte> namesSection = sections[(ReadInt32LittleEndian(section[0x28..]) * sectionBytes)..];
            Span<byte> names = elf[(int)ReadInt64LittleEndian(namesSection[0x18..])..];
            Span<byte> library = elf[(int)ReadInt64LittleEndian(section[0x18..])..];
            for (int libraries = ReadInt32LittleEndian(section[0x2C..]); libraries > 0; libraries--)
            {
                Span<byte> need = library[ReadInt32LittleEndian(library[8..])..];
                for (int needs = ReadUInt16LittleEndian(library[2..]); needs > 0; needs--)
                {
                    if (names[ReadInt32LittleEndian(need[8..])..].StartsWith(wanted))
                    {
                        WriteUInt16LittleEndian(need[4..], (ushort)(ReadUInt16LittleEndian(need[4..]) | WeakFlag));
                        return true;
                    }

                    need = need[ReadInt32LittleEndian(need[12..])..];
                }

                library = library[ReadInt32LittleEndian(library[12..])..];
            }
        }

        return false;
    }
}
