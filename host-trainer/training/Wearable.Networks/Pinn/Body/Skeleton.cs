using Wearable.Core;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>
/// The geometry and the equations of motion of the planar body, per kilogram. Every point of it is a fixed linear mixture of
/// 16 numbers: the hip's x, the seven segments' cosines, the hip's z and their sines. So a set of points is one matrix, and the
/// same matrix gives their velocities and accelerations, and (transposed) the generalized forces of loads on them.
/// </summary>
internal sealed class Skeleton
{
    private const int Half = 1 + Build.SegmentCount;

    private readonly Tensor _like, _segmentAngles, _ankles, _masses, _inertias;

    /// <param name="like">Gives the device and the precision.</param>
    public Skeleton(Tensor like)
    {
        _like = like;

        // A segment's angle from the trunk's and the joints'. The knee flexes backwards.
        _segmentAngles = Constant(new double[,]
        {
            { 1, 0, 0, 0, 0, 0, 0 },
            { 1, 1, 0, 0, 0, 0, 0 },
            { 1, 0, 1, 0, 0, 0, 0 },
            { 1, 1, 0, -1, 0, 0, 0 },
            { 1, 0, 1, 0, -1, 0, 0 },
            { 1, 1, 0, -1, 0, 1, 0 },
            { 1, 0, 1, 0, -1, 0, 1 },
        });
        _ankles = Points([new(BodySegment.LeftFoot, 0, 0), new(BodySegment.RightFoot, 0, 0)]);
        Tensor centres = Points([.. Build.Masses.Select(mass => mass.Centre)]);
        _masses = centres.t().mm(centres * Column(Build.Masses.Select(mass => mass.Share)).repeat(2, 1, 1).squeeze(2));
        _inertias = Column(Build.Masses.Select(mass => mass.Share * mass.Gyration * mass.Gyration));
    }

    /// <summary>A matrix times the rows of every window and sample.</summary>
    public static Tensor Mix(Tensor matrix, Tensor rows) => matrix.mm(rows.flatten(1)).view(-1, rows.shape[1], rows.shape[2]);

    /// <summary>The matrix of a set of points, from their offsets along the hip's x and each segment.</summary>
    public static Tensor Points(Planar offsets) => cat([cat([offsets.X, -offsets.Z], 1), cat([offsets.Z, offsets.X], 1)]);

    public Tensor Points(IReadOnlyList<BodyPoint> points) => Points(Offsets(points));

    /// <summary>By point, and then the hip and each segment.</summary>
    public Planar Offsets(IReadOnlyList<BodyPoint> points)
    {
        double[,] ahead = new double[points.Count, Half], above = new double[points.Count, Half];
        foreach ((int index, BodyPoint point) in points.Index())
        {
            ahead[index, 0] = 1;
            foreach (BodyPoint step in Build.PathTo(point))
            {
                (ahead[index, 1 + (int)step.Segment], above[index, 1 + (int)step.Segment]) = (step.Ahead, step.Above);
            }
        }

        return new Planar(Constant(ahead), Constant(above));
    }

    /// <summary>A value for each row.</summary>
    public Tensor Column(IEnumerable<double> values) => tensor(values.ToArray()).to(_like.dtype, _like.device).view(-1, 1, 1);

    public Pose Pose(BodyMotion motion)
    {
        (Planar hip, Tensor angles) = Split(motion.Positions);
        (Planar hipVelocity, Tensor rates) = Split(motion.Velocities);
        (Planar hipAcceleration, Tensor spins) = Split(motion.Accelerations);
        Planar axes = new(angles.cos() * motion.HeightM, angles.sin() * motion.HeightM), swept = axes.Swept(rates);
        return new Pose(
            angles, rates, spins, axes, motion.HeightM,
            Join(hip, axes),
            Join(hipVelocity, swept),
            Join(hipAcceleration with { Z = hipAcceleration.Z + Imu.GravityMps2 }, axes.Turned(new(-rates.square(), spins))));

        (Planar, Tensor) Split(Tensor rows)
        {
            Tensor[] parts = rows.split([1, 1, Build.SegmentCount]);
            return (new Planar(parts[0], parts[1]), Mix(_segmentAngles, parts[2]));
        }

        static Tensor Join(Planar hip, Planar segments) => cat([hip.X, segments.X, hip.Z, segments.Z]);
    }

    /// <summary>Where each foot would touch the ground, left and then right.</summary>
    public Sole Soles(Pose pose)
    {
        Tensor angles = pose.AnglesRad.narrow(0, (int)BodySegment.LeftFoot, 2);
        Planar lever = new Planar(Ground.ContactAhead(angles) * pose.HeightM, -Build.AnkleHeight * pose.HeightM)
            .Turned(Planar.Along(angles));
        return new Sole(
            lever,
            pose.Places(_ankles).Z + lever.Z,
            pose.Velocities(_ankles) + lever.Swept(pose.RatesRadPerS.narrow(0, (int)BodySegment.LeftFoot, 2)));
    }

    /// <summary>
    /// Kane's equations: for each coordinate, the force or torque that the motion needs beyond gravity and the ground, per
    /// kilogram. In a real motion the first three rows are zero, and the others are the joints' torques towards flexion.
    /// </summary>
    /// <param name="forceNPerKg">Of the ground on each sole.</param>
    public Tensor Needed(Pose pose, Sole soles, Planar forceNPerKg)
    {
        Tensor[] loads = (Mix(_masses, pose.SpecificForceRows) - Mix(_ankles.t(), cat([forceNPerKg.X, forceNPerKg.Z])))
            .split([1, Build.SegmentCount, 1, Build.SegmentCount]);
        Tensor moments = pose.AxesM.Cross(new(loads[1], loads[3])) + _inertias * pose.HeightM.square() * pose.SpinsRadPerS2
            - nn.functional.pad(soles.LeverM.Cross(forceNPerKg), [0, 0, 0, 0, (int)BodySegment.LeftFoot, 0]);
        return cat([loads[0], loads[2], Mix(_segmentAngles.t(), moments)]);
    }

    private Tensor Constant(double[,] values) => tensor(values).to(_like.dtype, _like.device);
}
