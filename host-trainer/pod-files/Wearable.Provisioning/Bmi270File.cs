using System.Text.RegularExpressions;
using Wearable.Core.Tables;
using Wearable.Pod.Sensors;

namespace Wearable.Provisioning;

/// <summary>Bosch's configuration file for a BMI270, as a binary or as the C source that comes with its driver.</summary>
/// <param name="OtherVariant">The name of a variant whose features lie at other addresses than a pod's driver uses.</param>
internal sealed partial record Bmi270File(byte[] Bytes, string? OtherVariant)
{
    /// <summary>The version of bmi270.c that <see cref="IsKnown"/> knows.</summary>
    public const string KnownVersion = "2.86.1";

    private const uint KnownChecksum = 0x229A1189;

    // A binary has no name inside, and three of these are as long as the right one.
    private static readonly Dictionary<uint, string> OtherVariants = new()
    {
        [0x7A703942] = "legacy",
        [0xA3B05629] = "context",
        [0x8A0FAED5] = "dsd",
        [0x9FA5DB37] = "maximum_fifo",
    };

    public bool IsKnown => Checksum(Bytes) == KnownChecksum;

    /// <summary>Null if the file holds no whole configuration.</summary>
    public static Bmi270File? Decode(string fileName, byte[] file)
    {
        using var reader = new StreamReader(new MemoryStream(file));
        string text = reader.ReadToEnd();

        // Bytes that are no UTF-8 tell a binary from a text that happens to be as long.
        List<(string Name, byte[] Bytes)> candidates = [.. Arrays(text)];
        if (text.Count(letter => letter == '\uFFFD') > text.Length / 10 && file.Distinct().Count() > 1)
        {
            candidates.Add((fileName, file));
        }

        return candidates
            .Select(candidate => new Bmi270File(candidate.Bytes, VariantOf(candidate.Name, candidate.Bytes)))
            .OrderBy(found => found.OtherVariant is not null)
            .FirstOrDefault(found => found.OtherVariant is not null || found.Bytes.Length == Bmi270Configuration.Length);
    }

    private static string? VariantOf(string name, byte[] bytes) =>
        Checksum(bytes) == KnownChecksum
            ? null
            : OtherVariants.GetValueOrDefault(Checksum(bytes))
                ?? OtherVariants.Values.FirstOrDefault(
                    variant => name.StartsWith($"bmi270_{variant}", StringComparison.OrdinalIgnoreCase));

    private static uint Checksum(byte[] bytes) => (uint)Crc32.Of(bytes, 0, bytes.Length);

    private static IEnumerable<(string Name, byte[] Bytes)> Arrays(string source) =>
        NamedArray().Matches(Comment().Replace(source, " "))
            .Select(array => (array.Groups["name"].Value, PatchFile.HexBytes(array.Groups["values"].Value)));

    [GeneratedRegex(@"//[^\r\n]*|/\*.*?(\*/|\z)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\b(?<name>\w+)\s*\[[\w\s]*\][\w\s]*=\s*\{(?<values>[^{}]*)\}")]
    private static partial Regex NamedArray();
}
