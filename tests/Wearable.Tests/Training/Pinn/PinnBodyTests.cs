using TorchSharp;
using Wearable.Networks.Pinn.Body;
using Wearable.Training.Runtime;
using static TorchSharp.torch;
using static Wearable.Tests.Training.Pinn.PinnMotions;

namespace Wearable.Tests.Training.Pinn;

/// <summary>The planar body alone, against mechanics done by hand and by finite differences.</summary>
public class PinnBodyTests
{
    private const int Trunk = 2, LeftHip = 3, RightHip = 4, LeftKnee = 5, LeftAnkle = 7;

    [Fact]
    public void AFallingBodyNeedsNoForceOrTorque()
    {
        using var scope = TorchRuntime.Enter();
        Assert.All(Needed(At(Wobble(0.3), accelerations: With((1, -Gravity)))), value => Assert.Equal(0, value, 1e-5));
    }

    [Fact]
    public void StandingTakesTheWeightAndAPlantarflexingTorque()
    {
        using var scope = TorchRuntime.Enter();
        double[] needed = Needed(At(With()), [0, 0, Gravity / 2, Gravity / 2]);
        Assert.Equal(0, needed[0], 1e-5);
        Assert.Equal(0, needed[1], 1e-5);

        // A flat foot is loaded halfway from heel to toe, 0.029 heights ahead of the ankle. Its own weight hangs at 0.038.
        Assert.Equal(Gravity * HeightM * (0.0145 * 0.038 - 0.5 * 0.029), needed[LeftAnkle], 1e-5);
    }

