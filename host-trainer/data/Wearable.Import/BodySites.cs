using System.Text.RegularExpressions;
using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Import;

/// <summary>The sites that a recording may hold, and how labs name them.</summary>
internal static partial class BodySites
{
    public const string Sacrum = "sacrum", Trunk = "trunk";

    public static readonly string[] All = Array.ConvertAll(Enum.GetValues<Site>(), site => Names.Of(site));

    public static bool IsLeg(string site) => site is not (Sacrum or Trunk);

    /// <summary>The site that a sensor's label or a file's name gives, or null.</summary>
    public static string? Named(string label)
    {
        Match part = Part().Match(label);
        string? name = ((string[])[Sacrum, Trunk, "thigh", "shank", "foot"]).FirstOrDefault(group => part.Groups[group].Success);
        return name is null or Sacrum or Trunk ? name
            : SideOf(label.Remove(part.Index, part.Length).Insert(part.Index, " ")) is var side && side != Side.Unknown
                ? $"{Names.Of(side)}_{name}"
            : null;
    }

    public static Side SideOf(string label) => (Left().IsMatch(label), Right().IsMatch(label)) switch
    {
        (true, false) => Side.Left,
        (false, true) => Side.Right,
        _ => Side.Unknown,
    };

    /// <summary>Whether a column is a sensor's, a force or a joint's in the recording layout.</summary>
    public static bool IsLayoutColumn(string column) =>
        Names.IsCurveColumn(column) || All.Any(site => Names.ChannelSuffixes.Any(suffix => column == $"{site}_{suffix}"));

    [GeneratedRegex(
        "(?<sacrum>sacr(um|al)|pelvis|lumbar|lower.?back)|(?<trunk>trunk|sternum|torso|chest)|(?<thigh>thigh|femur|upper.?leg)"
        + "|(?<shank>shank|tibia|shin|lower.?leg|ankle)|(?<foot>foot|shoe|calcn)", RegexOptions.IgnoreCase)]
    private static partial Regex Part();

    [GeneratedRegex("(?<![a-z])(left|lt?(?![a-z]))", RegexOptions.IgnoreCase)]
    private static partial Regex Left();

    [GeneratedRegex("(?<![a-z])(right|rt?(?![a-z]))", RegexOptions.IgnoreCase)]
    private static partial Regex Right();
}
