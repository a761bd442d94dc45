using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>
/// A rigid body's movement from its standing pose, frame by frame, fitted to its markers. NaN where under three are seen.
/// </summary>
internal sealed class MarkerSegment
{
    private const double LongestBridgedS = 0.05;

    private readonly Matrix4x4[] _poses;
    private readonly Vector3[] _shape;
    private readonly Vector3[][] _tracks;

    /// <param name="shape">The markers in standing.</param>
    public MarkerSegment(Vector3[] shape, Vector3[][] tracks, double rateHz, double cutoffHz)
    {
        // Hidden markers are filled in from the others first, or the pose would jump as they come and go.
        Matrix4x4[] rough = Fit(shape, tracks);
        MisfitM = Enumerable.Range(0, rough.Length)
            .Select(frame =>
                shape
                    .Select(
                        (point, marker) => (double)(Vector3.Transform(point, rough[frame]) - tracks[marker][frame]).Length())
                    .Quantile(1))
            .Median();
        _shape = shape;
        _tracks =
        [
            .. tracks.Select(
                (track, marker) => MarkerSet.LowPass(Filled(track, shape[marker], rough, rateHz), cutoffHz, rateHz)),
        ];
        _poses = Fit(shape, _tracks);
    }

    /// <summary>How far the worst marker usually is from its place on the rigid shape.</summary>
    public double MisfitM { get; }

    public Quaternion Rotation(int frame) => Quaternion.CreateFromRotationMatrix(_poses[frame]);

    /// <summary>Where a point of the standing body is, in each frame.</summary>
    public Vector3[] Carry(Vector3 point) => Array.ConvertAll(_poses, pose => Vector3.Transform(point, pose));

    /// <summary>
    /// The same for a point on the skin between these markers, which moves with them rather than with the bone.
    /// </summary>
    public Vector3[] Carry(Vector3 point, int[] markers)
    {
        Vector3 apart = point - MarkerSet.Mean(markers.Select(marker => _shape[marker]));
        return markers.Length == 0 ? Carry(point) : [.. _poses.Select((pose, frame) =>
            MarkerSet.Mean(markers.Select(marker => _tracks[marker][frame])) + Vector3.TransformNormal(apart, pose))];
    }

    /// <summary>In rad/s and the lab's axes, from the frames on either side.</summary>
    public Vector3 AngularVelocity(int frame, double rateHz)
    {
        if (frame == 0 || frame == _poses.Length - 1)
        {
            return Vector3.NaN;
        }

        Quaternion turn = Rotation(frame + 1) * Quaternion.Conjugate(Rotation(frame - 1));
        Vector3 half = new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -1 : 1);
        return half * (float)(rateHz * (half.Length() > 1e-6 ? Math.Asin(Math.Min(1, half.Length())) / half.Length() : 1));
    }

    public static Vector3 Acceleration(Vector3[] path, int frame, double rateHz) => frame == 0 || frame == path.Length - 1
        ? Vector3.NaN
        : (path[frame + 1] - path[frame] - (path[frame] - path[frame - 1])) * (float)(rateHz * rateHz);

    private static Vector3[] Filled(Vector3[] track, Vector3 point, Matrix4x4[] poses, double rateHz)
    {
        Vector3[] filled = [.. track];
        foreach ((int start, int end) in Stretches.Where(track.Length, frame => !MarkerSet.IsSeen(track[frame])))
        {
            // The marker keeps the distance from its rigid place that it has at the hole's two ends.
            Vector3 Slip(int frame) =>
                frame >= 0
                && frame < track.Length
                && track[frame] - Vector3.Transform(point, poses[frame]) is var slip
                && MarkerSet.IsSeen(slip)
                    ? slip
                    : default;
            for (int frame = start; frame < end; frame++)
            {
                filled[frame] =
                    Vector3.Transform(point, poses[frame])
                    + Vector3.Lerp(Slip(start - 1), Slip(end), (frame - start + 1f) / (end - start + 1));
            }
        }

        foreach ((int start, int end) in Stretches.Where(track.Length, frame => !MarkerSet.IsSeen(filled[frame])).ToList())
        {
            if (start >= 2 && end + 2 <= track.Length && end - start <= LongestBridgedS * rateHz)
            {
                int[] known = [start - 2, start - 1, end, end + 1];
                for (int frame = start; frame < end; frame++)
                {
                    // The cubic through two frames on each side.
                    filled[frame] = known.Aggregate(
                        Vector3.Zero,
                        (sum, at) =>
                            sum
                            + filled[at]
                                * known.Where(other => other != at)
                                    .Aggregate(1f, (weight, other) => weight * (frame - other) / (at - other)));
                }
            }
        }

        return filled;
    }

    private static Matrix4x4[] Fit(Vector3[] shape, Vector3[][] tracks) =>
        [
            .. tracks[0]
                .Select(
                    (_, frame) =>
                        Fit(
                            [
                                .. shape.Zip(tracks, (point, track) => (point, track[frame]))
                                    .Where(pair => MarkerSet.IsSeen(pair.Item2)),
                            ])),
        ];

    // Kabsch's least-squares rotation.
    private static Matrix4x4 Fit((Vector3 From, Vector3 To)[] pairs)
    {
        if (pairs.Length < 3)
        {
            return Matrix4x4.Identity * float.NaN;
        }

        Vector3 from = MarkerSet.Mean(pairs.Select(pair => pair.From)), to = MarkerSet.Mean(pairs.Select(pair => pair.To));
        var parts = Matrix<double>
            .Build.Dense(3, 3, (row, column) => pairs.Sum(pair => (double)(pair.From - from)[row] * (pair.To - to)[column]))
            .Svd();
        Matrix<double> turn =
            parts.U
            * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, Math.Sign((parts.U * parts.VT).Determinant())])
            * parts.VT;
        Matrix4x4 pose = Matrix4x4.Identity;
        for (int cell = 0; cell < 9; cell++)
        {
            pose[cell / 3, cell % 3] = (float)turn[cell / 3, cell % 3];
        }

        return pose with { Translation = to - Vector3.Transform(from, pose) };
    }
}
