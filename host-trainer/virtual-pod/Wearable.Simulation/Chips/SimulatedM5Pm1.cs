using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>
/// The M5StickS3's power chip, as its manual describes it and as that board wires it. It has not been compared with a real
/// chip. Its button, timer, PWM and waking from power-off are left out.
/// </summary>
internal sealed class SimulatedM5Pm1 : IChip
{
    private const int Sources = 0x04, WakeCauses = 0x05, Power = 0x06, BusSettings = 0x09, Watchdog = 0x0A, WatchdogKey = 0x0B;
    private const int Command = 0x0C, Modes = 0x10, Outputs = 0x11, Inputs = 0x12, Drives = 0x13, Pulls = 0x14, Functions = 0x16;
    private const int CellVoltage = 0x22, UsbVoltage = 0x24, PinStatus = 0x40, PowerStatus = 0x41, ButtonStatus = 0x42;
    private const int StatusToMask = 3, Charger = 0x01, HostRail = 0x02, SensorRail = 0x04, Boost = 0x08, Led = 0x10;
    private const int ChargerPin = 0, HostPin = 1, DisplayPin = 2, AmplifierPin = 3, SensorPin = 4, PinCount = 5, LedPin = 5;
    private const int PlainFunction = 0, InterruptFunction = 1, PullUp = 1, FullMillivolts = 4200, UsbMillivolts = 5100;
    private const double WakeWindowS = 0.3;

    /// <summary>The ranges of registers that one transfer may not leave.</summary>
    private static readonly (int First, int Last)[] Blocks =
    [
        (0x00, 0x0C), (0x10, 0x19), (0x20, 0x2A), (0x30, 0x35), (0x38, 0x3D), (0x40, 0x45), (0x48, 0x4A), (0x50, 0x50),
        (0x53, 0x53), (0x60, 0x9F), (0xA0, 0xBF),
    ];

    private readonly byte[] _registers = new byte[256];
    private readonly Func<bool> _sensorInterruptIsHigh;
    private double _nowS, _awakeUntilS, _fedS;
    private bool _hasScanned, _wasOnUsb;

    public SimulatedM5Pm1(Func<bool> sensorInterruptIsHigh)
    {
        _sensorInterruptIsHigh = sensorInterruptIsHigh;
        LosePower();
    }

    public int Address => 0x6E;

    /// <summary>The level at the ESP32-S3's GPIO13. Low asks for attention, and so does a line that nothing holds high.</summary>
    public bool InterruptIsHigh => Drive(HostPin) ?? Field(Pulls, HostPin) == PullUp;

    public bool IsStuck { get; set; }

    public int CellMillivolts { get; set; } = 3900;

    public bool IsOnUsb { get; set; }

    public bool IsCharging => IsOnUsb && Has(Power, Charger) && CellMillivolts < FullMillivolts;

    /// <summary>The LED's transistor has a pull-down, so an open drain cannot light it.</summary>
    public bool IsLedLit => Has(Power, Led) && !Has(Drives, 1 << LedPin);

    /// <summary>Otherwise it follows a bus of at most 100 kHz.</summary>
    public bool FollowsFastBus => Has(BusSettings, 0x10);

    public bool IsHostPowered => Has(Power, HostRail);

    public bool IsSensorPowered => Has(Power, SensorRail);

    public bool IsBoostOn => Has(Power, Boost);

    /// <summary>The microphone and the audio codec share the display's switch.</summary>
    public bool IsDisplayPowered => Drive(DisplayPin) == true;

    public bool IsAmplifierOn => Drive(AmplifierPin) == true;

    /// <summary>How often its watchdog or a command has restarted the board.</summary>
    public int Restarts { get; private set; }

    /// <summary>A real chip fails the transfer that wakes it. Here that transfer reads zeros or writes nothing.</summary>
    public bool IsAsleep => Has(BusSettings, 0x0F) && _nowS >= _awakeUntilS;

    private bool HasInterruptPin
    {
        get
        {
            int functions = BinaryPrimitives.ReadUInt16LittleEndian(_registers.AsSpan(Functions));
            return (functions & ~(functions >> 1) & 0b01_01_01_01_01) != 0;
        }
    }

    public void AdvanceTo(double timeS)
    {
        _nowS = Math.Max(_nowS, timeS);
        if (_registers[Watchdog] != 0 && _nowS >= _fedS + _registers[Watchdog])
        {
            Restart();
        }

        // The strict reading: asleep, it does not watch its pins.
        if (!IsAsleep)
        {
            Scan();
        }
    }

    public void LosePower()
    {
        Array.Clear(_registers);
        ReadOnlySpan<byte> start = [0x50, 0x20, 0x05, 0x06, 0, 0x04, Charger, 0, 0x40];
        start.CopyTo(_registers);
        (_registers[0x49], _hasScanned) = (0x2A, false);
        ResetOutputs(HostRail | SensorRail | Led);
    }

    public void Read(int register, Span<byte> bytes)
    {
        bytes.Clear();
        int countBytes = Accept(register, bytes.Length);
        Measure();
        _registers.AsSpan(register, countBytes).CopyTo(bytes);
    }

