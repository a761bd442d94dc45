using System.Diagnostics.CodeAnalysis;

namespace Wearable.Simulation.Chips;

/// <summary>A BMI270's registers, from Bosch's published driver. It has not been compared with a real chip.</summary>
internal sealed class SimulatedBmi270 : IChip
{
    /// <summary>Keeps rounding from holding back what is due exactly now.</summary>
    public const double RoundingS = 1e-8;

    private const int Identity = 0x00, Status = 0x03, Event = 0x1B, InternalStatus = 0x21, CountLow = 0x24, CountHigh = 0x25;
    private const int FifoData = 0x26, FeaturePage = 0x2F, FirstFeature = 0x30, FirstSetting = 0x40, UploadControl = 0x59;
    private const int UploadAddressLow = 0x5B, UploadAddressHigh = 0x5C, UploadData = 0x5E, PowerSaving = 0x7C, Command = 0x7E;
    private const int FlushCommand = 0xB0, ResetCommand = 0xB6;
    private const double ResetS = 0.002, SlowWriteS = 450e-6;

    private static readonly (int Register, byte Value)[] Defaults =
    [
        (Identity, 0x24), (Status, 0x10), (Event, 0x01), (0x40, 0xA8), (0x41, 0x02), (0x42, 0xA9), (0x44, 0x46), (0x45, 0x88),
        (0x47, 0x02), (0x48, 0x02), (0x49, 0x10), (PowerSaving, 0x03),
    ];

    private readonly byte[] _registers = new byte[128];
    private readonly SensingElement _element;
    private readonly double _clockError;
    private Bmi270Sampler _sampler;
    private double _nowS, _listensS;

    public SimulatedBmi270(Motion motion, int address = 0x68, double clockError = 0)
    {
        _element = new SensingElement(motion);
        _clockError = clockError;
        Address = address;
        Reset(0);
    }

    public int Address { get; }

    /// <summary>The only file that it accepts.</summary>
    public byte[] Configuration { get; init; } = SimulatedBmi270Configuration.Create();

    /// <summary>How many 512ths of the rotation about z show in x, from -64 to 63.</summary>
    public int CrossAxisFactor { get; set; } = -9;

    /// <summary>Whether the board holds INT1 high while the chip does not drive it, as the M5StickS3 does.</summary>
    public bool IsInterruptPulledUp { get; init; }

    public bool InterruptIsHigh => _sampler.Interrupts.PinIsHigh(_nowS) ?? IsInterruptPulledUp;

    public bool IsStuck { get => _element.IsStuck; set => _element.IsStuck = value; }

    /// <summary>Whether it draws the current of a chip at work, as against one that is off or only watches for motion.</summary>
    public bool IsSampling =>
        _sampler.Gyroscope.IsPowered
        || (_sampler.Accelerometer.IsPowered && (_sampler.Accelerometer.IsContinuous || !IsSavingPower));

    public bool IsSavingPower => (_registers[PowerSaving] & 1) != 0;

    private bool HasFeatures => !IsSavingPower && _nowS >= _sampler.Upload.ReadyS;

    private int Page => _registers[FeaturePage] & 7;

    public void AdvanceTo(double timeS)
    {
        _nowS = Math.Max(_nowS, timeS);
        _sampler.AdvanceTo(_nowS, CrossAxisFactor);
    }

    /// <summary>The chip answers at once afterwards, as a host takes longer to start than it does.</summary>
    public void LosePower() => Reset(0);

    public void Read(int register, Span<byte> bytes)
    {
        if (_nowS < _listensS)
        {
            bytes.Clear();
            return;
        }

        for (int index = 0; index < bytes.Length; index++)
        {
            if (register + index == FifoData)
            {
                ReadFifo(bytes[index..]);
                break;
            }

            bytes[index] = (byte)ReadByte((register + index) & 0x7F);
        }

        _sampler.ReportFifoLevel();
    }

    public void Write(int register, ReadOnlySpan<byte> bytes)
    {
        if (_nowS < _listensS || bytes.IsEmpty)
        {
            return;
        }

        if (IsSavingPower)
        {
            // The strict reading: it takes one byte and then hears nothing for a while, even if that byte ended the saving.
            _listensS = _nowS + SlowWriteS - RoundingS;
            bytes = bytes[..1];
        }

        if (register == UploadData)
        {
            _sampler.Upload.Receive((_registers[UploadAddressHigh] << 4) | (_registers[UploadAddressLow] & 15), bytes);
        }
        else if (register is >= FirstFeature and < FirstSetting)
        {
            _sampler.Features.Write(Page, register - FirstFeature, HasFeatures ? bytes : []);
        }
        else
        {
            for (int index = 0; index < bytes.Length; index++)
            {
                WriteByte(register + index, bytes[index]);
            }
        }

        _sampler.Configure(_nowS);
    }

    [MemberNotNull(nameof(_sampler))]
    private void Reset(double durationS)
    {
        Array.Clear(_registers);
        foreach (var (register, value) in Defaults)
        {
            _registers[register] = value;
        }

        _listensS = _nowS + durationS - RoundingS;
        _sampler = new Bmi270Sampler(_registers, _element, _nowS, _clockError);
        _sampler.Configure(_nowS);
    }

    /// <summary>The strict reading: while it saves power the FIFO fills, but cannot be read.</summary>
    private void ReadFifo(Span<byte> bytes)
    {
        if (IsSavingPower)
        {
            Bmi270Fifo.FillAsEmpty(bytes, _sampler.HasHeaders);
        }
        else
        {
            _sampler.Fifo.Read(bytes, _sampler.HasHeaders);
        }
    }

    /// <summary>The strict reading: an overflow shows in the full status only, and never in the error register.</summary>
    private int ReadByte(int register) => register switch
    {
        Event => Take(Event) | (_sampler.Accelerometer.IsValid ? 0 : 0x04) | (_sampler.Gyroscope.IsValid ? 0 : 0x08),
        Bmi270Interrupts.FeatureStatus or Bmi270Interrupts.DataStatus => Take(register),
        InternalStatus => _sampler.Upload.StatusAt(_nowS) | (_sampler.IsTooSlowForFeatures ? 0x40 : 0),
        CountLow => _sampler.Fifo.CountBytes,
        CountHigh => _sampler.Fifo.CountBytes >> 8,
        >= FirstFeature and < FirstSetting =>
            HasFeatures ? _sampler.Features.Read(Page, register - FirstFeature, CrossAxisFactor) : 0,
        _ => _registers[register],
    };

    private byte Take(int register)
    {
        byte value = _registers[register];
        _registers[register] = 0;
        return value;
    }

    private void WriteByte(int register, byte value)
    {
        switch (register)
        {
            case Command when value == ResetCommand:
                Reset(ResetS);
                break;
            case Command when value == FlushCommand:
                _sampler.Fifo.Clear();
                break;
            case UploadControl:
                SetUploadControl(value);
                break;
            case FeaturePage or (>= FirstSetting and < Command):
                // The strict reading: new settings leave the frames that were taken under the old ones in the FIFO.
                _registers[register] = value;
                break;
        }
    }

    private void SetUploadControl(byte value)
    {
        _registers[UploadControl] = value;
        if ((value & 1) == 0)
        {
            _sampler.Upload.Begin();
        }
        else
        {
            _sampler.Upload.Start(Configuration, _nowS);
        }
    }
}
