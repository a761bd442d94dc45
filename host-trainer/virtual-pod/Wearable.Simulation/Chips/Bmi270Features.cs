using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>A BMI270's feature pages, and the one feature that is simulated: any-motion.</summary>
internal sealed class Bmi270Features
{
    public const int PageBytes = 16, PeriodTicks = Bmi270Sensor.TicksPerS / 50;

    private const int CrossAxis = 0x0C, DurationAndAxes = PageBytes + 0x0C, ThresholdAndOutput = PageBytes + 0x0E;
    private const double ThresholdStepG = 1.0 / 2048, SettlingS = 0.13;

    private readonly byte[] _pages = new byte[8 * PageBytes];
    private readonly float[] _referenceG = new float[3];
    private double _firstSampleS = double.PositiveInfinity;
    private int _samplesBeyond;

    public Bmi270Features() => Write(1, 0x0C, [0x05, 0xE0, 0xAA, 0x38]);

    public bool IsAnyMotionEnabled => (Word(ThresholdAndOutput) & 0x8000) != 0;

    /// <summary>Bits 11 to 14 choose the status bit. A host that overwrites them with 0 has chosen none.</summary>
    public int AnyMotionStatusBit => (1 << ((Word(ThresholdAndOutput) >> 11) & 15) >> 1) & 0xFF;

    /// <summary>The factor has seven bits, so a host must extend its sign.</summary>
    public byte Read(int page, int offset, int crossAxisFactor) =>
        page == 0 && offset == CrossAxis ? (byte)(crossAxisFactor & 0x7F) : _pages[page * PageBytes + offset];

    /// <summary>Page 0 holds outputs. The strict reading: only whole words at even addresses are taken.</summary>
    public void Write(int page, int offset, ReadOnlySpan<byte> bytes)
    {
        if (page != 0 && offset % 2 == 0)
        {
            bytes[..Math.Min(bytes.Length & ~1, PageBytes - offset)].CopyTo(_pages.AsSpan(page * PageBytes + offset));
        }
    }

    public void StopWatching()
    {
        Array.Clear(_referenceG);
        (_firstSampleS, _samplesBeyond) = (double.PositiveInfinity, 0);
    }

    /// <summary>
    /// Compares with the reading at the last detection. The strict reading: at first that is zero, so gravity sets it off
    /// once. The owner of a board reports such a false start after about 130 ms.
    /// </summary>
    public bool DetectsMotion(ReadOnlySpan<float> readingG, double timeS)
    {
        double thresholdG = (Word(ThresholdAndOutput) & 0x7FF) * ThresholdStepG;
        bool isBeyond = false;
        for (int axis = 0; axis < 3; axis++)
        {
            bool isSelected = (Word(DurationAndAxes) & (0x2000 << axis)) != 0;
            isBeyond |= isSelected && Math.Abs(readingG[axis] - _referenceG[axis]) > thresholdG;
        }

        _firstSampleS = Math.Min(_firstSampleS, timeS);
        _samplesBeyond = isBeyond ? _samplesBeyond + 1 : 0;
        bool hasSettled = timeS + (double)PeriodTicks / Bmi270Sensor.TicksPerS >= _firstSampleS + SettlingS;
        if (!hasSettled || _samplesBeyond < Math.Max(1, Word(DurationAndAxes) & 0x1FFF))
        {
            return false;
        }

        readingG[..3].CopyTo(_referenceG);
        _samplesBeyond = 0;
        return true;
    }

    private int Word(int index) => BinaryPrimitives.ReadUInt16LittleEndian(_pages.AsSpan(index));
}
