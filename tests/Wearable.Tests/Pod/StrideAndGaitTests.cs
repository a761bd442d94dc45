using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Protocol;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

/// <summary>What a phone and a watch hear of strides and gaits.</summary>
public class StrideAndGaitTests
{
    [Fact]
    public void ARecordKeepsItsStrideToAThousandth()
    {
        Step step = RoundTrip(new Step
        {
            Side = Side.Right,
            Gait = Gait.Walk,
            ContactTimeS = 0.65f,
            SampleCount = 65,
            StrideLengthM = 1.4321f,
            SpeedMps = 1.2987f,
            PeakFootSpeedMps = 4.5678f,
            ImpactPeakG = 27.1234f,
        });
        Assert.Equal((Side.Right, Gait.Walk), (step.Side, step.Gait));
        Assert.Equal([1.432f, 1.299f, 4.568f, 27.123f], Stride(step));
    }

    [Fact]
    public void AnUnknownStrideStaysUnknown() => Assert.All(
        Stride(RoundTrip(new Step { ContactTimeS = 0.2f, SampleCount = 20 })),
        value => Assert.Equal(Step.Unknown, value));

    [Theory]
    [InlineData(0b000, 0b000)]
    [InlineData(0b100, 0b100)]
    [InlineData(0b101, 0b101)]
    [InlineData(0b111_111, 0b111)]
    public void ARecordHoldsTheForcesThatAreKnownAndNoOtherCurve(int known, int expected)
    {
        var step = new Step { ContactTimeS = 0.7f, SampleCount = 70, KnownCurves = known };
        Array.ForEach(step.Curves, curve => Array.Fill(curve, 0.5f));
        Step decoded = RoundTrip(step);
        Assert.Equal(expected, decoded.KnownCurves);
        Assert.All(decoded.Curves, (curve, index) => Assert.Equal(0.5 * (expected >> index & 1), curve[35], 0.02));
    }

    // A sacrum's speed is learned from real people, so a drawn one gets only a likely figure. A leg's is measured.
    [Theory]
    [InlineData(Site.Sacrum, Gait.Run, 0.3)]
    [InlineData(Site.Sacrum, Gait.Walk, 0.3)]
    [InlineData(Site.LeftShank, Gait.Run, 0.08)]
    [InlineData(Site.RightShank, Gait.Walk, 0.08)]
    [InlineData(Site.RightFoot, Gait.Walk, 0.08)]
    internal void AWatchGetsSpeedAndStrideLength(Site site, Gait gait, double tolerance)
    {
        Rig rig = Rig.Feeling(Runs.Stream(site, gait, durationS: 25)).RunFor(20);
        byte[] packet = rig.Phone.WatchMeasurement;
        Assert.Equal((10, gait == Gait.Run ? 0b111 : 0b011), (packet.Length, packet[0]));
        double speedMps = BitConverter.ToUInt16(packet, 1) / 256.0, strideM = BitConverter.ToUInt16(packet, 4) / 100.0;
        (double trueM, double trueS) = gait == Gait.Run
            ? (SimulatedGait.RunningStrideM, SimulatedGait.RunningStrideS)
            : (SimulatedGait.WalkingStrideM, SimulatedGait.WalkingStrideS);
        Assert.Equal(120 / trueS, packet[3], 2.0);
        Assert.Equal(1, strideM / trueM, tolerance);
        Assert.Equal(1, speedMps * trueS / trueM, tolerance);
        Assert.Equal(120.0 / packet[3], strideM / speedMps, 0.02);
        Assert.Contains(
            rig.Steps.TakeLast(5),
            sent => Math.Abs(sent.Step.SpeedMps - speedMps) < 0.003 && Math.Abs(sent.Step.StrideLengthM - strideM) < 0.006);
    }

    [Theory]
    [InlineData(Site.Sacrum)]
    [InlineData(Site.LeftShank)]
    [InlineData(Site.RightFoot)]
    internal void APodFollowsItsWearerFromStandingToWalkingToRunningAndBack(Site site)
    {
        const double WalkS = 4, RunS = 19, StandS = 34, SettlingS = 4;
        var walking = new PlayedMotion(Runs.Stream(site, Gait.Walk, 20), new Random(1));
        var running = new PlayedMotion(Runs.Stream(site, Gait.Run, 20), new Random(1));
        Rig rig = Rig.At(site, (timeS, reading) =>
        {
            walking.IsStill = timeS is < WalkS or >= StandS;
            bool runs = timeS is >= RunS and < StandS;
            (runs ? running : walking).Feel(Math.Max(0, timeS - (runs ? RunS : WalkS)), reading);
        }).RunFor(StandS + 8);

        Assert.All(rig.Steps, sent => Assert.InRange(TimeS(sent), WalkS - 0.5, StandS + 0.5));
        AssertBout(WalkS + SettlingS, RunS - 1, Gait.Walk, SimulatedGait.WalkingStrideS, (0.5, 0.8), (0.9, 1.5));
        AssertBout(RunS + SettlingS, StandS - 1, Gait.Run, SimulatedGait.RunningStrideS, (0.15, 0.35), (1.8, 3.2));
        Assert.Equal([2, 0, 0, 0], rig.Phone.WatchMeasurement[..4]);

        double TimeS(ReceivedStep sent) => rig.Pod.Clock.ToTrueS(sent.ContactS);

        void AssertBout(double fromS, double toS, Gait gait, double strideS, (double, double) contactS, (double, double) peakBw)
        {
            List<Step> steps = [.. rig.Steps.Where(sent => TimeS(sent) > fromS && TimeS(sent) < toS).Select(sent => sent.Step)];
            Assert.Equal((toS - fromS) / strideS * (site == Site.Sacrum ? 2 : 1), steps.Count, 1.5);
            Assert.All(steps, step =>
            {
                Assert.Equal((gait, true), (step.Gait, step.Has(Quantity.ForceZ)));
                Assert.InRange(step.ContactTimeS, contactS.Item1, contactS.Item2);
                Assert.InRange(step.ForceZBw.Max(), peakBw.Item1, peakBw.Item2);
                Assert.True(site == Site.Sacrum || step.Side == Sites.SideOf(site));
            });
        }
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(20, true)]
    public void AnImpactBeyondTheSensorsRangeIsFlagged(double impactG, bool clips)
    {
        const int Landing = 14 * (int)(SimulatedGait.RunningStrideS * Imu.RateHz + 0.5) + 2;
        ImuStream stream = Runs.Stream(Site.LeftShank, Gait.Run, 15).Change((frame, channel, old) =>
            channel == 2 && Math.Abs(frame - Landing) <= 1 ? impactG * Imu.CountsPerG : old[channel]);
        List<ReceivedStep> steps = Rig.Feeling(stream).RunFor(14).Steps;
        Step hardest = steps.MaxBy(sent => sent.Step.ImpactPeakG).Step;
        Assert.Equal(Math.Min(impactG, 16), hardest.ImpactPeakG, 0.1);
        Assert.Equal(clips, hardest.Flags.HasFlag(StepFlags.Clipped));
        Assert.InRange(steps.Count(sent => sent.Step.Flags.HasFlag(StepFlags.Clipped)), 0, clips ? 2 : 0);
    }

    private static float[] Stride(Step step) => [step.StrideLengthM, step.SpeedMps, step.PeakFootSpeedMps, step.ImpactPeakG];

    private static Step RoundTrip(Step step)
    {
        byte[] record = new byte[StepCoding.LoggedLength];
        StepCoding.Encode(step, 0, 0, 0, record, 0);
        return StepDecoding.Decode(record);
    }
}
