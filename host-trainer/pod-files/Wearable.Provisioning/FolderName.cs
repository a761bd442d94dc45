using System.Text.RegularExpressions;

namespace Wearable.Provisioning;

/// <summary>A folder's name for a pod, which every system accepts and which cannot lead out of its parent.</summary>
internal static partial class FolderName
{
    public static string Of(string podName)
    {
        string name = OtherThanLetters().Replace(podName, "-").Trim('-');
        return name == "" ? "pod" : WindowsDevice().IsMatch(name) ? $"{name}-pod" : name;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}_]+")]
    private static partial Regex OtherThanLetters();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
