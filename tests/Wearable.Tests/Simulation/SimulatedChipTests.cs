using Wearable.Simulation.Chips;

namespace Wearable.Tests.Simulation;

public class SimulatedChipTests
{
    private int _samples;
    private double _nowS;

    [Theory]
    [InlineData(0x43, new byte[] { 0x10, 0x00, 0, 0 })]
    [InlineData(0x03, new byte[] { 0, 0, 0x7F, 0xFF })]
    public void AnMpuOverflowSplitsAFrame(byte configuration, byte[] oldest)
    {
        var chip = new SimulatedMpu9250(Feel, clockError: 0.01);
        chip.Write(0x19, [9, configuration, 0x18, 0x18]);
        chip.Write(0x38, [0x10]);
        chip.Write(0x6A, [0x40]);
        chip.Write(0x23, [0x78]);
        Wait(chip, 1);
        Assert.Equal(101, _samples);
        Assert.Equal([0x10, 0], [Read(chip, 0x3A, 1)[0], Read(chip, 0x3A, 1)[0]]);
        Assert.Equal([2, 0], Read(chip, 0x72, 2));
        Assert.Equal(oldest, Read(chip, 0x74, 4));
    }

    [Fact]
    public void AnMpuLatchesItsPinOnMotion()
    {
        var chip = new SimulatedMpu9250((timeS, reading) => reading[0] = timeS > 1 ? 1 : 0);
        chip.Write(0x1D, [0x08, 7, 25]);
        chip.Write(0x37, [0x20, 0x40]);
        chip.Write(0x69, [0xC0, 0, 0x20, 0x07]);
        Wait(chip, 0.9);
        Assert.False(chip.InterruptIsHigh);
        Wait(chip, 1);
        Assert.True(chip.InterruptIsHigh);
    }

    [Fact]
    public void TheCrcHasItsPublishedCheckValue() => Assert.Equal(0x0376E6E7u, SimulatedPatch.Crc("123456789"u8));

    [Fact]
    public void ABhiRunsOnlyAPatchForItsOwnRom()
    {
        Assert.NotEqual([0, 0], Read(Boot(), 0x72, 2));
        Assert.Equal([0, 0], Read(Boot(patchIsRevisionB: true), 0x72, 2));
    }

    [Fact]
    public void ABhiAnnouncesOneSampleAndLaterReportsWhatItLost()
    {
        var chip = Boot();
        Assert.Equal([254, 16], Drain(chip)[6..8]);
        chip.LargestRangeG = 8;
        Set(chip, 1, 0x81, [0, 0, 0x80, 0, 0, 0, 0, 0]);
        Set(chip, 3, 0xC1, [100, 0, 0, 0, 0, 0, 16, 0]);
        Wait(chip, 10);
        Assert.Equal(1000, _samples);
        Assert.Equal([1, 0, 0x20, 0, 0, 0, 0, 3, 0], Drain(chip)[3..]);
        Assert.False(chip.InterruptIsHigh);
        Wait(chip, 0.001);
        Assert.Equal([254, 12], Drain(chip)[..2]);
    }

    [Fact]
    public void SignificantMotionRaisesThePinOnce()
    {
        var chip = Boot();
        Drain(chip);
        Set(chip, 3, 0xC0 + 49, [1, 0, 0, 0, 0, 0, 0, 0]);
        Wait(chip, 4);
        Assert.False(chip.InterruptIsHigh);
        Wait(chip, 2);
        Assert.Equal(49, Drain(chip)[6]);
        Wait(chip, 20);
        Assert.False(chip.InterruptIsHigh);
    }

    private static byte[] Read(IChip chip, int register, int countBytes)
    {
        var bytes = new byte[countBytes];
        chip.Read(register, bytes);
        return bytes;
    }

    private static byte[] Drain(SimulatedBhi160 chip)
    {
        Assert.True(chip.InterruptIsHigh);
        return Read(chip, 0, BitConverter.ToUInt16(Read(chip, 0x38, 2)));
    }

    private void Feel(double timeS, Span<float> reading)
    {
        _samples++;
        (reading[0], reading[3]) = (2, 3000);
    }

    private void Wait(IChip chip, double durationS) => chip.AdvanceTo(_nowS += durationS);

    private void Set(SimulatedBhi160 chip, byte page, byte request, byte[] value)
    {
        chip.Write(0x54, [page]);
        chip.Write(0x5C, [.. value, request]);
        Wait(chip, 0.001);
        Assert.Equal([request], Read(chip, 0x3A, 1));
    }

    private SimulatedBhi160 Boot(bool patchIsRevisionB = false)
    {
        var chip = new SimulatedBhi160(Feel);
        byte[] patch = SimulatedPatch.Create(patchIsRevisionB);
        chip.Write(0x34, [2]);
        chip.Write(0x96, [.. patch[16..].Chunk(4).SelectMany(Enumerable.Reverse)]);
        Assert.Equal(patch[4..8], Read(chip, 0x97, 4));
        chip.Write(0x34, [1]);
        Wait(chip, 0.1);
        return chip;
    }
}
