namespace Wearable.Simulation.Chips;

/// <summary>An MPU-9250 as its register map describes it. It has not been compared with a real chip.</summary>
internal sealed class SimulatedMpu9250 : IChip
{
    private const int Divider = 0x19, Configuration = 0x1A, GyroConfiguration = 0x1B, AccelerometerRange = 0x1C;
    private const int AccelerometerFilter = 0x1D, CycleRate = 0x1E, WakeThreshold = 0x1F, FifoChannels = 0x23;
    private const int PinConfiguration = 0x37, InterruptEnable = 0x38, InterruptStatus = 0x3A;
    private const int FirstData = 0x3B, LastData = 0x48, MotionDetection = 0x69, UserControl = 0x6A, Power = 0x6B;
    private const int DisabledAxes = 0x6C, CountHigh = 0x72, CountLow = 0x73, FifoData = 0x74, Identity = 0x75;
    private const int DataReady = 0x01, Overflow = 0x10, WakeOnMotion = 0x40;
    private const double ResetS = 0.1, PulseS = 50e-6, ThresholdStepG = 0.004, OscillatorError = 0.02;

    /// <summary>The bit that selects each data word for the FIFO: acceleration, temperature, rotation.</summary>
    private static readonly int[] ChannelBits = [0x08, 0x08, 0x08, 0x80, 0x40, 0x20, 0x10];

    private readonly byte[] _registers = new byte[128];
    private readonly float[] _previousG = new float[3];
    private readonly Mpu9250Fifo _fifo = new();
    private readonly SensingElement _element;
    private readonly int _identity;
    private readonly double _clockError;
    private double _nowS, _readyS, _pulseEndS, _periodS, _clockStartS;
    private long _samples;
    private bool _hasPrevious;

    public SimulatedMpu9250(Motion motion, int identity = 0x71, int address = 0x68, double clockError = 0)
    {
        _element = new SensingElement(motion);
        _identity = identity;
        _clockError = clockError;
        Address = address;
        LosePower();
    }

    public int Address { get; }

    public bool InterruptIsHigh
    {
        get
        {
            bool isActive = Has(PinConfiguration, 0x20) ? _registers[InterruptStatus] != 0 : _nowS < _pulseEndS;
            return isActive != Has(PinConfiguration, 0x80);
        }
    }

    public bool IsStuck { get => _element.IsStuck; set => _element.IsStuck = value; }

    private bool FillsFifo => Has(UserControl, 0x40) && Has(FifoChannels, 0xF8);

    private bool WatchesMotion => Has(InterruptEnable, WakeOnMotion) && (_registers[MotionDetection] & 0xC0) == 0xC0;

    public void AdvanceTo(double timeS)
    {
        _nowS = Math.Max(_nowS, timeS);
        // The margin keeps rounding from holding back a sample that is due exactly now.
        long due = (long)((_nowS - _clockStartS) / _periodS + 1e-6);
        if (due <= _samples)
        {
            return;
        }

        while ((FillsFifo || WatchesMotion) && _samples < due)
        {
            Sample(_clockStartS + ++_samples * _periodS);
        }

        _samples = due;
        Interrupt(DataReady, _clockStartS + due * _periodS);
    }

    /// <summary>The chip answers at once afterwards, as a host takes longer to start than it does.</summary>
    public void LosePower() => Reset(0);

    public void Read(int register, Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = ReadByte(register & 0x7F);
            register += register == FifoData ? 0 : 1;
        }

