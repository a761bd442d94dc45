using Wearable.Link;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

public class SensorTests
{
    public static TheoryData<string> Chips => ["Mpu9250", "Mpu9255", "Mpu6500", "Bhi160", "Bhi160B", "Bmi270"];

    public static MatrixTheoryData<string, string> Faults =>
        new(["Mpu9250", "Bhi160B", "Bmi270"], ["transfer", "overflow", "stuck", "unplugged", "brownout"]);

    [Theory]
    [MemberData(nameof(Chips))]
    public void EachChipIsFoundAndReadAtItsFullRanges(string chip)
    {
        Rig rig = Recording(chip).RunFor(6);
        Assert.Equal((Enum.Parse<SensorKind>(chip), 0, 0), (rig.Health.Sensor, rig.Health.SensorFaults, rig.Health.LostSamples));
        List<RawSample> samples = [.. rig.Heard.OfType<RawSample>()];
        Assert.True(samples.Count > 590);
        Assert.DoesNotContain(rig.Heard.OfType<Status>(), status => status.State.HasFlag(PodState.SensorFault));
        Assert.Equal(Enumerable.Range(samples[0].Number, samples.Count), samples.Select(sample => sample.Number));
        Assert.All(samples, sample => Assert.Equal([15 * 2048, 16384, -31130, 8], sample.Counts[2..]));
    }

