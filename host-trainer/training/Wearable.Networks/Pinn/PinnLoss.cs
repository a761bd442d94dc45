using Wearable.Core;
using Wearable.Networks.Pinn.Body;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>The eight terms of the paper's loss, before their weights. Each is zero or more.</summary>
/// <param name="Sensors">Zero when virtual IMUs on the body read what the real ones did.</param>
/// <param name="Time">Zero when velocities and accelerations are the derivatives of positions and velocities.</param>
/// <param name="Kane">Zero when the equations of motion hold.</param>
/// <param name="Contact">Zero when the soles that give the force are where the body has them.</param>
/// <param name="Bounds">Zero when joints, height and speed are in range, and each foot bears some weight in a window.</param>
/// <param name="Effort">Zero when no joint has a torque.</param>
/// <param name="Sliding">Zero when no loaded sole moves along the ground.</param>
/// <param name="FootSpeed">Zero when each leg's lowest sensor moves as Core's zero-velocity integration says.</param>
internal sealed record LossTerms(
    Tensor Sensors, Tensor Time, Tensor Kane, Tensor Contact, Tensor Bounds, Tensor Effort, Tensor Sliding, Tensor FootSpeed)
{
    /// <param name="physics">Multiplies the weights of the two terms that a real motion makes zero.</param>
    public Tensor Total(double physics) =>
        Sensors + physics * (0.1 * Time + 3 * Kane) + 0.3 * Contact + 10 * Bounds
        + 0.05 * Effort + 0.4 * Sliding + 0.3 * FootSpeed;
}

/// <summary>How far a body's state is from one that obeys physics and explains what the sensors read.</summary>
/// <param name="feet">Which of the placement's sensors have a known speed.</param>
/// <param name="speedTolerance">The share of its highest speed by which a foot may differ from that for nothing.</param>
internal sealed class PinnLoss(Skeleton skeleton, Placement placement, int[] feet, double speedTolerance)
{
    private const double LeastSupportBw = 0.2, MostSpeedMps = 10, SoleSpreadM = 0.1, Third = Math.PI / 3;

    // Keep a still signal or coordinate from being divided by nothing: in m/s² or rad/s, and as a share of its usual spread.
    private const double LeastReadingSpread = 0.1, LeastSpreadShare = 0.3;

    // A joint's torque has no other teacher, and its lever is a fraction of a metre.
    private const double JointWeight = 3;

    private readonly VirtualSensors _sensors = new(skeleton, placement.Usual);
    private readonly Tensor _feet = skeleton.Column(feet.Select(foot => (double)foot)).flatten().@long();

    // The speed stands in the row of the hip's x. The paper's 60° is too little for a runner's knee, and for a sprinter's hip.
    private readonly Tensor _least = skeleton.Column([-MostSpeedMps, 0, -Third, -Third, -Third, -0.1, -0.1, -Third, -Third]);
    private readonly Tensor _most = skeleton.Column([MostSpeedMps, 2, Third, Math.PI / 2, Math.PI / 2, 2.6, 2.6, Third, Third]);

    private readonly Tensor _kaneWeights = skeleton.Column(
        Enumerable.Range(0, BodyMotion.Coordinates)
            .Select(row => (row < BodyMotion.FirstJoint ? 1 : JointWeight) / Imu.GravityMps2));

    // The speed's spread over a window is far less than that between trials.
    private readonly Tensor _leastSpreads = LeastSpreadShare
        * skeleton.Column([.. BodyMotion.PositionSpreads[1..], 0.3, .. BodyMotion.VelocitySpreads[1..]]);

    /// <param name="readings">As <see cref="VirtualSensors"/> gives them.</param>
    /// <param name="footSpeedsMps">NaN where unknown.</param>
    public LossTerms Terms(BodyState state, Tensor readings, Tensor footSpeedsMps)
    {
        BodyMotion motion = state.BodyMotion;
        Pose pose = skeleton.Pose(motion);
        Sole soles = skeleton.Soles(pose);
        Planar forceBw = state.ForceBw;
        (Tensor virtualReadings, Tensor speedsMps) = _sensors.Read(pose, placement.Shifts, placement.TiltsRad);
        Tensor needed = skeleton.Needed(pose, soles, new(forceBw.X * Imu.GravityMps2, forceBw.Z * Imu.GravityMps2));
        Tensor bounded = cat([motion.SpeedMps, WithoutX(motion.Positions)]);
        return new LossTerms(
            Size((virtualReadings - readings) / (readings.std(2, keepdim: true) + LeastReadingSpread)),
            Inconsistency(motion),
            Size((needed - nn.functional.pad(state.TorquesNmPerKg, [0, 0, 0, 0, BodyMotion.FirstJoint, 0])) * _kaneWeights),
            Size(cat([(state.SoleHeightM - soles.HeightM) / SoleSpreadM, state.SoleRisingMps - soles.VelocityMps.Z])),
            (bounded - bounded.detach().clamp(_least, _most)).abs().mean()
                + (LeastSupportBw - forceBw.Z.mean([2])).relu().square().mean(),
            (state.TorquesNmPerKg.square() / motion.SpeedMps.detach().amax([2], true).clamp_min(1)).mean(),
            (soles.VelocityMps.X.abs() * forceBw.Z).mean(),
            SpeedExcess(speedsMps.index_select(0, _feet), footSpeedsMps));
    }

    private static Tensor WithoutX(Tensor rows) => rows.narrow(0, 1, BodyMotion.Coordinates - 1);

    // The absolute value, rounded near zero. A square would let impacts, which no rigid planar body can follow, bend the rest.
    private static Tensor Size(Tensor errors, double rounded = 0.1) =>
        nn.functional.smooth_l1_loss(errors, zeros_like(errors), beta: rounded);

    // By the trapezoid rule, which unlike a one-sided difference does not shift the derivative by half a sample.
    private Tensor Inconsistency(BodyMotion motion)
    {
        Tensor values = cat([WithoutX(motion.Positions), motion.Velocities]);
        Tensor slopes = cat([WithoutX(motion.Velocities), motion.Accelerations]);
        long steps = values.shape[2] - 1;
        Tensor errors = values.diff() * Imu.RateHz - (slopes.narrow(2, 0, steps) + slopes.narrow(2, 1, steps)) * 0.5;
        return Size(errors / maximum(values.detach().std(2, keepdim: true), _leastSpreads), rounded: 1);
    }

    private Tensor SpeedExcess(Tensor speedsMps, Tensor integratedMps)
    {
        Tensor known = integratedMps.isfinite(), integrated = integratedMps.nan_to_num();
        Tensor excess = ((speedsMps - integrated).abs() - speedTolerance * integrated.amax([2], true).relu()).relu();
        return (excess * known).sum() / known.sum().clamp_min(1);
    }
}
