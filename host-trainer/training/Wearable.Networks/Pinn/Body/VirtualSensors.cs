using static TorchSharp.torch;

namespace Wearable.Networks.Pinn.Body;

/// <summary>IMUs on the planar body.</summary>
internal sealed class VirtualSensors
{
    private readonly Planar _offsets;
    private readonly Tensor _own, _segments;

    /// <param name="usual">Where each is expected to sit.</param>
    public VirtualSensors(Skeleton skeleton, IReadOnlyList<BodyPoint> usual)
    {
        _offsets = skeleton.Offsets(usual);
        _segments = skeleton.Column(usual.Select(point => (double)point.Segment)).flatten().@long();
        _own = nn.functional.one_hot(_segments + 1, 1 + Build.SegmentCount).to(_offsets.X.dtype);
    }

    /// <param name="shifts">From the usual places, in body heights: a row of one column for each sensor.</param>
    /// <param name="tiltsRad">How far each one's forward axis is raised from its segment's, in the same shape.</param>
    /// <returns>
    /// The rows of every forward acceleration, every upward one (m/s², with gravity) and every rate about the left axis
    /// (rad/s); and each sensor's forward speed over the ground.
    /// </returns>
    public (Tensor Readings, Tensor SpeedsMps) Read(Pose pose, Planar shifts, Tensor tiltsRad)
    {
        Tensor points = Skeleton.Points(_offsets + new Planar(_own * shifts.X, _own * shifts.Z));
        Planar felt = pose.SpecificForces(points)
            .SeenFrom(Planar.Along(pose.AnglesRad.index_select(0, _segments) + tiltsRad.unsqueeze(2)));
        return (cat([felt.X, felt.Z, -pose.RatesRadPerS.index_select(0, _segments)]), pose.Velocities(points).X);
    }
}
