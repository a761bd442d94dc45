using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;

namespace Wearable.Simulation.Chips;

/// <summary>A BHI160's registers and start-up, from published drivers. It has not been compared with a real chip.</summary>
internal sealed class SimulatedBhi160 : IChip
{
    private const int Flush = 0x32, ChipControl = 0x34, HostStatus = 0x35, InterruptStatus = 0x36, ChipStatus = 0x37;
    private const int CountLow = 0x38, CountHigh = 0x39, Acknowledge = 0x3A, ReadBuffer = 0x3B, Page = 0x54;
    private const int InterfaceControl = 0x55, WriteBuffer = 0x5C, Request = 0x64, RomVersion = 0x70, RamVersion = 0x72;
    private const int ProductId = 0x90, Revision = 0x91, UploadAddress = 0x94, UploadData = 0x96, UploadCrc = 0x97;
    private const int ResetRequest = 0x9B, Run = 0x01, Upload = 0x02, MadeUpRamVersion = 0x1234;

    // All assumed: long enough that a host which does not wait goes wrong.
    private const double ResetS = 0.02, PinFallS = 0.005, BootS = 0.05;
    private const double Never = double.PositiveInfinity;

    private readonly byte[] _registers = new byte[256];
    private readonly byte[] _memory = new byte[ushort.MaxValue + 1];
    private readonly SensingElement _element;
    private readonly bool _isRevisionB;
    private readonly double _ticksPerS;
    private Bhi160Transfer _transfer;
    private Bhi160Sensors _sensors;
    private Bhi160Parameters _parameters;
    private double _nowS, _readyS, _startedS, _answerS;
    private long _ticks;
    private bool _isRunning;

    public SimulatedBhi160(Motion motion, bool isRevisionB = false, int address = 0x28, double clockError = 0)
    {
        _element = new SensingElement(motion);
        _isRevisionB = isRevisionB;
        _ticksPerS = Bhi160Sensors.TicksPerS * (1 + clockError);
        Address = address;
        Reset(0, 0);
    }

    public int Address { get; }

    public bool InterruptIsHigh => (Status & 1) != 0;

    public bool IsStuck { get => _element.IsStuck; set => _element.IsStuck = value; }

    /// <summary>The most that later requests for an accelerometer range are granted.</summary>
    public int LargestRangeG { get; set; } = 16;

    /// <summary>How long the firmware takes to answer a parameter request.</summary>
    public double ParameterS { get; set; } = 0.0005;

    /// <summary>The pin is high from reset until just after the patch starts, so high alone does not mean initialised.</summary>
    private int Status => _isRunning ? _transfer.InterruptStatus : _nowS >= _readyS && _nowS < _startedS + PinFallS ? 1 : 0;

    public void AdvanceTo(double timeS)
    {
        _nowS = Math.Max(_nowS, timeS);
        if (!_isRunning && _nowS >= _startedS + BootS)
        {
            _isRunning = true;
            _ticks = TicksAt(_startedS + BootS);
            BinaryPrimitives.WriteUInt16LittleEndian(_registers.AsSpan(RamVersion), MadeUpRamVersion);
            RaiseMetaEvent(Bhi160Events.Initialised, MadeUpRamVersion & 0xFF, MadeUpRamVersion >> 8);
        }

        if (_nowS >= _answerS)
        {
            SampleUntil(TicksAt(_answerS));
            _answerS = Never;
            AnswerRequest();
        }

        if (_isRunning)
        {
            SampleUntil(TicksAt(_nowS));
        }
    }

    /// <summary>The chip answers at once afterwards, as a host takes longer to start than it does.</summary>
    public void LosePower() => Reset(0, 0);

    /// <summary>As if the firmware had raised it: the host sees it only if it has that type enabled.</summary>
    public void RaiseMetaEvent(int type, int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(type, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(type, 32);
        if (_isRunning)
        {
            _transfer.Ordinary.AddMetaEvent(type, first, second, _ticks);
        }
    }

    public void Read(int register, Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = _nowS < _readyS ? (byte)0 : ReadByte(register & 0xFF);
            register = register == Bhi160Transfer.WindowBytes - 1 ? 0 : register + 1;
        }
    }

    public void Write(int register, ReadOnlySpan<byte> bytes)
    {
        for (int index = 0; index < bytes.Length && _nowS >= _readyS; index++)
        {
            WriteByte(register, bytes[index]);
            register += register == UploadData ? 0 : 1;
        }
    }

    [MemberNotNull(nameof(_transfer), nameof(_sensors), nameof(_parameters))]
    private void Reset(double durationS, ushort uploadAddress)
    {
        Array.Clear(_memory);
        Array.Clear(_registers);
        (_registers[HostStatus], _registers[ProductId], _registers[Revision]) = (1, 0x83, (byte)(_isRevisionB ? 3 : 1));
        BinaryPrimitives.WriteUInt16LittleEndian(_registers.AsSpan(RomVersion), SimulatedPatch.RomVersion(_isRevisionB));
        BinaryPrimitives.WriteUInt16BigEndian(_registers.AsSpan(UploadAddress), uploadAddress);
        (_readyS, _startedS, _answerS, _ticks, _isRunning) = (_nowS + durationS, Never, Never, 0, false);
        _transfer = new Bhi160Transfer();
        _sensors = new Bhi160Sensors(_element, _transfer);
        _parameters = new Bhi160Parameters(_sensors, _transfer);
    }

