using Wearable.Core;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>The BHI160 and BHI160B: a sensor hub with its own processor, which is configured through parameters.</summary>
internal sealed class Bhi160Driver : ImuDriver
{
    private const int Product = 0x90, RomVersion = 0x70, Reset = 0x9B;
    private const int Page = 0x54, Request = 0x64, Acknowledge = 0x3A, WriteBuffer = 0x5C, ReadBuffer = 0x3B;
    private const int SystemPage = 1, SensorPage = 3, MetaEventControl = 1, FirstSensorParameter = 64, WriteBit = 0x80;
    private const int InterfaceControl = 0x55, HostSuspended = 0x20;
    private const int QuickLooks = 8, PatientLooks = 100;
    private const int SignificantMotionWakeUp = 17 + 32;
    private const int RangeG = 16, RangeDegPerS = 2000;

    private const int Overflowed = 1 << 12, Initialised = 1 << 16;
    private const int Reconfigured = 1 << 2 | 1 << 13;
    private const int Errors = 1 << 4 | 1 << 11;

    private readonly IClock _clock;
    private readonly Registers _registers;
    private readonly Bhi160Patch _patch;
    private readonly Bhi160Fifo _fifo;
    private readonly short[] _discarded = new short[MostFrames * Imu.FrameLength];

    public Bhi160Driver(IBus bus, IClock clock, IStorage storage)
    {
        _clock = clock;
        _registers = new Registers(bus);
        _patch = new Bhi160Patch(bus, storage, _registers);
        _fifo = new Bhi160Fifo(bus, clock, _registers);
    }

    public override bool Detect()
    {
        for (_registers.Address = 0x28; _registers.Address <= 0x29; _registers.Address++)
        {
            if (_registers.Get(Product) == 0x83 && _registers.Read(RomVersion, 2))
            {
                int rom = Bytes.UInt16(_registers.Buffer, 0);
                Kind = rom == 0x2112 ? SensorKind.Bhi160 : rom == 0x2DAD ? SensorKind.Bhi160B : SensorKind.None;
                return Kind != SensorKind.None;
            }
        }

        return false;
    }

    public override bool Start()
    {
        if (!Boot())
        {
            return false;
        }

        if (!EnableMetaEvents() || !Configure(Bhi160Fifo.Accelerometer, Imu.RateHz, RangeG)
            || !Configure(Bhi160Fifo.Gyroscope, Imu.RateHz, RangeDegPerS))
        {
            return Fail(SensorFault.Transfer);
        }

        // What came while only one sensor ran, or at the old range, is thrown away, until a true pair has come.
        _fifo.IsAligning = true;
        int frames = 0;
        for (int tries = 0; tries < 5 && frames == 0; tries++)
        {
            frames = Drain();
        }

        _fifo.IsAligning = false;
        return frames < 0 ? Fail(SensorFault.Transfer)
            : !IsConfigured() ? Fail(SensorFault.Configuration) : frames > 0 || Fail(SensorFault.Silent);
    }

    public override int Read(short[] frames, int at)
    {
        int count = _fifo.Read(frames, at);
        CountedMicroseconds = _fifo.CountedMicroseconds;
        int events = _fifo.MetaEvents;
        if (count < 0 || (events & (Errors | Initialised)) != 0)
        {
            // Where the next event begins is lost, and only a reset is sure to find it again.
            Fault = count == -1 ? SensorFault.Transfer : SensorFault.Chip;
            return Broken;
        }

        if ((events & Reconfigured) != 0 && !IsConfigured())
        {
            Fault = SensorFault.Configuration;
            return Broken;
        }

        if ((events & Overflowed) != 0 || _fifo.DroppedFrames)
        {
            // An event that lost its partner would pair each later one with the wrong sample.
            Fault = SensorFault.Overflow;
            return Broken;
        }

        return count;
    }

