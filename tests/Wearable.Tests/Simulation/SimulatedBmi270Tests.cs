using System.Runtime.InteropServices;
using Wearable.Simulation.Chips;

namespace Wearable.Tests.Simulation;

public class SimulatedBmi270Tests
{
    private readonly SimulatedBmi270 _chip;
    private int _samples;
    private double _nowS;
    private float _sidewaysG;

    public SimulatedBmi270Tests() => _chip = new SimulatedBmi270(Feel);

    [Fact]
    public void AResetTakesTimeAndIsReportedOnce()
    {
        Assert.Equal([1, 0], [.. Read(0x1B), .. Read(0x1B)]);
        Set(0x7E, 0xB6);
        Assert.Equal([0], Read(0x00));
        Wait(0.001);
        Assert.Equal([0x24, 1], [.. Read(0x00), .. Read(0x1B)]);
    }

    [Fact]
    public void SavingPowerItTakesOneByteAtATime()
    {
        _chip.Write(0x40, [0xA7, 3]);
        Wait(400e-6);
        _chip.Write(0x42, [0xE8]);
        Wait(50e-6);
        Assert.Equal([0xA7, 2, 0xA9], Read(0x40, 3));
    }

    [Theory]
    [InlineData(8192, 32, false, 1)]
    [InlineData(8190, 32, false, 2)]
    [InlineData(8192, 31, false, 2)]
    [InlineData(8192, 32, true, 2)]
    public void OnlyTheWholeFileGivesData(int sizeBytes, int pieceBytes, bool isDamaged, byte status)
    {
        byte[] file = SimulatedBmi270Configuration.Create()[..sizeBytes];
        file[5000] ^= (byte)(isDamaged ? 1 : 0);
        Upload(file, pieceBytes);
        Assert.Equal([0], Read(0x21));
        Stream();
        Wait(0.1);
        Assert.Equal([status], Read(0x21));
        Assert.Equal(status == 1, CountBytes() > 0);
    }

    [Fact]
    public void ASecondUploadNeedsAReset()
    {
        Boot();
        Boot();
        Assert.Equal([2], Read(0x21));
    }

    [Fact]
    public void AStartingGyroscopeGivesDummiesThatUseNoSamples()
    {
        Boot();
        Stream();
        Wait(0.2);
        short[][] frames = [.. Words(CountBytes() / 2).Chunk(6)];
        short[][] whole = [.. frames.SkipWhile(frame => frame is [0x7F02, short.MinValue, ..])];
        Assert.InRange(frames.Length - whole.Length, 4, 5);
        Assert.Equal(Enumerable.Range(1, _samples), whole.Select(frame => (int)frame[1]));
    }

    [Fact]
    public void RotationComesFirstAndLeaksFromZIntoX()
    {
        Run();
        Wait(0.01);
        Set(0x2F, 0);
        Assert.Equal([128 - 9], Read(0x3C));
        Assert.Equal([-9 * 16, 1, 512 * 16, 0, 0, 2048], Words(6));
    }

    [Fact]
    public void AFrameReadInPartComesAgainAndTheEndIsMarked()
    {
        Run();
        Wait(0.02);
        Assert.Equal(2, Words(8)[7]);
        Assert.Equal(12, CountBytes());
        Assert.Equal([2, 512 * 16, 0, 0, 2048, short.MinValue, short.MinValue], Words(8)[1..]);
    }

