using System.Text.RegularExpressions;
using Wearable.Core;

namespace Wearable.Import.Markers;

/// <summary>Reads the labels of common marker sets: Fukuchi's, Plug-in Gait, OpenSim's, CAST and IOR.</summary>
internal static partial class MarkerNames
{
    /// <summary>The side, and the rest of the label in lower case without punctuation.</summary>
    public static (Side Side, string Part) Split(string label)
    {
        string plain = string.Concat(label.ToLowerInvariant().Where(char.IsLetterOrDigit));
        Match prefix = Prefix().Match(plain), suffix = Suffix().Match(label);
        return suffix.Success
                ? (
                    char.ToLowerInvariant(suffix.Groups[1].Value[0]) == 'l' ? Side.Left : Side.Right,
                    plain[..^suffix.Groups[1].Length])
            : prefix.Success ? (plain[0] == 'l' ? Side.Left : Side.Right, plain[prefix.Length..])
            : (Side.Unknown, plain);
    }

    /// <summary>The site of the segment that carries the marker, or null.</summary>
    public static string? SiteOf(string label)
    {
        (Side side, string part) = Split(label);
        Match segment = MarkerSegment().Match(part);
        string? name = ((string[])[BodySites.Sacrum, BodySites.Trunk, "thigh", "shank", "foot"]).FirstOrDefault(group =>
            segment.Groups[group].Success);
        return name is null or BodySites.Sacrum or BodySites.Trunk ? name
            : side == Side.Unknown ? null
            : $"{Names.Of(side)}_{name}";
    }

    /// <summary>Whether it is at a joint of that site's segment. Such markers help out where a segment has under three.</summary>
    public static bool IsAtJointOf(string label, string site)
    {
        (Side side, string part) = Split(label);
        return site.StartsWith(Names.Of(side), StringComparison.Ordinal) && site[(site.IndexOf('_') + 1)..] switch
        {
            "thigh" => IsKnee(part) || part is "gtr" or "ftc" or "asi" or "asis",
            "shank" => IsKnee(part) || IsAnkle(part),
            _ => IsAnkle(part),
        };
    }

    public static bool IsKnee(string part) => part.StartsWith("kne", StringComparison.Ordinal) || part is "fle" or "fme";

    public static bool IsAnkle(string part) => part.StartsWith("ank", StringComparison.Ordinal) || part is "fal" or "tam";

    public static bool IsForefoot(string part) => part is "mt2" or "toe" or "fm2";

    public static bool IsFrontOfPelvis(string part) => part is "asi" or "asis" or "ias";

    public static bool IsBackOfPelvis(string part) => part is "psi" or "psis" or "ips" || part.Contains("sacr");

    [GeneratedRegex("^(left|right|l|r)")]
    private static partial Regex Prefix();

    [GeneratedRegex("[._ -](left|right|l|r)$", RegexOptions.IgnoreCase)]
    private static partial Regex Suffix();

    [GeneratedRegex(
        "^((?<sacrum>(asis?|psis?|ias|ips)$|v?sacr|iliac|pelv|pv[0-9])"
        + "|(?<trunk>c7|t10|t8|clav|strn|stern|acrom|sho$|shoulder)|(?<thigh>thi|th[0-9])"
        + "|(?<shank>shank|tib|shin|shn|sk[0-9])|(?<foot>hee|toe|mt[0-9]|[0-9]mt|meta|midfoot|foot|ft[0-9]|cal|fcc|fm[0-9]))")]
    private static partial Regex MarkerSegment();
}
