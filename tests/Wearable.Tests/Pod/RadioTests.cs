using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Pod.Ports;
using Wearable.Pod.Serving;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Pod;

public class RadioTests
{
    [Theory]
    [InlineData(false, 16.5)]
    [InlineData(true, 1.2)]
    public void APodIsSeenAgainAfterAFailedConnection(bool isPressed, double withinS)
    {
        Rig rig = new Rig().RunFor(5).RunAlone(0.5);
        rig.Pod.Radio.FailToConnect();
        Assert.False(rig.Rest(1).Pod.Radio.IsConnected);
        rig.Pod.Board.IsButtonPressed = isPressed;
        Assert.True(rig.RunFor(withinS).Pod.Radio.IsConnected);
    }

    [Fact]
    public void AdvertisingIsRenewedOnlyWithoutAClientAndSeldomOnceItHasLeakedEnough()
    {
        Rig rig = new Rig().RunFor(100);
        Assert.Equal(0, rig.Pod.Radio.Readvertisements);

        var advertiser = new Advertiser(rig.Pod.Radio);
        Enumerable.Range(0, 24 * 3600).ToList().ForEach(second => advertiser.Renew(second * 1_000_000L, isConnected: false));
        Assert.InRange(rig.Pod.Radio.Readvertisements, 720, 740);
    }

    [Theory]
    [InlineData(Site.Sacrum, Gait.Run, 0.25)]
    [InlineData(Site.RightFoot, Gait.Run, 0.08)]
    [InlineData(Site.LeftShank, Gait.Walk, 0.08)]
    internal void AWatchGetsTheTotalDistanceAlsoOfWhatItMissed(Site site, Gait gait, double tolerance)
    {
        Rig rig = Rig.Feeling(Runs.Stream(site, gait, durationS: 70)).RunFor(10);
        double beforeM = DistanceM(rig);
        rig.Phone.IsInRange = false;
        rig.RunFor(40).Phone.IsInRange = true;
        double trueMps = gait == Gait.Run
            ? SimulatedGait.RunningStrideM / SimulatedGait.RunningStrideS
            : SimulatedGait.WalkingStrideM / SimulatedGait.WalkingStrideS;
        Assert.Equal(1, (DistanceM(rig.RunFor(10)) - beforeM) / (50 * trueMps), tolerance);
        double stridesM = rig.Steps.Sum(sent => Math.Max(0, sent.Step.StrideLengthM)) / (site == Site.Sacrum ? 2 : 1);
        Assert.Equal(stridesM, DistanceM(rig), 1.1 * trueMps + 1.5);
    }

    [Theory]
    [InlineData(new byte[] { 1, 0x10, 0x27, 0, 0 }, 1, 1000)]
    [InlineData(new byte[] { 1, 0x10 }, 3, null)]
    [InlineData(new byte[] { 2 }, 2, null)]
    public void AWatchMaySetTheTotalDistance(byte[] request, byte outcome, int? expectedM)
    {
        Rig rig = new Rig().RunFor(10).Rest();
        double beforeM = DistanceM(rig);
        rig.Pod.Radio.WriteControlPoint(request);

        // The first answer is refused.
        rig.Pod.Radio.Faults = (1, 0, 0);
        rig.RunFor(1.1).Pod.Radio.Faults = default;
        Enumerable.Range(0, 28).ToList().ForEach(_ => rig.Pod.Turn());
        Assert.Equal(
            [0x10, request[0], outcome],
            rig.Pod.Radio.Notifications.Single(sent => sent.Characteristic == Characteristic.ControlPoint).Bytes);
        Assert.InRange(beforeM, 20, 40);
        Assert.Equal(expectedM ?? beforeM, DistanceM(rig.RunFor(2)));
    }

    [Fact]
    public void ARefusalOnAnyCharacteristicPausesThemAll()
    {
        Rig rig = new Rig().RunFor(1);
        var outbox = new Outbox(rig.Pod.Radio);
        outbox.StartTick(isSubscribed: true);
        rig.Pod.Radio.Faults = (1, 0, 0);
        Assert.False(outbox.SendStandard(Characteristic.Battery, [50], 1));
        rig.Pod.Radio.Faults = default;
        Assert.Equal([false, false, true, true], Enumerable.Range(0, 4).Select(_ =>
        {
            outbox.StartTick(isSubscribed: true);
            return outbox.SendStandard(Characteristic.Battery, [50], 1);
        }));
    }

    [Fact]
    public void CommandsKeepTheirOrderAndTimesUntilTheQueueIsFull()
    {
        var queue = new CommandQueue(3);
        byte[] taken = new byte[20];
        for (byte round = 0; round < 3; round++)
        {
            Assert.Equal(
                [true, true, true, false], Enumerable.Range(1, 4).Select(length => queue.Add(new byte[length], 10 * length)));
            Assert.Equal(
                [(1, 10L), (2, 20L), (3, 30L), (0, 30L)],
                Enumerable.Range(0, 4).Select(_ => (queue.Take(taken), queue.TakenMicroseconds)));
        }
    }

    [Fact]
    public void OneClientsCommandsNeverCountAsTheNexts()
    {
        var inbox = new Inbox();
        byte[] taken = new byte[20];

        // A write may be reported ahead of its connection.
        inbox.Commands.Add([1], 0);
        Assert.False(inbox.OnConnectionChanged(true));
        Assert.Equal((1, 1), (inbox.Connection, inbox.Commands.Take(taken)));

        // The end of that connection is not reported at all.
        inbox.Commands.Add([2], 0);
        Assert.True(inbox.OnConnectionChanged(true));
        Assert.Equal((2, 0), (inbox.Connection, inbox.Commands.Take(taken)));
    }

    // As OpenTracks and the standard read it: after the stride length, if there is one.
    private static double DistanceM(Rig rig)
    {
        byte[] packet = rig.Phone.WatchMeasurement;
        Assert.Equal(2, packet[0] & 2);
        return BitConverter.ToUInt32(packet, (packet[0] & 1) == 1 ? 6 : 4) / 10.0;
    }
}
