using Wearable.Simulation.Chips;

namespace Wearable.Tests.Simulation;

public class SimulatedM5Pm1Tests
{
    private readonly SimulatedM5Pm1 _chip;
    private bool _sensorIsHigh = true;
    private double _nowS;

    public SimulatedM5Pm1Tests() => _chip = new SimulatedM5Pm1(() => _sensorIsHigh);

    [Fact]
    public void ItStartsWithTheLedAndTheSensorOnAndTheRestOff()
    {
        Assert.Equal([0x50, 0x20], Read(0x00, 2));
        Assert.Equal([0x17], Read(0x06));
        Assert.True(_chip is { IsLedLit: true, IsSensorPowered: true, IsDisplayPowered: false, IsAmplifierOn: false });
        _chip.Write(0x06, [0x07]);
        Assert.True(_chip is { IsLedLit: false, IsHostPowered: true, IsBoostOn: false });
    }

    [Fact]
    public void ItMeasuresTheCellAndSeesTheCharger()
    {
        (_chip.CellMillivolts, _chip.IsOnUsb) = (3700, true);
        Wait(1);
        Assert.Equal(3700, BitConverter.ToUInt16(Read(0x22, 2)));
        Assert.Equal((1, 0), (Read(0x04)[0] & 1, Read(0x12)[0] & 1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AChangeOfTheSensorsPinHoldsTheLineLowUntilAZeroIsWritten(bool startsHigh)
    {
        _sensorIsHigh = startsHigh;
        Arm();
        Assert.True(_chip.InterruptIsHigh);
        _sensorIsHigh = !startsHigh;
        Wait(1);
        _chip.Write(0x40, Read(0x40));
        Assert.False(_chip.InterruptIsHigh);
        _chip.Write(0x40, [0]);
        Wait(1);
        Assert.True(_chip.InterruptIsHigh);
    }

    [Fact]
    public void AnOpenDrainDoesNotRaiseTheLine()
    {
        Arm();
        _chip.Write(0x13, [0x1F]);
        Assert.False(_chip.InterruptIsHigh);
    }

    [Theory]
    [InlineData(0x3F, true)]
    [InlineData(0x00, false)]
    public void UsbPullsTheLineLowUnlessMasked(byte mask, bool isHigh)
    {
        Arm();
        _chip.Write(0x44, [mask]);
        _chip.IsOnUsb = true;
        Wait(1);
        Assert.Equal(isHigh, _chip.InterruptIsHigh);
    }

    [Fact]
    public void TheStartComesBackAsAnEventUntilItsCauseIsCleared()
    {
        Arm();
        _chip.Write(0x45, [0]);
        _chip.Write(0x42, [0]);
        Assert.False(_chip.InterruptIsHigh);
        _chip.Write(0x05, [0]);
        _chip.Write(0x42, [0]);
        Assert.True(_chip.InterruptIsHigh);
    }

    [Fact]
    public void TheTransferThatWakesItIsLost()
    {
        _chip.Write(0x09, [2]);
        Wait(3);
        Assert.Equal([0], Read(0x00));
        Wait(0.4);
        Assert.Equal([0, 0x50], [.. Read(0x00), .. Read(0x00)]);
    }

    [Fact]
    public void ATransferEndsWithItsBlock() => Assert.Equal([0x2A, 0], [Read(0x49)[0], Read(0x45, 5)[4]]);

    [Fact]
    public void TheWatchdogBitesOnlyWhenSetAndUnfed()
    {
        Wait(1000);
        _chip.Write(0x0A, [5]);
        Wait(4);
        _chip.Write(0x0B, [0xA5]);
        Wait(4);
        Assert.Equal(0, _chip.Restarts);
        Wait(2);
        Assert.Equal(1, _chip.Restarts);
    }

    private void Wait(double durationS)
    {
        _nowS += durationS;
        _chip.AdvanceTo(_nowS);
    }

    private byte[] Read(int register, int countBytes = 1)
    {
        var bytes = new byte[countBytes];
        _chip.Read(register, bytes);
        return bytes;
    }

    private void Arm()
    {
        Wait(1);
        _chip.Write(0x43, [0x0F, 0x3F, 0x07]);
        _chip.Write(0x13, [0x1D]);
        _chip.Write(0x16, [0x04]);
        Wait(1);
    }
}
