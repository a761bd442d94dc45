using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Link;
using Wearable.ModelFiles;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Pod;

public class ProtocolTests
{
    [Theory]
    [InlineData("Mpu9250")]
    [InlineData("Bhi160B")]
    [InlineData("Bmi270")]
    public void TheWholePodGivesTheSameStepsAsReplay(string chip)
    {
        // The raw samples are what Core was fed, from the very first one.
        var rig = new Rig(Enum.Parse<SensorKind>(chip));
        rig.Pod.Board.IsButtonPressed = true;
        rig.Pod.Turn();
        rig.Phone.Turn();
        rig.Pod.Radio.Write(Commands.SetRawSamples(true));
        List<RawSample> raw = [.. rig.RunFor(40).Rest().Heard.OfType<RawSample>()];
        Assert.Equal(Enumerable.Range(0, raw.Count), raw.Select(sample => sample.Number));
        var fed = new ImuStream(
            Site.Sacrum,
            Channels.All,
            raw[^1].TimeS - (raw.Count - 1) / 100.0,
            [.. raw.SelectMany(sample => sample.Counts)],
            new bool[raw.Count],
            0);

        IReadOnlyList<FinishedStep> replayed = Runs.Steps(fed);
        Assert.True(replayed.Count > 100);
        Assert.Equal(Enumerable.Range(0, replayed.Count), rig.Steps.Select(step => step.Sequence));
        Assert.All(replayed.Zip(rig.Steps), pair =>
        {
            (FinishedStep expected, Step actual) = (pair.First, pair.Second.Step);
            Assert.Equal(
                (expected.Side, expected.Flags, expected[Quantity.ForceZ].Length),
                (actual.Side, actual.Flags, actual.SampleCount));
            Assert.Equal(expected.ContactS, pair.Second.ContactS, 0.0005);
            Assert.All(
                StepMetric.All.Except(StepMetric.OfLaterStep),
                metric =>
                    Assert.Equal(expected[metric], metric.Of(actual), 0.2 * Math.Pow(10, -metric.Decimals) + 0.00005));
            Assert.InRange(CurvePair.RmseOf(expected[Quantity.ForceZ], sample => actual.ForceZBw[sample]), 0, 0.011);
        });

        // The pod gives a stride with the contact that ends it, and replay with the one that began it.
        Assert.True(replayed.Count(step => step[StepMetric.Speed] > 0) > 100);
        Assert.All(replayed.Zip(rig.Steps.Skip(2)), pair => Assert.All(
            [StepMetric.Speed, StepMetric.StrideLength],
            metric => Assert.Equal(pair.First[metric], metric.Of(pair.Second.Step), 0.003)));
    }

    [Theory]
    [InlineData(Site.LeftShank, "fukuchi-run-virtual")]
    [InlineData(Site.LeftFoot, "fukuchi-run-virtual")]
    [InlineData(Site.Sacrum, "tripod-walk-imu-force")]
    [InlineData(Site.LeftShank, "tripod-walk-imu-force")]
    [InlineData(Site.LeftFoot, "tripod-walk-imu-force")]
    internal void CodingAddsAsLittleToALegsOrAWalkersStep(Site site, string dataSet)
    {
        var coder = new Coder();
        foreach (ImuStream stream in new TrialLoader(site, Assert.Fail).Load([Repository.SharedDataSet(dataSet)])
            .Select(trial => trial.Stream))
        {
            new Estimator(stream.Site, Channels.All, new Orientation(), [Model(Gait.Run), Model(Gait.Walk)], coder)
                .Push(stream.Frames, 0, stream.Count);
        }

        Assert.True(coder.ErrorsBw.Count > 500);
        Assert.InRange(coder.ErrorsBw.Max(), 0, 0.017);

        StepModel Model(Gait gait) => new(ModelFile.Shipped(site, gait).Table.Choose(site, gait, Channels.All));
    }

    [Fact]
    public void CodingAddsUnderTwoHundredthsOfABodyWeightToAnyRealStep()
    {
        var coder = new Coder();
        foreach (Trial trial in new TrialLoader(Site.Sacrum, Assert.Fail).Load(
            [Repository.SharedDataSet("fukuchi-run-virtual"), Repository.SharedDataSet("alcantara-run-sacrum")]))
        {
            Runs.Estimator(coder, channels: trial.Stream.Channels).Push(trial.Stream.Frames, 0, trial.Stream.Count);
        }

        Assert.True(coder.ErrorsBw.Count > 10_000);
        double[] worstBw =
        [
            .. Enumerable.Range(0, 3).Select(axis => coder.ErrorsBw.Where((_, index) => index % 3 == axis).Max()),
        ];
        Assert.True(worstBw.Max() <= 0.02, string.Join(' ', worstBw));
    }

