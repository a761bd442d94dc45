using System.Numerics;
using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>
/// One leg's sagittal joint angles, and its joint moments by Newton-Euler inverse dynamics from the foot upwards.
/// </summary>
internal sealed class Leg
{
    public const double CutoffHz = 12;

    // Dempster's thigh, shank and foot: the share of body mass; then the centre of mass and the radius of gyration, in lengths.
    private static readonly (float Mass, float Centre, float Gyration)[] Rods =
    [
        (0.1f, 0.433f, 0.323f),
        (0.0465f, 0.433f, 0.302f),
        (0.0145f, 0.5f, 0.475f),
    ];

    private readonly MarkerSet _markers;
    private readonly Posture _standing;
    private readonly Side _side;

    // Pelvis, thigh, shank and foot; and the paths of hip, knee, ankle and forefoot.
    private readonly MarkerSegment[] _segments;
    private readonly Vector3[][] _joints;

    private Leg(MarkerSet markers, Posture standing, Side side, Vector3[] centres, List<string>[] labels)
    {
        (_markers, _standing, _side) = (markers, standing, side);
        MarkerSegment Fit(List<string> own, MarkerSegment? neighbour = null, Vector3 joint = default) => new(
            [.. own.Select(label => standing.Points[label]), .. neighbour is null ? [] : (Vector3[])[joint]],
            [.. own.Select(label => markers.Tracks[label]), .. neighbour is null ? [] : (Vector3[][])[neighbour.Carry(joint)]],
            markers.RateHz, CutoffHz);

        // A small shell on the skin turns more than its bone, so the thigh is also held by the hip, and the shank by the ankle.
        MarkerSegment pelvis = Fit(labels[0]), foot = Fit(labels[3]), shank = Fit(labels[2], foot, centres[2]);
        _segments = [pelvis, Fit(labels[1], pelvis, centres[0]), shank, foot];
        _joints = [pelvis.Carry(centres[0]), shank.Carry(centres[1]), foot.Carry(centres[2]), foot.Carry(centres[3])];
    }

    /// <summary>Null without markers on all four segments, and in standing on both sides of the knee and the ankle.</summary>
    public static Leg? Of(MarkerSet markers, Posture standing, Side side)
    {
        Vector3 Between(Func<string, bool> isAtJoint) =>
            standing.Points.Keys.Count(label => MarkerNames.Split(label) is var (own, part) && own == side && isAtJoint(part))
            == 2
                ? standing.Middle((own, part) => own == side && isAtJoint(part))
                : Vector3.NaN;
        Vector3[] centres =
        [
            Hip(standing, side), Between(MarkerNames.IsKnee), Between(MarkerNames.IsAnkle),
            standing.Middle((own, part) => own == side && MarkerNames.IsForefoot(part)),
        ];
        List<string>[] labels =
        [
            .. ((string[])[BodySites.Sacrum, $"{Names.Of(side)}_thigh", $"{Names.Of(side)}_shank", $"{Names.Of(side)}_foot"])
                .Select(site => markers.On(site).FindAll(standing.Points.ContainsKey)),
        ];
        return centres.All(MarkerSet.IsSeen) && labels.All(own => own.Count >= 3)
            ? new Leg(markers, standing, side, centres, labels)
            : null;
    }

    /// <param name="contacts">Null gives angles only.</param>
    public void AddCurves(Dictionary<string, EvenSignal> signals, Dictionary<Side, FootContact>? contacts, double massKg)
    {
        void Add(Quantity curve, Func<int, float> value) => signals[Names.Column(_side, curve)] =
            new EvenSignal(_markers.StartS, _markers.RateHz, [.. Enumerable.Range(0, _markers.Frames).Select(value)]);
        Add(Quantity.HipAngle, frame => -Angle(0, frame));
        Add(Quantity.KneeAngle, frame => Angle(1, frame));
        Add(Quantity.AnkleAngle, frame => -Angle(2, frame));
        if (contacts is null || double.IsNaN(massKg))
        {
            return;
        }

        // What the joint above must supply, given everything below it; moments are about the lab's origin.
        Vector3[] force = Array.ConvertAll(contacts[_side].Force, value => -value / (float)massKg);
        Vector3[] moment = Array.ConvertAll(contacts[_side].Moment, value => -value / (float)massKg);
        foreach ((int joint, Quantity curve, int sign) in ((int, Quantity, int)[])[(2, Quantity.AnkleMoment, 1),
            (1, Quantity.KneeMoment, -1), (0, Quantity.HipMoment, 1)])
        {
            (float mass, float share, float gyration) = Rods[joint];
            Vector3[] centre = [.. _joints[joint].Zip(_joints[joint + 1], (upper, lower) => Vector3.Lerp(upper, lower, share))];
            Vector3[] rod = [.. _joints[joint].Zip(_joints[joint + 1], (upper, lower) => lower - upper)];
            for (int frame = 0; frame < _markers.Frames; frame++)
            {
                Vector3 needed =
                    mass * (MarkerSegment.Acceleration(centre, frame, _markers.RateHz) + Imu.GravityMps2 * _standing.Up);
                force[frame] += needed;
                moment[frame] += Vector3.Cross(centre[frame], needed)
                    + mass * gyration * gyration
                    * Vector3.Cross(rod[frame], MarkerSegment.Acceleration(rod, frame, _markers.RateHz));
            }

            MarkerSegment axes = _segments[joint == 0 ? 0 : 2];
            Add(
                curve,
                frame =>
                    sign
                    * Vector3.Dot(
                        moment[frame] - Vector3.Cross(_joints[joint][frame], force[frame]),
                        Vector3.Transform(_standing.Left, axes.Rotation(frame))));
        }
    }

    // Harrington's regression on the pelvis's width and depth, in the pelvis's own axes.
    private static Vector3 Hip(Posture standing, Side side)
    {
        Vector3 Front(Side of) => standing.Middle((own, part) => own == of && MarkerNames.IsFrontOfPelvis(part));
        Vector3 middle = (Front(Side.Left) + Front(Side.Right)) / 2, across = Front(Side.Left) - Front(Side.Right);
        Vector3 ahead = middle - standing.Middle((_, part) => MarkerNames.IsBackOfPelvis(part));
        Vector3 left = Vector3.Normalize(across), forward = Vector3.Normalize(ahead.Level(left));
        return middle
            - (0.24f * ahead.Length() + 0.0099f) * forward
            - (0.3f * across.Length() + 0.0109f) * Vector3.Cross(forward, left)
            + (side == Side.Left ? 1 : -1) * (0.33f * across.Length() + 0.0073f) * left;
    }

    // The first Cardan angle of the lower segment, about the upper one's left axis; zero in standing.
    private float Angle(int joint, int frame)
    {
        Quaternion relative = Quaternion.Conjugate(_segments[joint].Rotation(frame)) * _segments[joint + 1].Rotation(frame);
        Vector3 up = Vector3.Transform(_standing.Up, relative);
        return float.RadiansToDegrees(MathF.Atan2(Vector3.Dot(up, _standing.Forward), Vector3.Dot(up, _standing.Up)));
    }
}