        if (Has(PinConfiguration, 0x10))
        {
            _registers[InterruptStatus] = 0;
        }
    }

    public void Write(int register, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            WriteByte(register & 0x7F, value);
            register += register == FifoData ? 0 : 1;
        }
    }

    private bool Has(int register, int bits) => (_registers[register] & bits) != 0;

    private void Reset(double durationS)
    {
        Array.Clear(_registers);
        _registers[Power] = 0x01;
        _registers[Identity] = (byte)_identity;
        _fifo.Clear();
        _hasPrevious = false;
        _pulseEndS = 0;
        _readyS = _clockStartS = _nowS + durationS;
        _periodS = PeriodS();
        _samples = 0;
    }

    private byte ReadByte(int register)
    {
        if (_nowS < _readyS)
        {
            return (byte)(register == Power ? 0x80 : 0);
        }

        switch (register)
        {
            case FifoData:
                return _fifo.Take();
            case CountHigh:
                _registers[CountLow] = (byte)_fifo.CountBytes;
                return (byte)(_fifo.CountBytes >> 8);
            case InterruptStatus:
                byte status = _registers[register];
                _registers[register] = 0;
                return status;
            default:
                return _registers[register];
        }
    }

    private void WriteByte(int register, byte value)
    {
        if (_nowS < _readyS || register is (>= InterruptStatus and <= LastData) or CountHigh or CountLow or Identity)
        {
            return;
        }

        switch (register)
        {
            case Power when (value & 0x80) != 0:
                Reset(ResetS);
                return;
            case FifoData:
                Store(value, _nowS);
                return;
            case UserControl:
                // The strict reading: a FIFO that stays enabled ignores its reset bit.
                if ((value & 0x44) == 0x04)
                {
                    _fifo.Clear();
                }

                value &= 0xF8;
                break;
        }

        _registers[register] = value;
        _hasPrevious &= WatchesMotion;
        double periodS = PeriodS();
        if (periodS != _periodS)
        {
            (_periodS, _clockStartS, _samples) = (periodS, _nowS, 0);
        }
    }

    private double PeriodS()
    {
        int clockSource = _registers[Power] & 7;

        // The strict reading: the low-power cycle needs the accelerometer's filter bypassed.
        if (Has(Power, 0x40) || clockSource == 7 || (Has(Power, 0x20) && !Has(AccelerometerFilter, 0x08)))
        {
            return double.PositiveInfinity;
        }

        double rateHz =
            Has(Power, 0x20) ? 1000.0 / 4096 * (1 << Math.Min(_registers[CycleRate] & 15, 11))
            : Has(GyroConfiguration, 0x03) ? 32000
            : (_registers[Configuration] & 7) is 0 or 7 ? 8000
            : Has(AccelerometerFilter, 0x08) ? 4000
            : 1000.0 / (1 + _registers[Divider]);
        return 1 / (rateHz * (1 + _clockError + (clockSource is 0 or 6 ? OscillatorError : 0)));
    }

    private void Sample(double timeS)
    {
        _element.Sample(timeS);
        bool fillsFifo = FillsFifo;
        for (int word = 0; word < ChannelBits.Length; word++)
        {
            short counts = word < 3 ? Acceleration(word) : word > 3 ? Rotation(word - 4) : (short)0;
            byte high = _registers[FirstData + 2 * word] = (byte)(counts >> 8);
            byte low = _registers[FirstData + 2 * word + 1] = (byte)counts;
            if (fillsFifo && Has(FifoChannels, ChannelBits[word]))
            {
                Store(high, timeS);
                Store(low, timeS);
            }
        }

        if (WatchesMotion)
        {
            CompareWithPrevious(timeS);
        }
    }

    private short Acceleration(int axis) =>
        Has(DisabledAxes, 0x20 >> axis) ? (short)0 : _element.Counts(axis, 2 << ((_registers[AccelerometerRange] >> 3) & 3));

    /// <summary>The gyroscope is also off in standby and in the low-power cycle.</summary>
    private short Rotation(int axis) =>
        Has(DisabledAxes, 0x04 >> axis) || Has(Power, 0x30)
            ? (short)0
            : _element.Counts(3 + axis, 250 << ((_registers[GyroConfiguration] >> 3) & 3));

    private void Store(byte value, double timeS)
    {
        if (!_fifo.Add(value, refusesWhenFull: Has(Configuration, 0x40)))
        {
            Interrupt(Overflow, timeS);
        }
    }

    private void CompareWithPrevious(double timeS)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            float changeG = Math.Abs(_element.Reading[axis] - _previousG[axis]);
            if (_hasPrevious && !Has(DisabledAxes, 0x20 >> axis) && changeG > _registers[WakeThreshold] * ThresholdStepG)
            {
                Interrupt(WakeOnMotion, timeS);
            }

            _previousG[axis] = _element.Reading[axis];
        }

        _hasPrevious = true;
    }

    /// <summary>The strict reading: a cause that is not enabled leaves no trace in the status.</summary>
    private void Interrupt(int cause, double timeS)
    {
        if (Has(InterruptEnable, cause))
        {
            _registers[InterruptStatus] |= (byte)cause;
            _pulseEndS = timeS + PulseS;
        }
    }
}
