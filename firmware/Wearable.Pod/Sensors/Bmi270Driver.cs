using System;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>The BMI270. Registers are from Bosch's BMI270 sensor API.</summary>
internal sealed class Bmi270Driver : FifoDriver
{
    private const int Identity = 0x00, InterruptStatus = 0x1C, FifoCount = 0x24, FifoData = 0x26, FeaturePage = 0x2F;
    private const int Features = 0x30, PinControl = 0x53, PowerSave = 0x7C, Power = 0x7D, Command = 0x7E;
    private const int Reset = 0xB6, Flush = 0xB0;

    // In pages 0 and 1 of the features.
    private const int PageBytes = 16, CrossAxisAt = 12, AnyMotionAt = 12;

    // The FIFO has 2,048 bytes, but owners report that it stops at 168 frames.
    private const int FullBytes = 168 * FrameBytes;

    // What stands in a sensor's place in a frame until that sensor has started.
    private const int NoAcceleration = unchecked((int)0x80007F01), NoRotation = unchecked((int)0x80007F02);

    // Long enough for the 2 ms after a reset, or the 450 µs after a write in power save, wherever the clock's tick falls.
    private const int PauseMilliseconds = 20;

    private static readonly byte[] Configuration =
    [
        0x40, 0xA8, // accelerometer at 100 Hz, filtered
        0x41, 0x03, // ±16 g
        0x42, 0xE8, // gyroscope at 100 Hz, filtered, low noise
        0x43, 0x00, // ±2000 °/s
        0x48, 0x01, // a full FIFO refuses new frames
        0x49, 0xC0, // both sensors into the FIFO, without headers
        Power, 0x06, // both on
    ];

    private static readonly byte[] Watching =
    [
        0x49, 0x00, // FIFO off
        Power, 0x04, // gyroscope off
        0x40, 0x17, // accelerometer at low power and 50 Hz, the least that any-motion takes
        0x55, 0x00, // not latched: a power chip sees only changes, and would miss a pin that was active already
        0x56, 0x40, // any-motion to the first pin
        FeaturePage, 1,
    ];

    private readonly Bmi270Configuration _configuration;
    private readonly bool _isPinActiveHigh;

    // In 512ths: how much of the rotation about z the gyroscope's x feels.
    private int _crossAxis;

    public Bmi270Driver(IBus bus, IClock clock, IStorage storage, bool isPinActiveHigh)
        : base(bus, clock, FifoData, FullBytes)
    {
        _configuration = new Bmi270Configuration(bus, clock, storage, Registers);
        _isPinActiveHigh = isPinActiveHigh;

        // Half a sample, which is what a filter of this bandwidth takes. It has not been measured.
        DelayMicroseconds = 5000;
    }

    public override bool Detect()
    {
        for (Registers.Address = 0x68; Registers.Address <= 0x69; Registers.Address++)
        {
            if (Registers.Get(Identity) == 0x24)
            {
                Kind = SensorKind.Bmi270;
                return true;
            }
        }

        return false;
    }

    public override bool Start()
    {
        if (!SetAndPause(Command, Reset) || !SetAndPause(PowerSave, 0))
        {
            return Fail(SensorFault.Transfer);
        }

        SensorFault fault = _configuration.Upload();
        if (fault != SensorFault.None)
        {
            return Fail(fault);
        }

        if (!ReadCrossAxis() || !Registers.Set(Configuration))
        {
            return Fail(SensorFault.Transfer);
        }

        // The gyroscope needs 45 ms to start.
        Clock.Sleep(80);
        return !Registers.Hold(Configuration) ? Fail(SensorFault.Configuration) : EmptyFifo() || Fail(SensorFault.Transfer);
    }

    public override bool ArmWakeOnMotion()
    {
        if (!Registers.Set(Watching) || !Registers.Set(PinControl, _isPinActiveHigh ? 0x0A : 0x08) || !EnableAnyMotion())
        {
            return false;
        }

        // Any-motion fires once by itself, about 130 ms after it is enabled.
        Clock.Sleep(400);
        return Registers.Get(InterruptStatus) >= 0 && SetAndPause(PowerSave, 1);
    }

    public override void PowerDown() => Registers.Set(Command, Reset);

    protected override int WaitingBytes() => Registers.Read(FifoCount, 2) ? Bytes.UInt16(Registers.Buffer, 0) & 0x3FFF : -1;

    protected override bool EmptyFifo() => Registers.Set(Command, Flush);

    protected override int Unpack(byte[] bytes, int length, short[] frames, int at)
    {
        int first = at, crossAxis = _crossAxis;
        for (int from = 0; from < length; from += FrameBytes)
        {
            // One native call for three little-endian counts takes less time than joining their bytes here.
            long rotation = BitConverter.ToInt64(bytes, from), acceleration = BitConverter.ToInt64(bytes, from + 6);
            if ((int)rotation == NoRotation || (int)acceleration == NoAcceleration)
            {
                continue;
            }

            short aboutZ = (short)(rotation >> 32);
            int aboutX = (short)rotation - crossAxis * aboutZ / 512;
            frames[at] = (short)acceleration;
            frames[at + 1] = (short)(acceleration >> 16);
            frames[at + 2] = (short)(acceleration >> 32);
            frames[at + 3] = aboutX == (short)aboutX ? (short)aboutX : aboutX > 0 ? short.MaxValue : short.MinValue;
            frames[at + 4] = (short)(rotation >> 16);
            frames[at + 5] = aboutZ;
            at += 6;
        }

        return (at - first) / 6;
    }

    private bool SetAndPause(int register, int value)
    {
        bool isSet = Registers.Set(register, value);
        Clock.Sleep(PauseMilliseconds);
        return isSet;
    }

    // Seven bits with a sign, stored at the factory.
    private bool ReadCrossAxis()
    {
        if (!Registers.Set(FeaturePage, 0) || !Registers.Read(Features, PageBytes))
        {
            return false;
        }

        int bits = Registers.Buffer[CrossAxisAt] & 0x7F;
        _crossAxis = bits < 64 ? bits : bits - 128;
        return true;
    }

    // A change of over 83 mg on any axis, for 40 ms. The four bits that choose the feature's output must stay as they are.
    private bool EnableAnyMotion()
    {
        const int AllAxes = 0xE000, Duration20Ms = 2, Enabled = 0x8000, Output = 0x7800, Threshold2048thsG = 170;
        if (!Registers.Read(Features, PageBytes))
        {
            return false;
        }

        byte[] page = Registers.Buffer;
        Bytes.Put16(page, AnyMotionAt, AllAxes | Duration20Ms);
        Bytes.Put16(page, AnyMotionAt + 2, Enabled | (Bytes.UInt16(page, AnyMotionAt + 2) & Output) | Threshold2048thsG);
        return Registers.Write(Features, PageBytes);
    }
}
