using System.Globalization;
using System.Text.RegularExpressions;

namespace Wearable.Tests.Compatibility;

/// <summary>Text kept in the repository, so that any change to it shows in review.</summary>
internal static partial class Snapshot
{
    public const string Switch = "WEARABLE_ACCEPT";

    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Wearable.Tests", "Compatibility");

    public static bool IsAccepting => Environment.GetEnvironmentVariable(Switch) == "1";

    /// <param name="isComputed">Whether decimals may differ by one in their last digit, as processors round differently.</param>
    /// <param name="isFinal">Whether it is never rewritten, once it exists.</param>
    public static void Match(string name, string text, bool isComputed = false, bool isFinal = false)
    {
        string path = Path.Combine(Folder, name);
        string[] lines = [.. text.ReplaceLineEndings("\n").TrimEnd().Split('\n').Select(line => line.TrimEnd())];
        string[] kept = File.Exists(path) ? File.ReadAllLines(path) : [];
        int same = kept.Zip(lines)
            .TakeWhile(pair => isComputed ? AreAlike(pair.First, pair.Second) : pair.First == pair.Second)
            .Count();
        bool differs = same < Math.Max(kept.Length, lines.Length);
        if (differs && IsAccepting && !(isFinal && File.Exists(path)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, string.Join('\n', lines) + "\n");
            return;
        }

        Assert.False(
            differs,
            $"{name} differs at line {same + 1}.\nKept: {kept.ElementAtOrDefault(same)}\nNow:  {lines.ElementAtOrDefault(same)}\n"
            + (isFinal
                ? "What users stored must still read as it did. Mend the reader, or add a version and a migration."
                : $"If that breaks no script and no stored file, run the tests with {Switch}=1 and commit the change."));
    }

    public static bool AreAlike(string kept, string now) =>
        Decimal().Replace(kept, "#") == Decimal().Replace(now, "#")
        && Decimal().Matches(kept).Zip(Decimal().Matches(now)).All(pair =>
            Math.Abs(Number(pair.First) - Number(pair.Second))
                < 1.5 * Math.Pow(10, -Math.Max(pair.First.Groups[1].Length, pair.Second.Groups[1].Length)));

    private static double Number(Match match) => double.Parse(match.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"-?\d+\.(\d+)")]
    private static partial Regex Decimal();
}
