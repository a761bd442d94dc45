using System.Numerics;
using CsCheck;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Replaying;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Core;

public class EstimatorTests
{
    private static readonly Trial Run = Runs.Trial();
    private static readonly IReadOnlyList<FinishedStep> Clean = Runs.Steps(Run.Stream);

    [Fact]
    public void ReportsEveryContactOnceAndSoon()
    {
        var expected = Run.Reference.Contacts.Where(contact => contact.ContactS is > 1 and < 11).ToList();
        var reported = Clean
            .Where(step => step.ContactS > expected[0].ContactS - 0.1 && step.ContactS < expected[^1].ContactS + 0.1)
            .ToList();
        Assert.Equal(expected.Count, reported.Count);
        Assert.All(expected.Zip(reported), pair =>
        {
            Assert.Equal(pair.First.Side, pair.Second.Side);
            Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.006);
            Assert.InRange(pair.Second.EmittedS - pair.First.ToeOffS, 0, 0.23);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(42)]
    [InlineData(5000)]
    public void BatchSizeChangesNothing(int frames)
    {
        ImuStream stream = Run.Stream.Change(
            (frame, channel, old) => frame % 301 == 0 && channel == 0 ? short.MaxValue : old[channel]);
        var collector = new Collector(stream);
        Estimator estimator = Runs.Estimator(collector);
        for (int first = 0; first < stream.Count; first += frames)
        {
            estimator.Push(stream.Frames, first, Math.Min(frames, stream.Count - first));
        }

        Assert.Equal(Runs.Steps(stream).Select(Fingerprint), collector.Steps.Select(Fingerprint));
    }

    [Fact]
    public void LaterSamplesNeverChangeAStep()
    {
        var cut = Runs.Steps(Run.Stream.Change((frame, channel, old) => frame < 600 ? old[channel] : -9999));
        Assert.Equal(
            Clean.Where(step => step.EmittedS < 6).Select(Fingerprint),
            cut.Where(step => step.EmittedS < 6).Select(Fingerprint));
    }

    [Theory]
    [InlineData(0, 30)]
    [InlineData(-20, -15)]
    [InlineData(180, 10)]
    [InlineData(90, 0)]
    public void TiltAndGyroscopeBiasAreTakenOut(float rollDeg, float pitchDeg)
    {
        ImuStream worn = Turn(Run.Stream, rollDeg, pitchDeg, fromFrame: 0)
            .Change((_, channel, old) => old[channel] + (channel < 3 ? 0 : 80));
        AssertSameAfter(2.5, Runs.Steps(worn));
    }

    [Fact]
    public void RecoversWhenTurnedUpsideDownMidRun() =>
        AssertSameAfter(7.5, Runs.Steps(Turn(Run.Stream, 180, 0, fromFrame: 500)));

    [Fact]
    public void EachOfThe24MountingsWorksWhenSetAndIsFoundWhenNot()
    {
        var mountings = (from forward in Enum.GetValues<Axis>()
                         from up in Enum.GetValues<Axis>()
                         where Orientation.IsValid((int)forward, (int)up)
                         select new Orientation(forward, up)).ToList();
        Assert.Equal(24, mountings.Count);
        Assert.All(mountings, mounted =>
        {
            Vector3 forward = Direction(mounted.Forward), up = Direction(mounted.Up), left = Vector3.Cross(up, forward);
            ImuStream worn = Run.Stream.Change((_, channel, old) =>
                (old[channel / 3 * 3] * forward + old[channel / 3 * 3 + 1] * left + old[channel / 3 * 3 + 2] * up)[channel % 3]);
            var collector = new Collector(worn);
            Runs.Estimator(collector, mounted).Push(worn.Frames, 0, worn.Count);
            AssertSameAfter(0, collector.Steps);
            AssertSameAfter(3, Runs.Steps(worn));
        });

        static Vector3 Direction(Axis axis) =>
            new(Orientation.Along(axis, 0), Orientation.Along(axis, 1), Orientation.Along(axis, 2));
    }

    [Fact]
    public void AGyroscopeFarOutsideTheTrainingDataIsFlagged()
    {
        Assert.DoesNotContain(Clean.Skip(4), step => step.Flags.HasFlag(StepFlags.Unfamiliar));
        var steps = Runs.Steps(Run.Stream.Change((_, channel, old) => old[channel] * (channel < 3 ? 1 : 50)));
        Assert.True(steps.Count(step => step.Flags.HasFlag(StepFlags.Unfamiliar)) > 25);
    }

    [Fact]
    public void AMirroredRunnerGivesMirroredSteps()
    {
        var mirrored = Runs.Steps(Run.Stream.Change((_, channel, old) => channel % 2 == 1 ? -old[channel] : old[channel]));
        Assert.Equal(Clean.Count, mirrored.Count);
        Assert.All(Clean.Zip(mirrored), pair =>
        {
            Assert.NotEqual(pair.First.Side, pair.Second.Side);
            Assert.Equal(pair.First[StepMetric.ActivePeak], pair.Second[StepMetric.ActivePeak], 0.001);
            Assert.Equal(pair.First[Quantity.ForceY].Sum(), -pair.Second[Quantity.ForceY].Sum(), 0.002);
        });
    }

    [Theory]
    [InlineData((int)Channels.Accelerometer)]
    [InlineData((int)(Channels.AccelerationX | Channels.AccelerationZ))]
    [InlineData((int)Channels.AccelerationZ)]
    public void AbsentChannelsAreNeverRead(int channels)
    {
        ImuStream stream = Run.Stream with { Channels = (Channels)channels };
        ImuStream garbled = stream.Change(
            (frame, channel, old) => (channels >> channel & 1) == 1 ? old[channel] : frame * 7919 % 30000);
        Assert.True(Runs.Steps(stream).Count > 30);
        Assert.Equal(Runs.Steps(stream).Select(Fingerprint), Runs.Steps(garbled).Select(Fingerprint));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 8)]
    [InlineData(1, 1)]
    [InlineData(1.2, 3)]
    public void StandingShakingAndSwayingGiveNoSteps(double amplitudeG, double rateHz) =>
        Assert.Empty(
            Runs.Steps(
                Run.Stream.Change(
                    (frame, channel, _) => channel == 2 ? 2048 * (1 + amplitudeG * double.SinPi(rateHz * frame / 50)) : 0)));

