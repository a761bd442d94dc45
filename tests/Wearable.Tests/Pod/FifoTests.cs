using Wearable.Core;
using Wearable.Link;
using Wearable.Pod.Boards;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

/// <summary>Small mishaps on the way from the chip must not end a bout.</summary>
public class FifoTests
{
    [Theory]
    [InlineData(SensorKind.Mpu9250)]
    [InlineData(SensorKind.Bmi270)]
    internal void OneFailedTransferLosesNoMoreThanIsBridged(SensorKind chip)
    {
        Rig smooth = new Rig(chip, 0.004).RunFor(90), rig = new Rig(chip, 0.004).RunFor(10);
        List<int> lost = [];
        for (int fault = 0; fault < 12; fault++)
        {
            int before = rig.Health.LostSamples;
            (rig.Pod.Bus.TransfersBeforeFailing, rig.Pod.Bus.FailingTransfers) = (fault % 3, 1);
            lost.Add(rig.RunFor(6.3).Health.LostSamples - before);
        }

        Assert.Equal(12, rig.Health.SensorFaults);
        Assert.InRange(lost.Max(), 3, 4);
        Assert.Equal(smooth.Steps.Take(250).Select(Gist), rig.RunFor(5).Steps.Take(250).Select(Gist));
        Assert.All(smooth.Steps.Zip(rig.Steps), pair => Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.02));

