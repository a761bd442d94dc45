using System.Buffers.Binary;

namespace Wearable.Provisioning;

/// <summary>A nanoFramework image: assemblies one after another, each padded to four bytes.</summary>
internal static class ImageFile
{
    /// <summary>Where an assembly's header gives its length.</summary>
    public const int LengthAt = 100;

    // The partition that takes it, with 8 MB of flash.
    private const int MostBytes = 2944 * 1024;

    /// <summary>What is wrong with the file, to follow its name in a sentence. Null if nothing is plainly wrong.</summary>
    public static string? Fault(string path)
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(path));
            return Fault(reader.ReadBytes(MostBytes + 1));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "cannot be read";
        }
    }

    private static string? Fault(ReadOnlySpan<byte> rest)
    {
        if (!rest.StartsWith("NFMRK1"u8) || rest.Length > MostBytes)
        {
            return rest.StartsWith("NFMRK2"u8) ? "is built for nanoFramework 2" : "is not a nanoFramework image";
        }

        int assemblies = 0;
        for (; rest.StartsWith("NFMRK1"u8); assemblies++)
        {
            int length = rest.Length < LengthAt + sizeof(int) ? 0 : BinaryPrimitives.ReadInt32LittleEndian(rest[LengthAt..]);
            if (length <= LengthAt || length > rest.Length)
            {
                return "is damaged or cut short";
            }

            rest = rest[Math.Min(rest.Length, (length + 3) & ~3)..];
        }

        return assemblies == 1 ? "is one assembly, not a whole image" : null;
    }
}
