using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>The BHI160's virtual sensors: what each is granted, and the frames that it makes.</summary>
internal sealed class Bhi160Sensors(SensingElement element, Bhi160Transfer transfer)
{
    public const int TicksPerS = 32000;

    private const int Accelerometer = 1, Gyro = 4, UncalibratedGyro = 16, SignificantMotion = 49;

    // Bosch's detector is not published. This one wants a jolt in each of five seconds running.
    private const int DetectorPeriodTicks = TicksPerS / 50, MovingS = 5;
    private const double JoltG = 0.2;

    private static readonly int[] Streams = [Accelerometer, Gyro, UncalibratedGyro];

    private readonly Setting[] _settings = new Setting[64];
    private int _rangeG = 4, _rangeDegreesPerS = 2000;
    private long _movingSinceTicks = -1, _lastJoltTicks;

    /// <summary>The period of the fastest sensor, or 0 if all are off. The others' periods are multiples of it.</summary>
    public int PeriodTicks { get; private set; }

    public void Configure(int id, ReadOnlySpan<byte> request, int largestRangeG, long ticks)
    {
        if (id is not (Accelerometer or Gyro or UncalibratedGyro or SignificantMotion))
        {
            return;
        }

        int rateHz = BinaryPrimitives.ReadUInt16LittleEndian(request);
        int periodTicks = rateHz == 0 ? 0 : id == SignificantMotion ? DetectorPeriodTicks : GrantPeriodTicks(rateHz);
        if (periodTicks != _settings[id].PeriodTicks && id != SignificantMotion)
        {
            transfer.Ordinary.AddMetaEvent(Bhi160Events.RateChanged, id, 0, ticks);
        }

        int range = rateHz == 0 ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(request[6..]);
        _settings[id] = new Setting(periodTicks, BinaryPrimitives.ReadUInt16LittleEndian(request[2..]), range);
        _movingSinceTicks = id == SignificantMotion ? -1 : _movingSinceTicks;
        PeriodTicks = FastestPeriodTicks(Accelerometer, Gyro, UncalibratedGyro, SignificantMotion);

        int oldRange = Range(id);
        _rangeG = Math.Min(GrantRange(_settings[Accelerometer].Range, 2, 4, 16), largestRangeG);
        _rangeDegreesPerS = GrantRange(Math.Max(_settings[Gyro].Range, _settings[UncalibratedGyro].Range), 125, 2000, 2000);
        if (Range(id) != oldRange)
        {
            transfer.Ordinary.AddMetaEvent(Bhi160Events.RangeChanged, id, 0, ticks);
        }
    }

    public void ReadConfiguration(int id, Span<byte> reply)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(reply, RateHz(_settings[id].PeriodTicks));
        BinaryPrimitives.WriteUInt16LittleEndian(reply[2..], (ushort)_settings[id].LatencyMs);
        BinaryPrimitives.WriteUInt16LittleEndian(reply[6..], (ushort)Range(id));
    }

    public void ReadPhysicalStatus(Span<byte> reply)
    {
        WriteStatus(reply, FastestPeriodTicks(Accelerometer, SignificantMotion), _rangeG);
        WriteStatus(reply[5..], FastestPeriodTicks(Gyro, UncalibratedGyro), _rangeDegreesPerS);
    }

    public void Sample(long ticks, double timeS)
    {
        element.Sample(timeS);
        Span<byte> buffer = stackalloc byte[14];
        foreach (int id in Streams)
        {
            if (IsDue(id, ticks))
            {
                var frame = buffer[..(id == UncalibratedGyro ? 14 : 8)];
                frame.Clear();
                (frame[0], frame[^1]) = ((byte)id, 3);
                for (int axis = 0; axis < 3; axis++)
                {
                    short counts = element.Counts(id == Accelerometer ? axis : 3 + axis, Range(id));
                    BinaryPrimitives.WriteInt16LittleEndian(frame[(1 + 2 * axis)..], counts);
                }

                transfer.Ordinary.Add(frame, ticks, _settings[id].LatencyMs * (TicksPerS / 1000));
            }
        }

        if (IsDue(SignificantMotion, ticks))
        {
            DetectMotion(ticks);
        }
    }

    /// <summary>Rounds up to 12.5, 25, 50, 100 or 200 Hz.</summary>
    private static int GrantPeriodTicks(int rateHz)
    {
        int periodTicks = TicksPerS / 200;
        while (periodTicks < TicksPerS / 12.5 && 2 * periodTicks * rateHz <= TicksPerS)
        {
            periodTicks *= 2;
        }

        return periodTicks;
    }

    private static int GrantRange(int asked, int smallest, int standard, int largest)
    {
        int range = asked == 0 ? standard : smallest;
        while (range < asked && range < largest)
        {
            range *= 2;
        }

        return range;
    }

    private static ushort RateHz(int periodTicks) => (ushort)(periodTicks == 0 ? 0 : TicksPerS / periodTicks);

    private static void WriteStatus(Span<byte> reply, int periodTicks, int range)
    {
        const byte PoweredDown = 1 << 5, Active = 7 << 5;
        BinaryPrimitives.WriteUInt16LittleEndian(reply, RateHz(periodTicks));
        BinaryPrimitives.WriteUInt16LittleEndian(reply[2..], (ushort)range);
        reply[4] = periodTicks == 0 ? PoweredDown : Active;
    }

    private int Range(int id) => id == Accelerometer ? _rangeG : id is Gyro or UncalibratedGyro ? _rangeDegreesPerS : 0;

    private bool IsDue(int id, long ticks) => _settings[id].PeriodTicks > 0 && ticks % _settings[id].PeriodTicks == 0;

    private int FastestPeriodTicks(params int[] ids) =>
        ids.Select(id => _settings[id].PeriodTicks).Where(periodTicks => periodTicks > 0).DefaultIfEmpty().Min();

    private void DetectMotion(long ticks)
    {
        var reading = element.Reading;
        double magnitudeG = Math.Sqrt(reading[0] * reading[0] + reading[1] * reading[1] + reading[2] * reading[2]);
        if (Math.Abs(magnitudeG - 1) < JoltG)
        {
            return;
        }

        if (_movingSinceTicks < 0 || ticks - _lastJoltTicks > TicksPerS)
        {
            _movingSinceTicks = ticks;
        }

        _lastJoltTicks = ticks;
        if (ticks - _movingSinceTicks >= MovingS * TicksPerS)
        {
            // It fires once, then switches itself off.
            transfer.WakeUp.Add([SignificantMotion], ticks, 0);
            _settings[SignificantMotion] = default;
            PeriodTicks = FastestPeriodTicks(Streams);
        }
    }

    private readonly record struct Setting(int PeriodTicks, int LatencyMs, int Range);
}
