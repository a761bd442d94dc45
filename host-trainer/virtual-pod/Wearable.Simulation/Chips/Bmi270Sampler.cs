namespace Wearable.Simulation.Chips;

/// <summary>What a BMI270 does by its own clock, from one reset to the next: it fills the FIFO and watches for motion.</summary>
internal sealed class Bmi270Sampler(byte[] registers, SensingElement element, double startS, double clockError)
{
    public const int AccelerationData = 0x0C, RotationData = 0x12;

    private const int Watermark = 0x46, FifoMode = 0x48, FifoContents = 0x49;

    private readonly double _ticksPerS = Bmi270Sensor.TicksPerS * (1 + clockError);
    private long _ticks;

    public Bmi270Sensor Accelerometer { get; } = new(isGyroscope: false);

    public Bmi270Sensor Gyroscope { get; } = new(isGyroscope: true);

    public Bmi270Upload Upload { get; } = new();

    public Bmi270Features Features { get; } = new();

    public Bmi270Fifo Fifo { get; } = new();

    public Bmi270Interrupts Interrupts { get; } = new(registers);

    public bool HasHeaders => (registers[FifoContents] & 0x10) != 0;

    /// <summary>In low power the features get no more samples than the host asked for, and they need 50 Hz.</summary>
    public bool IsTooSlowForFeatures =>
        Features.IsAnyMotionEnabled && !Accelerometer.IsContinuous && Accelerometer.PeriodTicks > Bmi270Features.PeriodTicks;

    private bool WatchesMotion => Features.IsAnyMotionEnabled && Accelerometer.IsPowered && !IsTooSlowForFeatures;

    public void Configure(double nowS)
    {
        Accelerometer.Configure(registers, nowS);
        Gyroscope.Configure(registers, nowS);
        if (!WatchesMotion)
        {
            Features.StopWatching();
        }

        ReportFifoLevel();
    }

    public void ReportFifoLevel()
    {
        int watermarkBytes = registers[Watermark] | ((registers[Watermark + 1] & 0x1F) << 8);
        Interrupts.SetFifoLevel(Fifo.IsNearlyFull, watermarkBytes > 0 && Fifo.CountBytes >= watermarkBytes);
    }

    public void AdvanceTo(double timeS, int crossAxisFactor)
    {
        long startTicks = _ticks, endTicks = (long)((timeS - startS + SimulatedBmi270.RoundingS) * _ticksPerS);
        for (long ticks = NextTicks(); ticks <= endTicks; ticks = NextTicks())
        {
            _ticks = ticks;
            Sample(TimeS(ticks), crossAxisFactor);
        }

        _ticks = endTicks;
        ReportDataReady(Accelerometer, 0x80, startTicks);
        ReportDataReady(Gyroscope, 0x40, startTicks);
    }

    private double TimeS(long ticks) => startS + ticks / _ticksPerS;

    private long NextTicks() => Math.Min(
        Math.Min(NextTicks(Accelerometer.FifoPeriodTicks), NextTicks(Gyroscope.FifoPeriodTicks)),
        NextTicks(WatchesMotion ? Bmi270Features.PeriodTicks : 0));

    private long NextTicks(int periodTicks) => periodTicks == 0 ? long.MaxValue : (_ticks / periodTicks + 1) * periodTicks;

    private bool IsDue(int periodTicks) => periodTicks != 0 && _ticks % periodTicks == 0;

    private void ReportDataReady(Bmi270Sensor sensor, int bit, long sinceTicks)
    {
        long lastTicks = _ticks - _ticks % sensor.PeriodTicks;
        if (lastTicks > sinceTicks && sensor.Delivers(TimeS(lastTicks), Upload.ReadyS))
        {
            Interrupts.RaiseDataReady(bit, TimeS(lastTicks));
        }
    }

    private void Sample(double timeS, int crossAxisFactor)
    {
        bool accelerates = Accelerometer.Delivers(timeS, Upload.ReadyS), rotates = Gyroscope.Delivers(timeS, Upload.ReadyS);
        bool takesFrame = timeS >= Upload.ReadyS && (IsDue(Accelerometer.FifoPeriodTicks) || IsDue(Gyroscope.FifoPeriodTicks));
        bool watches = WatchesMotion && accelerates && IsDue(Bmi270Features.PeriodTicks);

        // A host drops a frame with a dummy in it, so such a frame uses up none of a recording and repeats an old reading.
        bool isWhole = (accelerates || !Accelerometer.IsInFifo) && (rotates || !Gyroscope.IsInFifo);
        if (watches || (takesFrame && isWhole))
        {
            element.Sample(timeS);
            Bmi270Frames.WriteAcceleration(registers.AsSpan(AccelerationData), element, Accelerometer.Range);
            if (rotates)
            {
                Bmi270Frames.WriteRotation(registers.AsSpan(RotationData), element, Gyroscope.Range, crossAxisFactor);
            }
        }

        if (takesFrame)
        {
            StoreFrame(rotates && IsDue(Gyroscope.FifoPeriodTicks), accelerates && IsDue(Accelerometer.FifoPeriodTicks));
        }

        if (watches && Features.DetectsMotion(element.Reading, timeS))
        {
            Interrupts.RaiseFeature(Features.AnyMotionStatusBit, timeS);
        }
    }

    /// <summary>Of the frames with headers, only those that carry readings are simulated.</summary>
    private void StoreFrame(bool hasRotation, bool hasAcceleration)
    {
        Span<byte> frame = stackalloc byte[Bmi270Frames.LongestBytes];
        frame[0] = (byte)(0x80 | (hasRotation ? 0x08 : 0) | (hasAcceleration ? 0x04 : 0));
        int countBytes = HasHeaders ? 1 : 0;
        countBytes += WritePart(frame[countBytes..], Gyroscope, hasRotation);
        countBytes += WritePart(frame[countBytes..], Accelerometer, hasAcceleration);
        if (countBytes >= Bmi270Frames.PartBytes)
        {
            Fifo.Add(frame[..countBytes], stopsWhenFull: (registers[FifoMode] & 1) != 0);
            ReportFifoLevel();
        }
    }

    private int WritePart(Span<byte> part, Bmi270Sensor sensor, bool hasReading)
    {
        if (hasReading)
        {
            registers.AsSpan(sensor == Gyroscope ? RotationData : AccelerationData, Bmi270Frames.PartBytes).CopyTo(part);
            return Bmi270Frames.PartBytes;
        }

        if (HasHeaders || !sensor.IsInFifo)
        {
            return 0;
        }

        Bmi270Frames.WriteDummy(part, sensor == Gyroscope);
        return Bmi270Frames.PartBytes;
    }
}