    [Fact]
    public void AHeaderLeftOnPrecedesEachFrame()
    {
        Run();
        Set(0x49, 0xD0);
        Wait(0.01);
        Assert.Equal(13, CountBytes());
        Assert.Equal([0x8C], Read(0x26));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 31)]
    public void AFullFifoLosesWholeFrames(byte mode, short oldest)
    {
        Run();
        _chip.Write(0x48, [mode]);
        _chip.Write(0x58, [0x01]);
        Wait(2);
        Assert.Equal((200, 2040), (_samples, CountBytes()));
        Assert.Equal([1], Read(0x1D));
        Assert.Equal(oldest, Words(6)[1]);
    }

    [Theory]
    [InlineData(0x40, 0xC8, 0x04)]
    [InlineData(0x40, 0x78, 0x04)]
    [InlineData(0x42, 0xE5, 0x08)]
    [InlineData(0x42, 0xE8, 0x00)]
    public void InvalidSettingsAreReported(int register, byte value, int error)
    {
        Set(register, value);
        Assert.Equal(error, Read(0x1B)[0] & 0x1C);
    }

    [Fact]
    public void AnyMotionFiresOnceWhenArmedAndThenOnMotion()
    {
        Watch(thresholdAndOutput: 0xB9, accelerometer: 0x17);
        Assert.False(_chip.IsSampling);
        Wait(0.1);
        Assert.False(_chip.InterruptIsHigh);
        Wait(0.1);
        Assert.Equal([0x40], Read(0x1C));
        _sidewaysG = 0.1f;
        Wait(5);
        Assert.False(_chip.InterruptIsHigh);
        _sidewaysG = 0.2f;
        Wait(5);
        Assert.True(_chip.InterruptIsHigh);
    }

    [Theory]
    [InlineData(0x81, 0x17, 0x0A)]
    [InlineData(0x39, 0x17, 0x0A)]
    [InlineData(0xB9, 0x16, 0x0A)]
    [InlineData(0xB9, 0x17, 0x0E)]
    [InlineData(0xB9, 0x17, 0x02)]
    public void OneWrongSettingKeepsThePinLow(byte thresholdAndOutput, byte accelerometer, byte pin)
    {
        Watch(thresholdAndOutput, accelerometer, pin);
        Wait(1);
        Assert.False(_chip.InterruptIsHigh);
    }

    /// <summary>Rotation about y counts the samples.</summary>
    private void Feel(double timeS, Span<float> reading)
    {
        _samples++;
        (reading[0], reading[2], reading[4], reading[5]) = (_sidewaysG, 1, _samples * 2000f / 32768, 500);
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

    private int CountBytes() => BitConverter.ToUInt16(Read(0x24, 2));

    private short[] Words(int count) => MemoryMarshal.Cast<byte, short>(Read(0x26, 2 * count)).ToArray();

    private void Set(int register, params byte[] bytes)
    {
        _chip.Write(register, bytes);
        Wait(0.001);
    }

    private void Upload(byte[] file, int pieceBytes)
    {
        Set(0x7C, 0);
        Set(0x59, 0);
        for (int offset = 0; offset < file.Length; offset += pieceBytes)
        {
            _chip.Write(0x5B, [(byte)(offset / 2 % 16), (byte)(offset / 32)]);
            _chip.Write(0x5E, file.AsSpan(offset, Math.Min(pieceBytes, file.Length - offset)));
        }

        Set(0x59, 1);
    }

    private void Boot()
    {
        Upload(SimulatedBmi270Configuration.Create(), 32);
        Wait(0.02);
    }

    private void Stream()
    {
        Set(0x40, 0xA8, 3, 0xE8, 0);
        Set(0x48, 1, 0xC0);
        Set(0x7D, 6);
    }

    private void Run()
    {
        Boot();
        Stream();
        Wait(0.1);
        _chip.Write(0x7E, [0xB0]);
        _samples = 0;
        Assert.True(_chip.IsSampling);
    }

    private void Watch(byte thresholdAndOutput, byte accelerometer, byte pin = 0x0A)
    {
        Boot();
        Set(0x2F, 1);
        Set(0x3C, 2, 0xE0, 0, thresholdAndOutput);
        Set(0x40, accelerometer);
        Set(0x53, pin, 0, 1, 0x40);
        Set(0x7D, 4);
        Set(0x7C, 1);
    }
}