    /// <summary>The margin keeps rounding from holding back a sample that is due exactly then.</summary>
    private long TicksAt(double timeS) => (long)((timeS - _startedS) * _ticksPerS + 1e-4);

    private byte ReadByte(int register) => (byte)(register switch
    {
        < Bhi160Transfer.WindowBytes => _transfer.Read(register, _ticks),
        HostStatus => _registers[HostStatus] | ((_transfer.Control & 1) << 1),
        InterruptStatus => Status,
        ChipStatus => _isRunning ? 0x10 : 0x18,
        CountLow => _transfer.AnnouncedBytes,
        CountHigh => _transfer.AnnouncedBytes >> 8,
        InterfaceControl => _transfer.Control,
        _ => _registers[register],
    });

    private void WriteByte(int register, byte value)
    {
        switch (register)
        {
            case ResetRequest when (value & 1) != 0:
                // The strict reading: only a loss of power clears the upload address.
                Reset(ResetS, BinaryPrimitives.ReadUInt16BigEndian(_registers.AsSpan(UploadAddress)));
                break;
            case ChipControl:
                SetChipControl(value);
                break;
            case UploadData when _registers[ChipControl] == Upload:
                Receive(value);
                break;
            case InterfaceControl:
                _transfer.SetControl(value, _ticks);
                break;
            case Flush when _isRunning && value != 0:
                // A flush hands the data over. It discards nothing.
                var fifo = value is > 32 and < 64 ? _transfer.WakeUp : _transfer.Ordinary;
                fifo.AddMetaEvent(Bhi160Events.FlushDone, value, 0, _ticks);
                fifo.Request(_ticks, 4);
                break;
            case Request:
                // Until the firmware gets to it, the last acknowledgement and the last reply stay where they are.
                // The strict reading: 0 is no request, and is not acknowledged.
                _registers[Request] = value;
                _answerS = _isRunning && value != 0 ? _nowS + ParameterS : Never;
                break;
            case Page or (>= WriteBuffer and < Request) or UploadAddress or UploadAddress + 1:
                _registers[register] = value;
                break;
        }
    }

    private void SetChipControl(byte value)
    {
        if ((value & ~_registers[ChipControl] & Upload) != 0)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(_registers.AsSpan(UploadCrc), SimulatedPatch.CrcStart);
        }

        _registers[ChipControl] = (byte)(value & (Run | Upload));
        if (_registers[ChipControl] != Run)
        {
            (_startedS, _answerS, _isRunning) = (Never, Never, false);
        }
        else if (_startedS == Never && SimulatedPatch.CanRun(_memory, _isRevisionB))
        {
            _startedS = _nowS;
        }
    }

    private void Receive(byte value)
    {
        ushort address = BinaryPrimitives.ReadUInt16BigEndian(_registers.AsSpan(UploadAddress));
        _memory[address] = value;
        BinaryPrimitives.WriteUInt16BigEndian(_registers.AsSpan(UploadAddress), (ushort)(address + 1));
        var crc = _registers.AsSpan(UploadCrc);
        BinaryPrimitives.WriteUInt32LittleEndian(crc, SimulatedPatch.Crc([value], BinaryPrimitives.ReadUInt32LittleEndian(crc)));
    }

    private void AnswerRequest()
    {
        int request = _registers[Request], page = _registers[Page] & 15, sizeBytes = _registers[Page] >> 4;
        Span<byte> buffer = stackalloc byte[16];
        bool isKnown;
        if (request >= 0x80)
        {
            _registers.AsSpan(WriteBuffer, sizeBytes is 0 or > 8 ? 8 : sizeBytes).CopyTo(buffer);
            isKnown = _parameters.Write(page, request & 0x7F, buffer, LargestRangeG, _ticks);
        }
        else
        {
            isKnown = _parameters.Read(page, request, buffer);
            buffer[..(sizeBytes == 0 ? 16 : sizeBytes)].CopyTo(_registers.AsSpan(ReadBuffer));
        }

        _registers[Acknowledge] = (byte)(isKnown ? request : 0x80);
    }

    private void SampleUntil(long endTicks)
    {
        bool isInStandby = (_transfer.Control & 1) != 0;
        while (!isInStandby && _sensors.PeriodTicks > 0)
        {
            long nextTicks = (_ticks / _sensors.PeriodTicks + 1) * _sensors.PeriodTicks;
            if (nextTicks > endTicks)
            {
                break;
            }

            _transfer.BeginIfDue(nextTicks - 1);
            _ticks = nextTicks;
            _sensors.Sample(_ticks, _startedS + _ticks / _ticksPerS);
        }

        _ticks = endTicks;
        _transfer.BeginIfDue(_ticks);
    }
}
