using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Recordings.Streams;

/// <summary>Several sensors of one recording.</summary>
internal static class StreamSets
{
    /// <summary>A site that sees the contacts that these see together: the sacrum, unless all are on one leg.</summary>
    public static Site View(this IReadOnlyList<ImuStream> streams) =>
        streams.All(stream =>
            Sites.SideOf(stream.Site) is var side && side != Side.Unknown && side == Sites.SideOf(streams[0].Site))
            ? streams[0].Site
            : Site.Sacrum;

    public static string SiteNames(this IEnumerable<ImuStream> streams) => Names.List(streams.Select(stream => stream.Site));
}
