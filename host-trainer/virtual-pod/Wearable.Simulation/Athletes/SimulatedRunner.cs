using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Signals;

namespace Wearable.Simulation.Athletes;

/// <summary>A made-up runner with a pod on the sacrum. It tests the software; it never supports a claim of accuracy.</summary>
/// <param name="Compression">The leg's shortening at mid-stance, as a share of its length, at 3 m/s.</param>
/// <param name="PeakForceBw">At 3 m/s.</param>
/// <param name="ImpactBw">The height of the heel's impact, on top of the spring's force.</param>
/// <param name="LeftExcess">How much harder the left leg pushes than the mean of both, as a share.</param>
internal sealed record SimulatedRunner(
    double LegLengthM,
    double Compression,
    double PeakForceBw,
    double ImpactBw,
    double LeftExcess,
    double PodPitchDeg,
    double PodRingingHz)
{
    private const int RateHz = 200;
    private const double ImpactS = 0.05;

    public static SimulatedRunner Typical { get; } =
        new(
            LegLengthM: 0.95,
            Compression: 0.13,
            PeakForceBw: 2.4,
            ImpactBw: 0.4,
            LeftExcess: 0,
            PodPitchDeg: 0,
            PodRingingHz: 22);

    public static SimulatedRunner Draw(Random random) => new(
        LegLengthM: random.Between(0.88, 1.02),
        Compression: random.Between(0.115, 0.135),
        PeakForceBw: random.Between(2.25, 2.6),
        ImpactBw: random.Between(0.2, 0.6),
        LeftExcess: random.Normal(0.015),
        PodPitchDeg: random.Between(0, 20),
        PodRingingHz: random.Between(16, 26));

    /// <summary>A recording with the sacrum's six channels and the force, and its whole contacts.</summary>
    public (Recording Recording, List<Contact> Contacts) Run(double speedMps, double durationS, Random random)
    {
        int count = (int)(durationS * RateHz) + 1;
        float[][] force = Columns(3), body = Columns(Imu.FrameLength);
        float[] forceBw = new float[3], frame = new float[Imu.FrameLength];
        List<Contact> contacts = [];
        Side side = Side.Left;
        int sample = 0;
        for (double contactS = -0.3 * random.NextDouble(); sample < count; side = side == Side.Left ? Side.Right : Side.Left)
        {
            SpringMassStep step = Step(side, speedMps, random);
            for (; sample < count && (double)sample / RateHz < contactS + step.PeriodS; sample++)
            {
                Move(step, side, (double)sample / RateHz - contactS, forceBw, frame);
                for (int channel = 0; channel < Imu.FrameLength; channel++)
                {
                    (force[channel % 3][sample], body[channel][sample]) = (forceBw[channel % 3], frame[channel]);
                }
            }

            if (contactS > 0 && contactS + step.ContactTimeS < durationS)
            {
                contacts.Add(new Contact(side, contactS, contactS + step.ContactTimeS));
            }

            contactS += step.PeriodS;
        }

        Sense(body, random);
        var signals = body.Select((values, channel) => (Names.Column(Site.Sacrum, channel), values))
            .Concat(force.Select((values, axis) => (Names.Column(Side.Unknown, Quantity.ForceX + axis), values))).ToDictionary();
        return (
            new Recording("simulated run", [.. Enumerable.Range(0, count).Select(index => (double)index / RateHz)], signals),
            contacts);

        float[][] Columns(int columns) => [.. Enumerable.Range(0, columns).Select(_ => new float[count])];
    }

    public SpringMassStep Step(Side side, double speedMps, Random random)
    {
        double sign = side == Side.Left ? 1 : -1, faster = speedMps - 3;
        return new SpringMassStep(
            LegLengthM,
            Compression * (1 + 0.2 * faster + random.Normal(0.01)),
            (PeakForceBw + 0.15 * faster) * (1 + sign * LeftExcess + random.Normal(0.01)),
            speedMps);
    }

    /// <summary>One instant of a step: the force in BW, and the sacrum's motion in a recording's units.</summary>
    public void Move(SpringMassStep step, Side side, double sinceContactS, Span<float> force, Span<float> body)
    {
        double sign = side == Side.Left ? 1 : -1;
        (double foreAftBw, double verticalBw) = step.ForceAt(sinceContactS);

        // The impact borrows its impulse from the 50 ms after it, so the step still carries exactly the body's weight.
        double impactBw =
            sinceContactS < 2 * ImpactS
                ? ImpactBw * double.SinPi(sinceContactS / ImpactS) * double.SinPi(sinceContactS / (2 * ImpactS))
                : 0;
        double[] forceBw = [foreAftBw, -0.04 * sign * verticalBw, verticalBw + impactBw];

        // The pelvis rolls and turns with the stride and nods with the step, roughly as real runners' do.
        double phase = sinceContactS / step.PeriodS;
        double[] rateDegPerS =
        [
            40 * sign * double.CosPi(3 * phase - 0.4),
            -60 * double.CosPi(2 * phase),
            55 * sign * double.CosPi(phase + 0.3),
        ];
        for (int axis = 0; axis < 3; axis++)
        {
            force[axis] = (float)forceBw[axis];
            body[axis] = (float)(forceBw[axis] * Imu.GravityMps2);
            body[axis + 3] = (float)rateDegPerS[axis];
        }

        // Each landing jolts the sacrum towards the stance leg, before the body as a whole is pushed away from it.
        body[1] += (float)(phase < 0.4 ? 0.45 * sign * Imu.GravityMps2 * double.SinPi(phase / 0.4) : 0);
    }

    // The pod rings on soft tissue, leans forwards, and adds its own bias and noise.
    private void Sense(float[][] body, Random random)
    {
        Quaternion toSensor = Quaternion.CreateFromAxisAngle(Vector3.UnitY, -float.DegreesToRadians((float)PodPitchDeg));
        for (int first = 0; first < Imu.FrameLength; first += 3)
        {
            float[][] axes = body[first..(first + 3)];
            Array.ForEach(axes, axis => Biquad.Oscillator(PodRingingHz, 0.25, RateHz, dampingCouples: true).Apply(axis));
            Vector3 bias = Noise(first == 0 ? 0.1 : 2);
            for (int sample = 0; sample < axes[0].Length; sample++)
            {
                Vector3 read =
                    Vector3.Transform(new Vector3(axes[0][sample], axes[1][sample], axes[2][sample]), toSensor)
                    + bias
                    + Noise(first == 0 ? 0.3 : 2);
                (axes[0][sample], axes[1][sample], axes[2][sample]) = (read.X, read.Y, read.Z);
            }
        }

        Vector3 Noise(double deviation) =>
            new((float)random.Normal(deviation), (float)random.Normal(deviation), (float)random.Normal(deviation));
    }
}