    [Theory]
    [InlineData("Mpu9250", 0.02)]
    [InlineData("Mpu9250", -0.013)]
    [InlineData("Mpu9250", 0.0007)]
    [InlineData("Bhi160", 0.01)]
    [InlineData("Bmi270", -0.015)]
    public void TheSensorsClockErrorIsMeasuredAndTakenOut(string chip, double error)
    {
        Rig raw = Recording(chip, error).RunFor(60);
        Assert.Equal(1e6 * error, raw.Health.ClockErrorPpm, 150.0);
        Assert.All(raw.Heard.OfType<RawSample>().Skip(500), sample => Assert.Equal(TrueTimeS(sample), sample.TimeS, 0.012));

        double[] cadences =
        [
            .. new[] { 0, error }.Select(clockError =>
                new Rig(Enum.Parse<SensorKind>(chip), clockError)
                    .RunFor(60)
                    .Steps.Where(step => step.ContactS is > 10 and < 58)
                    .Average(step => step.Step.CadenceStepsPerMinute)),
        ];
        Assert.Equal(cadences[0], cadences[1], 0.15);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultGivesACountedGapAndARecoveryAndNoStaleSample(string chip, string fault)
    {
        Rig rig = Recording(chip, 0.005).RunFor(10);

        // The transfer that fails is the first that carries samples.
        rig.Pod.Bus.TransfersBeforeFailing = chip == "Bhi160B" ? 2 : 1;
        rig.Pod.Bus.FailingTransfers = fault == "transfer" ? 1 : 0;
        rig.Pod.Clock.Pass(fault == "overflow" ? 3 : 0);
        (rig.Pod.Chip.IsStuck, rig.Pod.Bus.IsUnplugged) = (fault == "stuck", fault == "unplugged");
        if (fault == "brownout")
        {
            rig.Pod.Chip.LosePower();
        }

        rig.RunFor(4);
        Assert.Equal(fault is "stuck" or "unplugged", rig.State.HasFlag(PodState.SensorFault));
        (rig.Pod.Chip.IsStuck, rig.Pod.Bus.IsUnplugged) = (false, false);
        rig.RunFor(10);

        List<RawSample> samples = [.. rig.Heard.OfType<RawSample>()];
        Assert.False(rig.State.HasFlag(PodState.SensorFault));
        Assert.Equal(1, rig.Health.SensorFaults);
        Assert.InRange(rig.Health.LostSamples, 1, 650);
        Assert.Equal(samples[^1].Number - samples[0].Number + 1 - samples.Count, rig.Health.LostSamples);
        Assert.All(samples.Skip(200), sample => Assert.Equal(TrueTimeS(sample), sample.TimeS, 0.015));
        Assert.Equal(samples.Count, samples.DistinctBy(TrueTimeS).Count());
        Assert.Equal(TrueTimeS(samples[^1]) - TrueTimeS(samples[0]), (samples[^1].Number - samples[0].Number) / 100.5, 0.02);
    }

    [Theory]
    [InlineData("absent", (int)SensorFault.PatchMissing)]
    [InlineData("other revision", (int)SensorFault.PatchWrong)]
    [InlineData("cut", (int)SensorFault.PatchWrong)]
    [InlineData("flipped bit", (int)SensorFault.PatchChecksum)]
    [InlineData("8 g", (int)SensorFault.Configuration)]
    public void ABhi160ThatCannotBeTrustedSaysWhyAndGivesNoSteps(string flaw, int expected)
    {
        var rig = new Rig(SensorKind.Bhi160);
        byte[] patch = SimulatedPatch.Create(isRevisionB: flaw == "other revision");
        patch[100] ^= (byte)(flaw == "flipped bit" ? 1 : 0);
        rig.Pod.Storage.Put(Bhi160Patch.FileName, flaw == "cut" ? patch[..^4] : patch);
        rig.Pod.Storage.Delete(flaw == "absent" ? Bhi160Patch.FileName : "");
        ((SimulatedBhi160)rig.Pod.Chip).LargestRangeG = flaw == "8 g" ? 8 : 16;
        rig.RunFor(8);
        Assert.Equal((SensorFault)expected, rig.Health.LastFault);
        Assert.True(rig.State.HasFlag(PodState.SensorFault));
        Assert.Empty(rig.Steps);
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(11, 1)]
    [InlineData(16, 1)]
    [InlineData(13, 0)]
    public void MetaEventsRestartABhi160OnlyWhenSomethingIsWrong(int type, int faults)
    {
        Rig rig = new Rig(SensorKind.Bhi160).RunFor(3);
        ((SimulatedBhi160)rig.Pod.Chip).RaiseMetaEvent(type, 1, 0);
        Assert.Equal(faults, rig.RunFor(8).Health.SensorFaults);
        Assert.False(rig.State.HasFlag(PodState.SensorFault));
    }

    [Fact]
    public void ABhi160MayTakeAQuarterOfASecondToAnswer()
    {
        var rig = new Rig(SensorKind.Bhi160);
        ((SimulatedBhi160)rig.Pod.Chip).ParameterS = 0.25;
        Assert.NotEmpty(rig.RunFor(12).Steps);
    }

    [Fact]
    public void OnlyMotionRaisesASleepingBhi160sInterrupt()
    {
        Rig rig = new Rig(SensorKind.Bhi160).RunFor(2).FallAsleep();

        // A flush stands for any event of the ordinary FIFO that wants the host.
        rig.Pod.Chip.Write(0x5C, [3, 0, 0, 0, 0, 0, 0, 0]);
        rig.Pod.Chip.Write(0x54, [1]);
        rig.Pod.Chip.Write(0x64, [0x81]);
        rig.RunFor(1).Pod.Chip.Write(0x32, [1]);
        Assert.Equal(PowerState.AsleepUntilMotion, rig.RunFor(1).Pod.Board.State);
        Assert.Equal(PowerState.Running, rig.RunAlone(10).Pod.Board.State);
    }

    [Fact]
    public void AnUnknownChipIsNotGuessedAt() =>
        Assert.Equal(SensorFault.NotFound, new Rig(SensorKind.None).RunFor(3).Health.LastFault);

    [Theory]
    [InlineData(1.5)]
    [InlineData(3)]
    [InlineData(11.3)]
    public void ABhi160sSensorsStayInStepAfterAnOverflow(double stallS)
    {
        var rig = new Rig(SensorKind.Bhi160B, 0.005, isNoisy: false, motion: (timeS, reading) =>
        {
            int counts = (int)(timeS * 1000) % 10_000;
            new[] { counts / 2048f, 0, 1, counts / 16.384f, 0, 0 }.CopyTo(reading);
        });
        rig.RunFor(3).Press().Ask(Commands.SetRawSamples(true));
        rig.Pod.Clock.Pass(stallS);
        Assert.Equal(SensorFault.Overflow, rig.RunFor(10).Health.LastFault);
        Assert.False(rig.State.HasFlag(PodState.SensorFault));
        Assert.All(rig.Heard.OfType<RawSample>(), sample => Assert.InRange(sample.Counts[0] - sample.Counts[3], -1, 1));
    }

    [Theory]
    [InlineData(1, 16, 0)]
    [InlineData(16, 1, 0)]
    [InlineData(1, 16, 40)]
    [InlineData(16, 1, 40)]
    public void ABhi160BeginsOnATruePairWhicheverSensorComesFirst(byte leader, byte follower, int lagTicks)
    {
        var bus = new QueuedFifo();
        var fifo = new Wearable.Pod.Sensors.Bhi160Fifo(bus, new SimulatedClock(), new Registers(bus)) { IsAligning = true };
        short[] frames = new short[6 * ImuDriver.MostFrames];
        bus.Add(follower, 0, lagTicks);
        for (byte sample = 1; sample < 5; sample++)
        {
            bus.Add(leader, sample, 320 * sample);
            bus.Add(follower, sample, 320 * sample + lagTicks);
            Assert.Equal((1, sample, sample), (fifo.Read(frames, 0), (byte)frames[0], (byte)frames[3]));
            fifo.IsAligning = false;
        }
    }

    [Theory]
    [InlineData(0.0003)]
    [InlineData(-0.001)]
    [InlineData(0.001)]
    public void ANearlyExactSensorIsNotMadeWorseByMeasuringIt(double error)
    {
        for (double phase = 0.01; phase < 1; phase += 0.02)
        {
            var clock = new SampleClock();
            clock.Resume(0, 1);
            for (int read = 1; read < 1000; read++)
            {
                clock.Continue(80_000L * read, 1 + (int)(phase + 8 * read * (1 + error)) - clock.Count);
                double left = SampleClock.NominalMicroseconds / clock.PeriodMicroseconds - 1 - error;
                Assert.InRange(Math.Abs(left), 0, Math.Abs(error) + 0.0005);
            }
        }
    }

    // Each sample holds the millisecond at which it was taken. The driver takes out a filter delay that is not simulated.
    private static double TrueTimeS(RawSample sample) => sample.Counts[0] + sample.Counts[1] / 1000.0 - 0.003;

    private static Rig Recording(string chip, double clockError = 0)
    {
        var rig = new Rig(Enum.Parse<SensorKind>(chip), clockError, isNoisy: false, motion: (timeS, reading) =>
            new[] { (int)timeS / 2048f, (int)(timeS % 1 * 1000) / 2048f, 15, 1000, -1900, 0.5f }.CopyTo(reading));
        Assert.Equal(Outcome.Done, rig.RunFor(1).Press().Ask(Commands.SetRawSamples(true)));
        return rig;
    }

    private sealed class QueuedFifo : IBus
    {
        private readonly List<byte> _bytes = [];

        public void Add(byte sensor, byte x, int ticks) =>
            _bytes.AddRange([252, (byte)ticks, (byte)(ticks >> 8), sensor, x, .. new byte[sensor == 1 ? 6 : 12]]);

        public void SetSlow(bool isSlow) => Assert.False(isSlow);

        public bool Write(int address, int register, byte[] buffer, int offset, int count) => true;

        public bool Read(int address, int register, byte[] buffer, int offset, int count)
        {
            List<byte> source = register == 0 ? _bytes : [(byte)(register == 0x36 ? Math.Sign(_bytes.Count) : _bytes.Count), 0];
            source.CopyTo(0, buffer, offset, count);
            source.RemoveRange(0, count);
            return true;
        }
    }
}
