using System.Text.RegularExpressions;
using Wearable.Pod.Sensors;

namespace Wearable.Provisioning;

/// <summary>Bosch's RAM patch for a BHI160, as a binary or as the C array that comes with its driver.</summary>
internal static partial class PatchFile
{
    /// <summary>A patch is at most 64 KB, and its C array takes about six characters a byte.</summary>
    public const int MostBytes = 1 << 20;

    /// <summary>The bytes that a pod needs, or null if the file holds no whole patch.</summary>
    public static byte[]? Decode(byte[] file)
    {
        using var text = new StreamReader(new MemoryStream(file));
        byte[] patch = IsPatch(file) ? file : HexBytes(Initialiser().Match(text.ReadToEnd()).Value);
        return IsPatch(patch) ? patch : null;
    }

    /// <summary>The values of a C array.</summary>
    public static byte[] HexBytes(string values) =>
        [.. HexByte().Matches(values).Select(match => Convert.ToByte(match.Value, 16))];

    private static bool IsPatch(byte[] bytes) => Bhi160Patch.KindOf(bytes, bytes.Length) != SensorKind.None;

    [GeneratedRegex(@"\{[^{}]*\}")]
    private static partial Regex Initialiser();

    [GeneratedRegex(@"\b0[xX][0-9a-fA-F]{1,2}\b")]
    private static partial Regex HexByte();
}