    [Fact]
    public void HoldingALegOutTakesItsWeightTimesItsLever()
    {
        using var scope = TorchRuntime.Enter();
        double[] needed = Needed(At(With((LeftHip, Math.PI / 2))));
        double belowKnee = 0.0465 * 0.433 * 0.246 + 0.0145 * (0.246 + 0.0195);
        Assert.Equal(Gravity, needed[1], 1e-5);
        Assert.Equal(Gravity * HeightM * (0.1 * 0.433 * 0.245 + 0.061 * 0.245 + belowKnee), needed[LeftHip], 1e-5);
        Assert.Equal(-Gravity * HeightM * belowKnee, needed[LeftKnee], 1e-5);
        Assert.Equal(Gravity * HeightM * 0.0145 * 0.038, needed[RightHip], 1e-5);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.77)]
    public void KanesEquationsAgreeWithLagrangesByFiniteDifferences(double timeS)
    {
        const double Step = 1e-4;
        using var scope = TorchRuntime.Enter();
        double[] force = [1.5, -2, 14, 6], positions = Wobble(timeS), needed = Needed(Wobbling(timeS), force);
        for (int row = 0; row < BodyMotion.Coordinates; row++)
        {
            double momentumRate = Slope(step => Momentum(timeS + step));
            double slope = Slope(step => Lagrangian(Nudged(positions, step), Wobble(timeS, 1)));
            double work = Slope(step => Enumerable.Range(0, 2).Sum(leg =>
            {
                // The force stays on one part of the sole while the body is nudged.
                double ahead = -0.033 + 0.124 * (1 - Math.Tanh(7 * Segments(positions)[5 + leg].Angle)) / 2;
                (double x, double z) = Segments(Nudged(positions, step))[5 + leg].Point(ahead, -0.039);
                return force[leg] * x + force[2 + leg] * z;
            }));
            Assert.Equal(momentumRate - slope - work, needed[row], 1e-3);

            double Momentum(double atS) => Slope(step => Lagrangian(Wobble(atS), Nudged(Wobble(atS, 1), 1000 * step))) / 1000;
            double[] Nudged(double[] values, double step) => [.. values.Select((value, at) => value + (at == row ? step : 0))];
        }

        static double Slope(Func<double, double> value) => (value(Step) - value(-Step)) / (2 * Step);
    }

    [Fact]
    public void SensorsReadTheFiniteDifferencesOfTheirPaths()
    {
        const double TimeS = 0.4, Step = 1e-4, Shift = 0.02, TiltRad = 0.3;
        using var scope = TorchRuntime.Enter();
        foreach (BodySegment segment in Enum.GetValues<BodySegment>())
        {
            double[] read = Read(Wobbling(TimeS), new(segment, 0.03, -0.1), Shift, TiltRad);
            Link[] links = [.. new[] { -Step, 0, Step }.Select(step => Segments(Wobble(TimeS + step))[(int)segment])];
            (double X, double Z)[] path = [.. links.Select(link => link.Point(0.03 + Shift, -0.1 - Shift))];
            double forward = (path[0].X - 2 * path[1].X + path[2].X) / (Step * Step);
            double up = (path[0].Z - 2 * path[1].Z + path[2].Z) / (Step * Step) + Gravity;
            (double sine, double cosine) = Math.SinCos(links[1].Angle + TiltRad);
            Assert.Equal(forward * cosine + up * sine, read[0], 1e-3);
            Assert.Equal(up * cosine - forward * sine, read[1], 1e-3);
            Assert.Equal((links[0].Angle - links[2].Angle) / (2 * Step), read[2], 1e-3);
            Assert.Equal((path[2].X - path[0].X) / (2 * Step), read[3], 1e-3);
        }
    }

    [Fact]
    public void SensorsHaveARecordingsSigns()
    {
        using var scope = TorchRuntime.Enter();

        // Leaning back, the forward axis points up. Swinging forward is negative about the left axis, and pulls towards the hip.
        Assert.Equal(Gravity / 2, Read(At(With((Trunk, Math.PI / 6))), new(BodySegment.Trunk, 0, 0))[0], 1e-5);
        double[] swung = Read(At(With(), With((LeftHip, 3))), new(BodySegment.LeftThigh, 0, -0.2));
        Assert.Equal(Gravity + 9 * 0.2 * HeightM, swung[1], 1e-5);
        Assert.Equal(-3, swung[2], 1e-5);
    }

    [Fact]
    public void AFootThatTurnsAboutItsToeDoesNotSlide()
    {
        const double AngleRad = -1.2, RateRadPerS = -5;
        using var scope = TorchRuntime.Enter();
        var skeleton = new Skeleton(Precise);
        (double x, double z) = new Link(0, 0, AngleRad).Point(0.091, -0.039);
        Sole soles = skeleton.Soles(skeleton.Pose(At(
            With((1, 0.491 * HeightM - z), (LeftAnkle, AngleRad)),
            With((0, z * RateRadPerS), (1, -x * RateRadPerS), (LeftAnkle, RateRadPerS)))));
        Assert.All([soles.HeightM, soles.VelocityMps.X, soles.VelocityMps.Z], rows => Assert.Equal(0, Values(rows)[0], 1e-5));
    }

    [Theory]
    [InlineData(-0.03, 0, 0, 0, 3)]
    [InlineData(-0.03, -1, 0, 0, 5.25)]
    [InlineData(-0.03, 0, -20, -1.5, 3)]
    [InlineData(-0.03, 2, 20, 0, 0)]
    [InlineData(0.05, -1, 20, 0, 0)]
    public void TheGroundPushesAndGripsButNeverPulls(double heightM, double risingMps, double grip, double foreAftBw, double upBw)
    {
        using var scope = TorchRuntime.Enter();
        Planar forceBw = Ground.ForceBw(tensor(heightM), tensor(risingMps), tensor(grip));
        Assert.Equal(foreAftBw, forceBw.X.ToDouble(), 1e-3);
        Assert.Equal(upBw, forceBw.Z.ToDouble(), 1e-3);
    }

    private static double[] With(params (int Row, double Value)[] values) =>
        [.. Enumerable.Range(0, BodyMotion.Coordinates).Select(row => values.FirstOrDefault(value => value.Row == row).Value)];

    private static double[] Needed(BodyMotion motion, double[] forceNPerKg = null)
    {
        var skeleton = new Skeleton(Precise);
        Pose pose = skeleton.Pose(motion);
        return Values(skeleton.Needed(pose, skeleton.Soles(pose), Planar.Of(skeleton.Column(forceNPerKg ?? new double[4]))));
    }

    private static double[] Read(BodyMotion motion, BodyPoint point, double shift = 0, double tiltRad = 0)
    {
        var skeleton = new Skeleton(Precise);
        Tensor one = ones(1, 1, ScalarType.Float64);
        (Tensor readings, Tensor speedsMps) =
            new VirtualSensors(skeleton, [point]).Read(skeleton.Pose(motion), new(one * shift, one * -shift), one * tiltRad);
        return Values(cat([readings, speedsMps]));
    }

    // Kinetic less potential energy, from the segments' places alone.
    private static double Lagrangian(double[] positions, double[] velocities)
    {
        const double StepS = 1e-4;
        Link[] before = After(-StepS), now = After(0), after = After(StepS);
        return Build.Masses.Select((mass, index) =>
        {
            var (from, to) = (Centre(before), Centre(after));
            double turn = (after[index].Angle - before[index].Angle) * mass.Gyration * HeightM;
            double squares = Math.Pow(to.X - from.X, 2) + Math.Pow(to.Z - from.Z, 2) + turn * turn;
            return mass.Share * (squares / (8 * StepS * StepS) - Gravity * Centre(now).Z);

            (double X, double Z) Centre(Link[] links) => links[index].Point(mass.Centre.Ahead, mass.Centre.Above);
        }).Sum();

        Link[] After(double timeS) => Segments([.. positions.Zip(velocities, (value, rate) => value + rate * timeS)]);
    }
}