    [Fact]
    public void AWalkersBounceIsNotTakenForRunning() =>
        Assert.DoesNotContain(
            Runs.Steps(Run.Stream.Change((frame, channel, _) => channel == 2 ? 2048 + 920 * double.SinPi(frame / 25.0) : 0)),
            step => step.Gait == Gait.Run);

    [Fact]
    public void ClippingFlagsOnlyTheStepsThatSawIt()
    {
        var steps = Runs.Steps(
            Run.Stream.Change((frame, channel, old) => frame == 600 && channel == 4 ? short.MinValue : old[channel]));
        var flagged = steps.Where(step => step.Flags.HasFlag(StepFlags.Clipped)).ToList();
        Assert.InRange(flagged.Count, 1, 2);
        Assert.All(flagged, step => Assert.Equal(5.9, step.ContactS, 0.35));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(150, 7)]
    public void AGapKeepsTheClockAndInventsNoSteps(int lostFrames, int mostMissing)
    {
        var steps = Runs.Steps(
            Run.Stream with
            {
                Lost = [.. Run.Stream.Lost.Select((_, frame) => frame >= 500 && frame < 500 + lostFrames)],
            });
        Assert.InRange(Clean.Count - steps.Count, mostMissing / 2, mostMissing);
        Assert.All(steps, step => Assert.Contains(Clean, clean => Math.Abs(clean.ContactS - step.ContactS) < 0.02));
        Assert.Contains(
            steps,
            step => step.ContactS > 4.5 && step.Flags.HasFlag(mostMissing == 0 ? StepFlags.Gap : StepFlags.WarmUp));
        AssertSameAfter(9, steps);
    }