    // Anything left in the FIFO would hold the interrupt pin high. Once the host is suspended, only wake-up sensors raise it.
    public override bool ArmWakeOnMotion() =>
        Configure(Bhi160Fifo.Accelerometer, 0, 0) && Configure(Bhi160Fifo.Gyroscope, 0, 0) && DisableMetaEvents()
        && Configure(SignificantMotionWakeUp, 1, 0) && Drain() >= 0 && _registers.Set(InterfaceControl, HostSuspended);

    public override void PowerDown() => _registers.Set(Reset, 1);

    private bool Boot()
    {
        _registers.Set(Reset, 1);
        _fifo.Clear();
        int tries = 0;
        do
        {
            _clock.Sleep(50);
        }
        while (_registers.Get(Product) != 0x83 && ++tries < 5);

        SensorFault fault = _patch.Upload(Kind);
        if (fault != SensorFault.None)
        {
            return Fail(fault);
        }

        for (tries = 0; tries < 40; tries++)
        {
            _clock.Sleep(50);
            if (_fifo.Read(_discarded, 0) < 0)
            {
                return Fail(SensorFault.Transfer);
            }

            if ((_fifo.MetaEvents & Initialised) != 0)
            {
                return true;
            }
        }

        return Fail(SensorFault.Chip);
    }

    // Returns how many frames were thrown away, or less than 0 for a failure.
    private int Drain()
    {
        _clock.Sleep(100);
        int frames = _fifo.Read(_discarded, 0);
        return (_fifo.MetaEvents & Errors) == 0 ? frames : -1;
    }

    // Two bits for each event from event 1; the higher one enables it.
    private bool EnableMetaEvents()
    {
        int bits = 0;
        for (int type = 1; type <= 16; type++)
        {
            bits |= ((Overflowed | Initialised | Reconfigured | Errors) >> type & 1) << (2 * type - 1);
        }

        return WriteParameter(SystemPage, MetaEventControl, bits, 0);
    }

    private bool DisableMetaEvents() => WriteParameter(SystemPage, MetaEventControl, 0, 0);

    // Rate and latency, then sensitivity and range.
    private bool Configure(int sensor, int rateHz, int range) =>
        WriteParameter(SensorPage, FirstSensorParameter + sensor, rateHz, range << 16);

    // The chip grants what it can, not what was asked: its default of ±4 g would clip every step.
    private bool IsConfigured() => IsGranted(Bhi160Fifo.Accelerometer, RangeG) && IsGranted(Bhi160Fifo.Gyroscope, RangeDegPerS);

    private bool IsGranted(int sensor, int range) =>
        Ask(SensorPage, FirstSensorParameter + sensor) && _registers.Read(ReadBuffer, 8)
        && Bytes.UInt16(_registers.Buffer, 0) == Imu.RateHz && Bytes.UInt16(_registers.Buffer, 6) == range && EndRequest();

    private bool WriteParameter(int page, int parameter, int firstHalf, int secondHalf)
    {
        Bytes.Put32(_registers.Buffer, 0, firstHalf);
        Bytes.Put32(_registers.Buffer, 4, secondHalf);
        return _registers.Write(WriteBuffer, 8) && Ask(page, WriteBit | parameter) && EndRequest();
    }

    private bool Ask(int page, int request)
    {
        if (!_registers.Set(Page, page) || !_registers.Set(Request, request))
        {
            return false;
        }

        for (int tries = 0; tries < QuickLooks + PatientLooks; tries++)
        {
            // A refusal is waited out too: it may be left from the request before.
            int answer = _registers.Get(Acknowledge);
            if (answer == request || answer < 0)
            {
                return answer == request;
            }

            // Most answers take less than the shortest sleep, but Bosch's Linux driver allows a second.
            if (tries >= QuickLooks)
            {
                _clock.Sleep(10);
            }
        }

        return false;
    }

    // None of Bosch's drivers expects an answer to this. The last acknowledgement may stay, so never ask the same twice running.
    private bool EndRequest() => _registers.Set(Page, 0) && _registers.Set(Request, 0);
}
