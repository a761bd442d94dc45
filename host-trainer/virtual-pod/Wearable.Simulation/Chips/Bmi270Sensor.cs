namespace Wearable.Simulation.Chips;

/// <summary>What a BMI270's registers ask of its accelerometer or its gyroscope. Bandwidths are checked, not applied.</summary>
internal sealed class Bmi270Sensor(bool isGyroscope)
{
    /// <summary>Every rate of the chip divides this one.</summary>
    public const int TicksPerS = 6400;

    private const int Rate12Hz = 5, Rate25Hz = 6, Rate100Hz = 8, Rate400Hz = 10, Rate1600Hz = 12, Rate3200Hz = 13;
    private const int Rate6400Hz = 14;
    private const double Never = double.PositiveInfinity;

    private double _onS = Never;

    public bool IsValid { get; private set; } = true;

    public bool IsPowered { get; private set; }

    /// <summary>Whether it measures without pause, as against waking for each sample.</summary>
    public bool IsContinuous { get; private set; }

    public int PeriodTicks { get; private set; } = 1;

    /// <summary>0 while it gives the FIFO neither samples nor dummies.</summary>
    public int FifoPeriodTicks { get; private set; }

    public bool IsInFifo { get; private set; }

    /// <summary>In g or °/s.</summary>
    public int Range { get; private set; } = 1;

    /// <summary>The strict reading: with invalid settings, or without the configuration file, there are no data at all.</summary>
    public bool Delivers(double timeS, double initialisedS) => timeS >= Math.Max(_onS, initialisedS) + StartS;

    private double StartS => isGyroscope ? 0.045 : 0.002;

    public void Configure(ReadOnlySpan<byte> registers, double nowS)
    {
        int settings = registers[isGyroscope ? 0x42 : 0x40], range = registers[isGyroscope ? 0x43 : 0x41];
        int rate = settings & 15, filter = (settings >> 4) & (isGyroscope ? 3 : 7);
        IsContinuous = settings >= 0x80;
        PeriodTicks = TicksOf(rate);
        Range = isGyroscope ? 2000 >> (range & 7) : 2 << (range & 3);
        IsValid = isGyroscope ? SuitsGyroscope(rate, filter, range & 7) : SuitsAccelerometer(rate, filter);
        IsPowered = (registers[0x7D] & (isGyroscope ? 0x02 : 0x04)) != 0;
        _onS = IsPowered && IsValid ? Math.Min(_onS, nowS) : Never;

        int thinning = registers[0x45] >> (isGyroscope ? 0 : 4);
        int sourceTicks = (thinning & 8) != 0 ? PeriodTicks : TicksOf(isGyroscope ? Rate6400Hz : Rate1600Hz);
        IsInFifo = (registers[0x49] & (isGyroscope ? 0x80 : 0x40)) != 0;
        FifoPeriodTicks = IsInFifo && _onS != Never ? sourceTicks << (thinning & 7) : 0;
    }

    private static int TicksOf(int rate) => 1 << Math.Max(0, Rate6400Hz - rate);

    /// <summary>The strict reading: its power-saving filter goes no faster than 100 Hz.</summary>
    private bool SuitsGyroscope(int rate, int filter, int range) =>
        rate >= Rate25Hz && rate <= (IsContinuous ? Rate3200Hz : Rate100Hz) && filter < 3 && range <= 4;

    /// <summary>The strict reading: in low power, the readings that it averages at 1,600 Hz must fit half a period.</summary>
    private bool SuitsAccelerometer(int rate, int filter) =>
        IsContinuous
            ? rate is >= Rate12Hz and <= Rate1600Hz && filter <= 3
            : rate is > 0 and <= Rate400Hz && TicksOf(Rate1600Hz) << filter <= PeriodTicks / 2;
}
