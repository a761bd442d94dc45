using System.Numerics;
using Wearable.Core;

namespace Wearable.Import.Markers;

/// <summary>The markers of someone standing, in the lab's axes, and the way that they face.</summary>
internal sealed record Posture(Dictionary<string, Vector3> Points, Vector3 Forward, Vector3 Up)
{
    public Vector3 Left => Vector3.Cross(Up, Forward);

    /// <param name="frames">Those to average.</param>
    public static Posture Of(MarkerSet markers, Range frames, Vector3 up)
    {
        var posture = new Posture(
            markers.Tracks.Select(track => (track.Key, Point: MarkerSet.Mean(track.Value[frames])))
                .Where(marker => MarkerSet.IsSeen(marker.Point)).ToDictionary(),
            default,
            up);
        Vector3 ahead =
            posture.Middle((_, part) => MarkerNames.IsFrontOfPelvis(part))
            - posture.Middle((_, part) => MarkerNames.IsBackOfPelvis(part));
        Vector3 left = posture.Middle((side, _) => side == Side.Left) - posture.Middle((side, _) => side == Side.Right);
        ahead = Vector3.Normalize((MarkerSet.IsSeen(ahead) ? ahead : Vector3.Cross(left, up)).Level(up));
        return MarkerSet.IsSeen(ahead)
            ? posture with
            {
                Forward = ahead,
            }
            : throw new InputException(
                $"{markers.Path}: no markers show which way the athlete faces. Label the pelvis's LASI, RASI, LPSI and RPSI.");
    }

    /// <summary>Without a standing trial: the moment at which this site's segment is most nearly as in standing.</summary>
    public static Posture Within(MarkerSet markers, string site, List<string> labels, Vector3 up)
    {
        string foot = site.StartsWith("right", StringComparison.Ordinal) ? "right_foot" : "left_foot";
        double[] heights = markers.Heights(foot, up);
        List<string> pelvis = markers.On(BodySites.Sacrum), ofFoot = markers.On(foot);
        Vector3 At(List<string> some, int frame) => MarkerSet.Mean(some.Select(label => markers.Tracks[label][frame]));

        // Mid-stance: the foot is flat on the ground, and under the pelvis.
        int best = Enumerable.Range(0, markers.Frames)
            .Where(frame => labels.TrueForAll(label => MarkerSet.IsSeen(markers.Tracks[label][frame])))
            .DefaultIfEmpty()
            .MinBy(frame =>
                5 * heights[frame] + (At(pelvis, frame) - At(ofFoot, frame)).Level(up).Length() is var cost
                && double.IsFinite(cost)
                    ? cost
                    : 1e9);
        return Of(markers, best..(best + 1), up);
    }

    /// <summary>NaN if there is no such marker.</summary>
    public Vector3 Middle(Func<Side, string, bool> isWanted) =>
        MarkerSet.Mean(
            Points.Where(point => MarkerNames.Split(point.Key) is var (side, part) && isWanted(side, part))
                .Select(point => point.Value));

    /// <summary>Where a sensor sits: on the back of the pelvis, on top of the midfoot, or amid the segment's markers.</summary>
    public Vector3 Seat(string site, List<string> labels)
    {
        Side own = BodySites.SideOf(site);
        Vector3 seat =
            site == BodySites.Sacrum ? Middle((_, part) => MarkerNames.IsBackOfPelvis(part))
            : site.EndsWith("foot", StringComparison.Ordinal)
                ? (
                    Middle((side, part) => side == own && MarkerNames.IsAnkle(part))
                    + Middle((side, part) => side == own && MarkerNames.IsForefoot(part))) / 2
            : Vector3.NaN;
        return MarkerSet.IsSeen(seat) ? seat : MarkerSet.Mean(labels.Select(label => Points[label]));
    }
}