    public void Write(int register, ReadOnlySpan<byte> bytes)
    {
        int countBytes = Accept(register, bytes.Length);
        for (int index = 0; index < countBytes; index++)
        {
            WriteByte(register + index, bytes[index]);
        }

        if (countBytes > 0)
        {
            StayAwake();
            UpdateStatus();
        }
    }

    private bool Has(int register, int bits) => (_registers[register] & bits) != 0;

    private int Field(int register, int pin) => (_registers[register + pin / 4] >> (pin % 4 * 2)) & 3;

    private void StayAwake() => _awakeUntilS = _nowS + (_registers[BusSettings] & 0x0F);

    /// <summary>How many bytes of a transfer count. The strict reading: none beyond the block in which it began.</summary>
    private int Accept(int register, int countBytes)
    {
        if (countBytes == 0)
        {
            return 0;
        }

        if (IsAsleep)
        {
            _awakeUntilS = _nowS + WakeWindowS;
            return 0;
        }

        StayAwake();
        int block = Array.FindIndex(Blocks, block => register >= block.First && register <= block.Last);
        return block < 0 ? 0 : Math.Min(countBytes, Blocks[block].Last + 1 - register);
    }

    private void WriteByte(int register, byte value)
    {
        switch (register)
        {
            case WakeCauses or PinStatus or PowerStatus or ButtonStatus:
                // Zeros clear. Neither a read nor a one does.
                _registers[register] &= value;
                break;
            case Watchdog:
                (_registers[Watchdog], _fedS) = (value, _nowS);
                break;
            case WatchdogKey when value == 0xA5:
                _fedS = _nowS;
                break;
            case Command when value == 0xA1:
                ResetOutputs(0);
                break;
            case Command when value is 0xA2 or 0xA3:
                Restart();
                break;
            case > Sources and not (WatchdogKey or Command or Inputs or (>= 0x20 and <= 0x29) or 0x48):
                _registers[register] = value;
                break;
        }
    }

    /// <summary>Charging, the masks, the watchdog and the idle sleep all outlast it.</summary>
    private void Restart()
    {
        Restarts++;
        _fedS = _nowS;
        ResetOutputs(HostRail | SensorRail | Led);
    }

    private void ResetOutputs(int power)
    {
        _registers[Power] = (byte)((_registers[Power] & Charger) | power);
        _registers.AsSpan(Modes..(Functions + 2)).Clear();
        _registers[Drives] = 0x1F;
        UpdateStatus();
    }

    /// <summary>Null while the chip does not drive the pin.</summary>
    private bool? Drive(int pin)
    {
        bool? isHigh = Field(Functions, pin) switch
        {
            InterruptFunction => (_registers[PinStatus] | _registers[PowerStatus] | _registers[ButtonStatus]) == 0,
            PlainFunction when Has(Modes, 1 << pin) => Has(Outputs, 1 << pin),
            _ => null,
        };
        return isHigh == true && Has(Drives, 1 << pin) ? null : isHigh;
    }

    private void Measure()
    {
        _registers[Sources] = (byte)(IsOnUsb ? 0x05 : 0x04);
        if (!IsStuck)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(_registers.AsSpan(CellVoltage), (ushort)CellMillivolts);
            BinaryPrimitives.WriteUInt16LittleEndian(_registers.AsSpan(UsbVoltage), (ushort)(IsOnUsb ? UsbMillivolts : 0));
        }
    }

    /// <summary>A change either way is an event, and a level that stays is none.</summary>
    private void Scan()
    {
        Measure();
        int levels = 0, watched = 0;
        for (int pin = 0; pin < PinCount; pin++)
        {
            bool isHigh = Drive(pin) ?? pin switch
            {
                ChargerPin => !IsCharging,
                SensorPin => _sensorInterruptIsHigh(),
                _ => Field(Pulls, pin) == PullUp,
            };
            levels |= isHigh ? 1 << pin : 0;
            watched |= Field(Functions, pin) == PlainFunction && !Has(Modes, 1 << pin) ? 1 << pin : 0;
        }

        if (_hasScanned)
        {
            Raise(PinStatus, (levels ^ _registers[Inputs]) & watched);
            Raise(PowerStatus, IsOnUsb == _wasOnUsb ? 0 : IsOnUsb ? 0x01 : 0x02);
        }

        (_registers[Inputs], _wasOnUsb, _hasScanned) = ((byte)levels, IsOnUsb, true);
        UpdateStatus();
    }

    /// <summary>The strict reading: a mask keeps an event out of the status, but does not hide one that is there.</summary>
    private void Raise(int status, int events) => _registers[status] |= (byte)(events & ~_registers[status + StatusToMask]);

    /// <summary>The start of the board counts as an event for as long as its cause has not been cleared.</summary>
    private void UpdateStatus()
    {
        Raise(ButtonStatus, _registers[WakeCauses] != 0 ? 0x02 : 0);
        if (!HasInterruptPin)
        {
            _registers.AsSpan(PinStatus, StatusToMask).Clear();
        }
    }
}