    [Fact]
    public void AStepTakesSixPacketsOfTwentyBytesAndNothingIsLonger()
    {
        var rig = new Rig();
        rig.RunFor(2);
        rig.Pod.Radio.Notifications.Clear();
        int before = rig.Logged;
        Enumerable.Range(0, 200).ToList().ForEach(_ => rig.Pod.Turn());
        var packets = rig.Pod.Radio.Notifications.Select(sent => Packet.Parse(sent.Bytes)).ToList();
        Assert.Equal(6 * (rig.Logged - before), packets.OfType<StepPart>().Count());
        Assert.DoesNotContain(packets, packet => packet is RawSample);
        Assert.All(rig.Pod.Radio.Notifications, sent => Assert.InRange(sent.Bytes.Length, 1, 20));
    }

    [Fact]
    public void ThePhoneLearnsThePodsClockAfterARestart()
    {
        Rig rig = new Rig().RunFor(20);
        rig.Pod.LosePower();
        ReceivedStep step = rig.RunFor(20).Steps[^1];
        Assert.NotEqual(rig.Steps[0].ClockEpoch, step.ClockEpoch);
        Assert.Equal(
            rig.Pod.Clock.ToTrueS(step.ContactS),
            rig.Phone.Client.Clock.ToClientS(step).Value,
            0.001);
        Assert.Equal(
            rig.Steps[0].ContactS,
            rig.Phone.Client.Clock.ToClientS(rig.Steps[0]).Value,
            0.001);
    }

    [Fact]
    public void AWatchGetsCadenceInStepsOrStridesAndZeroAtRest()
    {
        Rig rig = new Rig().RunFor(6);
        double cadence = rig.Steps[^1].Step.CadenceStepsPerMinute;
        Assert.Equal(4, rig.Phone.WatchMeasurement[0] & 4);
        Assert.Equal(cadence, rig.Phone.WatchMeasurement[3], 5.0);
        rig.Press().Ask(Commands.SetSettings(new PodSettings { WatchCountsStrides = true }));
        Assert.Equal(cadence / 2, rig.RunFor(4).Phone.WatchMeasurement[3], 3.0);
        Assert.Equal([2, 0, 0, 0], rig.Rest().Phone.WatchMeasurement[..4]);
    }

    [Fact]
    public void UnknownCommandsAndStreamsAreRefused()
    {
        Rig rig = new Rig().RunFor(1).Press();
        Assert.Equal(Outcome.Unsupported, rig.Ask([0x7F]));
        Assert.Equal(Outcome.Unsupported, rig.Ask([(byte)CommandKind.SetStreams, 4]));
        Assert.Equal(Outcome.Invalid, rig.Ask([(byte)CommandKind.Acknowledge, 1]));
    }

    [Fact]
    public void EachStartKeepsItsOwnClockOffset()
    {
        // The pod's clock gains in each sleep, the first trip is the quickest, and the second start has no steps.
        var clock = new ClockAligner();
        foreach ((int firstStep, double nowS, double aheadS) in new[] { (100, 0.0, 0.0), (200, 1800, 18), (200, 3600, 36) })
        {
            double legS = 0.01 + nowS / 1e6, podS = nowS + legS + aheadS;
            clock.OnConnected();
            clock.Take(new ClockReply(clock.Ask(nowS)[1], 0, podS, podS), nowS + 2 * legS);
            clock.Take(new Status(1, 0, null, 0, 0, firstStep, firstStep, 0));
        }

        Assert.Equal(3604, clock.ToClientS(new ReceivedStep(200, 0, 3640, null, [])).Value, 1e-6);
        Assert.Equal(40, clock.ToClientS(new ReceivedStep(199, 0, 40, null, [])).Value, 1e-6);
        Assert.Equal(-5, clock.ToClientS(new ReceivedStep(50, 0, -5, null, [])).Value, 1e-6);
        Assert.Null(clock.ToClientS(new ReceivedStep(200, 1, 3640, null, [])));
    }

    [Fact]
    public void StepsKeepTheirTimesWhenThePodsClockOutgrowsTheRecord()
    {
        var rig = new Rig();
        rig.Pod.Clock.WindForward(StepDecoding.ContactWrapTicks * StepCoding.TickMicroseconds - 10_000_000);
        double[] timesS = [.. rig.RunFor(20).Steps.Select(step => rig.Phone.Client.Clock.ToClientS(step).Value)];
        Assert.True(rig.Steps[^1].ContactS < rig.Steps[0].ContactS);
        Assert.All(timesS, timeS => Assert.InRange(timeS, 0, 20));
        Assert.Equal(timesS.Order(), timesS);
    }

    private sealed class Coder : IStepListener
    {
        public List<double> ErrorsBw { get; } = [];

        public void OnStep(Step step)
        {
            byte[] record = new byte[StepCoding.LoggedLength];
            StepCoding.Encode(step, 0, 0, 0, record, 0);
            Step decoded = StepDecoding.Decode(record);
            ErrorsBw.AddRange(
                new[]
                {
                    (step.ForceXBw, decoded.ForceXBw),
                    (step.ForceYBw, decoded.ForceYBw),
                    (step.ForceZBw, decoded.ForceZBw),
                }.Select(pair => CurvePair.RmseOf(pair.Item1[..step.SampleCount], sample => pair.Item2[sample])));
        }
    }
}
