using TorchSharp;
using Wearable.Core.Signals;
using Wearable.Networks.Pinn;
using Wearable.Networks.Pinn.Body;
using Wearable.Training.Fitting;
using Wearable.Training.Runtime;
using static TorchSharp.torch;
using static Wearable.Tests.Training.Pinn.PinnMotions;

namespace Wearable.Tests.Training.Pinn;

public class PinnLossTests
{
    private static readonly Site[] Sites = [Site.LeftFoot, Site.RightShank];

    [Fact]
    public void ATrueMotionCostsNothingAndEachFaultShowsInItsOwnTerm()
    {
        using var scope = TorchRuntime.Enter();
        var rig = new Rig();
        BodyState state = rig.State;
        BodyMotion motion = state.BodyMotion;
        LossTerms right = rig.Terms(state);
        Assert.All([right.Sensors, right.Time, right.Contact, right.FootSpeed], term => Assert.InRange(term.ToDouble(), 0, 1e-3));

        Above(0.05, rig.Terms(state with { BodyMotion = motion with { Positions = motion.Positions + 0.2 } }).Sensors);
        Above(1, rig.Terms(state with { BodyMotion = motion with { Velocities = motion.Velocities * 0.5 } }).Time);
        Above(0.1, rig.Terms(state with { SoleHeightM = state.SoleHeightM + 0.1 }).Contact);
        Above(right.Kane.ToDouble() + 0.1, rig.Terms(state with { TorquesNmPerKg = state.TorquesNmPerKg + 1 }).Kane);
        Above(3.9 * right.Effort.ToDouble(), rig.Terms(state with { TorquesNmPerKg = state.TorquesNmPerKg * 2 }).Effort);
    }

    [Fact]
    public void FeetMustBearWeightAndNotSlideWhileTheyDo()
    {
        using var scope = TorchRuntime.Enter();
        var rig = new Rig();
        Tensor zero = zeros_like(rig.State.Grip);
        LossTerms flying = rig.Terms(rig.State with { SoleHeightM = zero + 1 });
        LossTerms loaded = rig.Terms(rig.State with { SoleHeightM = zero - 0.01, SoleRisingMps = zero });
        Assert.Equal(0.2 * 0.2, flying.Bounds.ToDouble(), 1e-6);
        Assert.Equal(0, flying.Sliding.ToDouble(), 1e-6);

        // The knees bend to 80° here, which the paper's limit would forbid.
        Assert.Equal(0, loaded.Bounds.ToDouble());
        Above(1, loaded.Sliding);
        BodyMotion overstretched = rig.State.BodyMotion with { Positions = rig.State.BodyMotion.Positions - 1 };
        Above(0.01, rig.Terms(rig.State with { BodyMotion = overstretched, SoleHeightM = zero - 0.01 }).Bounds);
    }

    [Theory]
    [InlineData(0.2, false)]
    [InlineData(-0.2, false)]
    [InlineData(-1, true)]
    [InlineData(double.NaN, false)]
    public void AFootsSpeedIsFreeWithinTheToleranceAndNeverRewarded(double errorShare, bool costs)
    {
        using var scope = TorchRuntime.Enter();
        var rig = new Rig();
        double excess = rig.Terms(rig.State, rig.SpeedsMps + errorShare * rig.SpeedsMps.amax([2], true)).FootSpeed.ToDouble();
        Assert.InRange(excess, costs ? 1 : 0, costs ? 100 : 0);
    }

    [Fact]
    public void AMisplacedSensorIsFoundFromAKnownMotion()
    {
        using var scope = TorchRuntime.Enter();
        var rig = new Rig(shift: 0.03, tiltRad: 0.2);
        Descent.Run(
            rig.Placement.parameters().Where(parameter => parameter.requires_grad), new Schedule(120, 0.05, 0),
            () => rig.Terms(rig.State).Sensors);
        Dictionary<string, double> fitted = rig.Placement.Fitted(HeightM).ToDictionary();
        Assert.Equal(0.03 * HeightM, fitted["right_shank_ahead_m"], 0.003);
        Assert.Equal((-0.16 - 0.03) * HeightM, fitted["right_shank_above_m"], 0.003);
        Assert.Equal(11.5, fitted["left_foot_tilt_deg"], 0.5);
    }

    private static void Above(double least, Tensor term) => Assert.InRange(term.ToDouble(), least, double.MaxValue);

    // A second of wobbling in mid-air, with the joints' true torques, as two sensors read it.
    private sealed class Rig
    {
        private readonly PinnLoss _loss;
        private readonly Tensor _readings;

        public Rig(double shift = 0, double tiltRad = 0)
        {
            var skeleton = new Skeleton(Precise);
            BodyMotion motion = Wobbling([.. Enumerable.Range(0, 100).Select(sample => sample / 100.0)]);
            Pose pose = skeleton.Pose(motion);
            Sole soles = skeleton.Soles(pose);
            Tensor each = ones(2, 1, ScalarType.Float64), grip = zeros_like(soles.HeightM);
            (_readings, SpeedsMps) =
                new VirtualSensors(skeleton, Placement.Usual).Read(pose, new(each * shift, each * -shift), each * tiltRad);
            State = new BodyState(motion, null, soles.HeightM, soles.VelocityMps.Z, grip);
            Tensor needed = skeleton.Needed(pose, soles, new(grip, State.ForceBw.Z * Gravity));
            State = State with { TorquesNmPerKg = needed.narrow(0, BodyMotion.FirstJoint, BodyMotion.Joints) };
            _loss = new PinnLoss(skeleton, Placement, [0, 1], 0.3);
        }

        public Placement Placement { get; } = new(Sites, fitsPlaces: true, fitsTilts: true);

        public BodyState State { get; }

        public Tensor SpeedsMps { get; }

        public LossTerms Terms(BodyState state, Tensor speedsMps = null) => _loss.Terms(state, _readings, speedsMps ?? SpeedsMps);
    }
}
