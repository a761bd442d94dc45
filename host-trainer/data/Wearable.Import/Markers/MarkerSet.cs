using System.Numerics;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>A trial's marker positions in metres, in the lab's axes. NaN is a hidden marker.</summary>
internal sealed record MarkerSet(string Path, double StartS, double RateHz, int Frames, Dictionary<string, Vector3[]> Tracks)
{
    /// <summary>The file's unit of length.</summary>
    public float UnitM { get; private init; }

    /// <summary>The file's own clock at the first frame. Frames that are only counted have a start of zero.</summary>
    private double OriginS { get; init; }

    /// <summary>The lab's axis that points from the feet to the pelvis; zero if either has no markers.</summary>
    public Vector3 Up =>
        Middle(On(BodySites.Sacrum))
            - Middle([.. On("left_foot"), .. On("right_foot"), .. On("left_shank"), .. On("right_shank")])
            is var rise
        && rise.Length() > 0
            ? Directions.Nearest(rise).Vector()
            : default;

    /// <summary>Null if the file has no markers.</summary>
    public static MarkerSet? In(LabFile file)
    {
        List<Triad> markers = Triad.In(file)
            .FindAll(triad => triad is { Measure: Measure.Marker, IsWhole: true, HasValues: true });
        if (markers.Count == 0)
        {
            return null;
        }

        markers[0].SampleTimes.RequireRoom(file.Path, 3 * markers.Count);
        float size = (float)(Units.Size(markers[0].Meaning.Unit, Measure.Marker) ?? 1e-3);
        Dictionary<string, Vector3[]> tracks = [];
        foreach (Triad marker in markers)
        {
            float[][] axes = Array.ConvertAll(marker.Axes, axis => marker.SampleTimes.Place(axis!).Values);

            // Place bridges short holes by straight lines, where the other markers of the segment know better.
            axes = axes[0].Length == marker.Count ? Array.ConvertAll(marker.Axes, axis => axis!) : axes;
            tracks.TryAdd(
                marker.Meaning.Device,
                [
                    .. axes[0]
                        .Select(
                            (x, frame) =>
                                new Vector3(x, axes[1][frame], axes[2][frame]) is var position && position.Length() > 0
                                    ? size * position
                                    : Vector3.NaN),
                ]);
        }

        int frames = tracks.Values.First().Length;
        return new MarkerSet(
            file.Path, markers[0].SampleTimes.IsTrialTime ? markers[0].SampleTimes.OriginS : 0, markers[0].SampleTimes.RateHz,
            frames,
            tracks.Where(track => track.Value.Length == frames).ToDictionary())
        {
            UnitM = size,
            OriginS = markers[0].SampleTimes.OriginS,
        };
    }

    /// <summary>Where the plate counts frames too, both keep the numbers of a cropped trial.</summary>
    public MarkerSet Beside(Triad plate) => plate.SampleTimes.IsTrialTime ? this : this with { StartS = OriginS };

    public static bool IsSeen(Vector3 position) => float.IsFinite(position.X);

    public static Vector3 Mean(IEnumerable<Vector3> positions) =>
        positions.Where(IsSeen).ToList() is { Count: > 0 } seen ? seen.Aggregate(Vector3.Add) / seen.Count : Vector3.NaN;

    public static Vector3[] LowPass(Vector3[] track, double cutoffHz, double rateHz)
    {
        float[][] axes =
        [
            .. Enumerable.Range(0, 3)
                .Select(axis =>
                    Biquad.LowPassWithoutLag(Array.ConvertAll(track, point => point[axis]), cutoffHz, rateHz, order: 2)),
        ];
        return [.. axes[0].Select((x, frame) => new Vector3(x, axes[1][frame], axes[2][frame]))];
    }

    public List<string> On(string site) => [.. Tracks.Keys.Where(label => MarkerNames.SiteOf(label) == site)];

    /// <summary>The mean of these markers over the whole trial.</summary>
    public Vector3 Middle(IEnumerable<string> labels) => Mean(labels.Select(label => Mean(Tracks[label])));

    /// <summary>By frame, how far the site's markers are above the lowest that they come; NaN where none is seen.</summary>
    public double[] Heights(string site, Vector3 up)
    {
        List<double[]> heights =
        [
            .. On(site).Select(label => Array.ConvertAll(Tracks[label], position => (double)Vector3.Dot(position, up))),
        ];
        double[] floors = [.. heights.Select(height => height.Quantile(0.05))];
        return
        [
            .. Enumerable.Range(0, Frames)
                .Select(frame =>
                    heights.Select((height, marker) => height[frame] - floors[marker])
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(double.NaN)
                        .Average()),
        ];
    }
}
