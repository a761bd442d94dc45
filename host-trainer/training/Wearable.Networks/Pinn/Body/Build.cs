namespace Wearable.Networks.Pinn.Body;

/// <summary>A point of a segment, from the joint that it hangs on (the hip for the trunk), as in standing. In heights.</summary>
internal readonly record struct BodyPoint(BodySegment Segment, double Ahead, double Above);

/// <summary>A segment's share of the body's mass, its centre of mass, and its radius of gyration in body heights.</summary>
internal readonly record struct SegmentMass(double Share, BodyPoint Centre, double Gyration);

/// <summary>A body of height 1 and mass 1, by the proportions of Dempster and of Drillis and Contini.</summary>
internal static class Build
{
    public const int SegmentCount = 7;
    public const double Thigh = 0.245, Shank = 0.246, AnkleHeight = 0.039, HipHeight = Thigh + Shank + AnkleHeight;

    /// <summary>The ends of the part of the sole that bears weight, ahead of the ankle.</summary>
    public const double Heel = -0.033, Toe = 0.091;

    private const double Trunk = 0.288, Foot = 0.152;

    public static readonly SegmentMass[] Masses = Array.ConvertAll(Enum.GetValues<BodySegment>(), segment => segment switch
    {
        BodySegment.Trunk => new SegmentMass(0.678, new(segment, 0, 0.626 * Trunk), 0.496 * Trunk),
        <= BodySegment.RightThigh => new SegmentMass(0.1, new(segment, 0, -0.433 * Thigh), 0.323 * Thigh),
        <= BodySegment.RightShank => new SegmentMass(0.0465, new(segment, 0, -0.433 * Shank), 0.302 * Shank),
        _ => new SegmentMass(0.0145, new(segment, 0.25 * Foot, -0.5 * AnkleHeight), 0.25 * Foot),
    });

    /// <summary>The steps from the hip to a point: the whole of each leg segment above it, and then its own offset.</summary>
    public static IEnumerable<BodyPoint> PathTo(BodyPoint point) => point.Segment switch
    {
        >= BodySegment.LeftFoot => [.. PathTo(new(point.Segment - 2, 0, -Shank)), point],
        >= BodySegment.LeftShank => [new(point.Segment - 2, 0, -Thigh), point],
        _ => [point],
    };
}
