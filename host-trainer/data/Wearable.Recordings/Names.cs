using System.Text.Json;
using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Recordings;

/// <summary>How sites, channels and other enums are spelled in files and on the command line.</summary>
internal static class Names
{
    public const string Time = "time_s";

    /// <summary>In frame order.</summary>
    public static readonly string[] ChannelSuffixes = ["acc_x", "acc_y", "acc_z", "gyr_x", "gyr_y", "gyr_z"];

    /// <summary>Every force, moment and angle that a recording may hold.</summary>
    public static readonly (Side Side, Quantity Quantity)[] CurveColumns =
    [
        .. from side in Enum.GetValues<Side>()
           from quantity in Enum.GetValues<Quantity>()
           where quantity >= Quantity.ForceX && (side != Side.Unknown || quantity <= Quantity.ForceZ)
           select (side, quantity),
    ];

    /// <summary><c>LeftShank</c> becomes <c>left_shank</c>.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary><c>LeftShank</c> becomes <c>shank</c>.</summary>
    public static string Unsided(Site site) => Of(site).Split('_')[^1];

    public static string Column(Site site, int channel) => $"{Of(site)}_{ChannelSuffixes[channel]}";

    /// <param name="side">Unknown for both feet together.</param>
    public static string Column(Side side, Quantity curve) =>
        (side == Side.Unknown ? "" : Of(side) + "_")
        + (curve <= Quantity.ForceZ ? $"grf_{"xyz"[curve - Quantity.ForceX]}" : Of(curve));

    public static string List(Channels channels) =>
        string.Join(", ", ChannelSuffixes.Where((_, channel) => channels.HasFlag((Channels)(1 << channel))));

    /// <summary>As in a sentence: "sacrum, left_shank and right_shank".</summary>
    public static string List(IEnumerable<Site> sites) =>
        sites.Select(site => Of(site)).ToArray() is [.. { Length: > 0 } first, var last]
            ? $"{string.Join(", ", first)} and {last}"
            : Of(sites.Single());

    public static bool IsImuColumn(string column, Site site) =>
        ChannelSuffixes.Any(suffix => column == $"{Of(site)}_{suffix}");

    public static bool IsCurveColumn(string column) => CurveColumns.Any(curve => Column(curve.Side, curve.Quantity) == column);
}