        static (Side, bool) Gist(ReceivedStep sent) => (sent.Step.Side, sent.Step.Flags.HasFlag(StepFlags.WarmUp));
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250)]
    [InlineData(SensorKind.Bmi270)]
    internal void FramesStayWholeAndInTheirPlacesOnABadBus(SensorKind chip)
    {
        var rig = new Rig(chip, 0.007, isNoisy: false, board: BoardKind.Xiao, motion: (timeS, reading) =>
            new[] { (int)(timeS * 100.7 % 20_000) / 2048f, 2, 3, 40, 50, 0 }.CopyTo(reading));
        rig.RunFor(3).Press().Ask(Commands.SetRawSamples(true));
        rig.Pod.Bus.FailingShare = 0.03;
        List<RawSample> samples = [.. rig.RunFor(120).Heard.OfType<RawSample>()];
        Assert.InRange(samples.Count, 11_500, 12_100);
        Assert.All(samples, sample => Assert.Equal([4096, 6144, 655, 819, 0], sample.Counts[1..]));
        Assert.All(samples.Zip(samples.Skip(1)), pair => Assert.Equal(
            pair.Second.Counts[0] - pair.First.Counts[0], pair.Second.Number - pair.First.Number, 1.0));
    }

    [Fact]
    public void AnOverflowBetweenCountingAndReadingIsNoticed()
    {
        var pod = new Rig().Pod;
        var bus = new StallingBus(pod);
        var driver = new Mpu9250Driver(bus, pod.Clock);
        Assert.True(driver.Detect() && driver.Start());
        pod.Clock.Pass(0.08);
        bus.Stalls = true;
        Assert.Equal((ImuDriver.Interrupted, SensorFault.Overflow), (driver.Read(new short[400], 0), driver.Fault));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void AFailedLookAtABhi160sStatusOrCountCostsNothing(int transfersBefore)
    {
        Rig rig = new Rig(SensorKind.Bhi160B).RunFor(5);
        (rig.Pod.Bus.TransfersBeforeFailing, rig.Pod.Bus.FailingTransfers) = (transfersBefore, 1);
        Assert.Equal((0, 0), (rig.RunFor(6).Health.SensorFaults, rig.Pod.Bus.FailingTransfers));
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250, 0.3)]
    [InlineData(SensorKind.Bmi270, 1.5)]
    internal void APodMayBeHeldUpForAsLongAsTheFifoLasts(SensorKind chip, double stallS)
    {
        Rig smooth = new Rig(chip).RunFor(20), rig = new Rig(chip).RunFor(10);
        rig.Pod.Clock.Pass(stallS);
        Assert.Equal(0, rig.RunFor(10).Health.SensorFaults);
        Assert.All(smooth.Steps.Zip(rig.Steps), pair => Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.005));
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250)]
    [InlineData(SensorKind.Bhi160B)]
    internal void TheTimeThatAChangeOfModelTakesIsNotBlamedOnTheSensor(SensorKind chip)
    {
        Rig rig = new Rig(chip).RunFor(3).Press();
        rig.Pod.Radio.Write(Commands.SetSettings(new PodSettings { HeightMillimetres = 1800 }));
        rig.Pod.Turn();
        rig.Pod.Clock.Pass(3);
        Assert.Equal((0, SensorFault.None), (rig.RunFor(7).Health.SensorFaults, rig.Health.LastFault));
        Assert.InRange(rig.Health.LostSamples, 300, 450);
        rig.Pod.Clock.Pass(3);
        Assert.Equal(1, rig.RunFor(7).Health.SensorFaults);
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250)]
    [InlineData(SensorKind.Bhi160B)]
    [InlineData(SensorKind.Bmi270)]
    internal void ASensorAtRestIsNotTakenForStuck(SensorKind chip)
    {
        // Every frame comes twice, which is far more than a quiet chip does.
        var twins = new Rig(chip, isNoisy: false, motion: (timeS, reading) =>
            new[] { (int)(timeS * 50 + 0.25) % 7 / 2048f, 0, 1, 0, 0, 0 }.CopyTo(reading));
        var noisy = new Rig(chip, motion: (_, reading) => new float[] { 0, 0, 1, 0, 0, 0 }.CopyTo(reading));
        Assert.Equal((0, 0), (twins.RunFor(30).Health.SensorFaults, noisy.RunFor(29 * 60).Health.SensorFaults));
    }

    [Theory]
    [InlineData("absent", SensorFault.PatchMissing)]
    [InlineData("cut", SensorFault.PatchWrong)]
    [InlineData("flipped bit", SensorFault.PatchChecksum)]
    internal void ABmi270WithoutItsFileSaysWhyAndGivesNoSteps(string flaw, SensorFault expected)
    {
        var rig = new Rig(SensorKind.Bmi270);
        byte[] file = SimulatedBmi270Configuration.Create();
        file[5000] ^= (byte)(flaw == "flipped bit" ? 1 : 0);
        rig.Pod.Storage.Put(Bmi270Configuration.FileName, flaw == "cut" ? file[..^2] : file);
        rig.Pod.Storage.Delete(flaw == "absent" ? Bmi270Configuration.FileName : "");
        Assert.Equal(expected, rig.RunFor(8).Health.LastFault);
        Assert.True(rig.State.HasFlag(PodState.SensorFault));
        Assert.Empty(rig.Steps);
    }

    [Theory]
    [InlineData(-64)]
    [InlineData(63)]
    public void ABmi270sRotationAboutZIsTakenOutOfItsX(int crossAxisFactor)
    {
        var rig = new Rig(SensorKind.Bmi270, motion: (_, reading) => new float[] { 0, 0, 1, 100, 0, -900 }.CopyTo(reading));
        ((SimulatedBmi270)rig.Pod.Chip).CrossAxisFactor = crossAxisFactor;
        rig.RunFor(1).Press().Ask(Commands.SetRawSamples(true));
        Assert.Equal(1638.4, rig.Heard.OfType<RawSample>().Average(sample => sample.Counts[3]), 1.0);
    }

    private sealed class StallingBus(VirtualPod pod) : IBus
    {
        /// <summary>After each read of the FIFO's count.</summary>
        public bool Stalls { get; set; }

        public void SetSlow(bool isSlow) => pod.Bus.SetSlow(isSlow);

        public bool Read(int address, int register, byte[] buffer, int offset, int count)
        {
            bool isRead = pod.Bus.Read(address, register, buffer, offset, count);
            pod.Clock.Pass(Stalls && register == 0x72 ? 0.5 : 0);
            return isRead;
        }

        public bool Write(int address, int register, byte[] buffer, int offset, int count) =>
            pod.Bus.Write(address, register, buffer, offset, count);
    }
}