    [Fact]
    public void KeepsItsPrecisionAfterAWeek()
    {
        const int Week = 7 * 24 * 3600 * Imu.RateHz;
        var collector = new Collector(Run.Stream with { StartS = -Week / 100.0 });
        Estimator estimator = Runs.Estimator(collector);
        estimator.Skip(Week);
        estimator.Push(Run.Stream.Frames, 0, Run.Stream.Count);
        Assert.Equal(
            Clean.Select(step => Math.Round(step.ContactS, 5)),
            collector.Steps.Select(step => Math.Round(step.ContactS, 5)));
    }

    [Fact]
    public void AllocatesNothingWhileStreaming()
    {
        var counter = new Counter();
        Estimator estimator = Runs.Estimator(counter);
        estimator.Push(Run.Stream.Frames, 0, 400);
        long before = GC.GetAllocatedBytesForCurrentThread();
        estimator.Skip(2);
        estimator.Push(Run.Stream.Frames, 402, 700);
        estimator.Skip(50);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(counter.Count > 25);
    }

    [Fact]
    public void ViolentInputGivesOnlyFiniteBoundedSteps()
    {
        int steps = 0;
        Gen.Select(Gen.Int, Gen.Int[22, 55], Gen.Double[0.05, 0.6]).Sample(
            (seed, period, duty) =>
            {
                var random = new Random(seed);
                foreach (
                    FinishedStep step in Runs.Steps(
                        Run.Stream.Change(
                            (frame, channel, _) =>
                                channel == 2 ? (frame % period < duty * period ? 3000 / duty : 0)
                                : channel < 3
                                    ? random.Next(-3000, 3000) + 6000 * double.SinPi(2.0 * frame / period - duty)
                                : random.Next(2) * 80000 - 40000)))
                {
                    Interlocked.Increment(ref steps);
                    Assert.All(step.Forces(), force => Assert.InRange(force, -50, 50));
                    Assert.All(StepMetric.OfStance, metric => Assert.True(double.IsFinite(step[metric])));
                    Assert.True(step.Flags.HasFlag(StepFlags.Clipped));
                }
            },
            iter: 40);
        Assert.True(steps > 100);
    }

    private static void AssertSameAfter(double timeS, IReadOnlyList<FinishedStep> steps)
    {
        var expected = Clean.Where(step => step.EmittedS > timeS + 0.4).ToList();
        Assert.All(expected.Zip(steps.TakeLast(expected.Count)), pair =>
        {
            Assert.Equal(pair.First.Side, pair.Second.Side);
            Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.001);
            Assert.Equal(pair.First[StepMetric.ActivePeak], pair.Second[StepMetric.ActivePeak], 0.01);
        });
        Assert.True(steps.Count >= expected.Count && expected.Count > 5);
    }

    private static ImuStream Turn(ImuStream stream, float rollDeg, float pitchDeg, int fromFrame)
    {
        Quaternion turn = Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(rollDeg))
            * Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(pitchDeg));
        return stream.Change(
            (frame, channel, old) =>
                frame < fromFrame
                    ? old[channel]
                    : Vector3.Transform(
                        new Vector3(old[channel / 3 * 3], old[channel / 3 * 3 + 1], old[channel / 3 * 3 + 2]),
                        turn
                    )[channel % 3]);
    }

    private static string Fingerprint(FinishedStep step) =>
        $"{step.Side} {step.Flags} {step.ContactS} {string.Join(' ', step.Forces())}";

    private sealed class Collector(ImuStream stream) : IStepListener
    {
        public List<FinishedStep> Steps { get; } = [];

        public void OnStep(Step step) => Steps.Add(StreamSteps.Finish(step, [stream]));
    }

    private sealed class Counter : IStepListener
    {
        public int Count { get; private set; }

        public void OnStep(Step step) => Count++;
    }
}
