using Wearable.Networks.Pinn.Body;
using static TorchSharp.torch;

namespace Wearable.Tests.Training.Pinn;

/// <summary>A segment by the place of its joint and its angle.</summary>
internal sealed record Link(double X, double Z, double Angle)
{
    public (double X, double Z) Point(double ahead, double above) => (
        X + PinnMotions.HeightM * (ahead * Math.Cos(Angle) - above * Math.Sin(Angle)),
        Z + PinnMotions.HeightM * (ahead * Math.Sin(Angle) + above * Math.Cos(Angle)));
}

/// <summary>Motions with known derivatives, and the body's geometry worked joint by joint as a check.</summary>
internal static class PinnMotions
{
    public const double HeightM = 1.8, Gravity = 9.80665;

    public static Tensor Precise => zeros(1, ScalarType.Float64);

    /// <summary>Every coordinate swings at a rate of its own, within the joints' limits.</summary>
    public static double[] Wobble(double timeS, int derivative = 0) =>
        [.. Enumerable.Range(0, BodyMotion.Coordinates).Select(row =>
            (derivative == 0 && row is 1 or 5 or 6 ? 1 : 0)
            + 0.4 * Math.Pow(4 + row, derivative) * Math.Sin((4 + row) * timeS + row + derivative * Math.PI / 2))];

    public static BodyMotion Wobbling(params double[] timesS)
    {
        return new BodyMotion(Rows(0), Rows(1), Rows(2), Precise.view(1, 1, 1) + HeightM);

        Tensor Rows(int derivative) => stack(timesS.Select(timeS => tensor(Wobble(timeS, derivative))), 1).unsqueeze(1);
    }

    public static BodyMotion At(double[] positions, double[] velocities = null, double[] accelerations = null)
    {
        return new BodyMotion(Rows(positions), Rows(velocities), Rows(accelerations), Precise.view(1, 1, 1) + HeightM);

        static Tensor Rows(double[] values) => tensor(values ?? new double[BodyMotion.Coordinates]).view(-1, 1, 1);
    }

    public static double[] Values(Tensor rows) => [.. rows.contiguous().data<double>()];

    public static Link[] Segments(double[] positions)
    {
        var links = new Link[Build.SegmentCount];
        links[0] = new Link(positions[0], positions[1], positions[2]);
        for (int leg = 0; leg < 2; leg++)
        {
            Link thigh = links[1 + leg] = links[0] with { Angle = positions[2] + positions[3 + leg] };
            var knee = thigh.Point(0, -0.245);
            Link shank = links[3 + leg] = new Link(knee.X, knee.Z, thigh.Angle - positions[5 + leg]);
            var ankle = shank.Point(0, -0.246);
            links[5 + leg] = new Link(ankle.X, ankle.Z, shank.Angle + positions[7 + leg]);
        }

        return links;
    }
}
