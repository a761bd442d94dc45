using System;
using Wearable.Core;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>Reads a BHI160's FIFO, and pairs its acceleration and rotation events into frames.</summary>
internal sealed class Bhi160Fifo(IBus bus, IClock clock, Registers registers)
{
    public const int Accelerometer = 1;

    /// <summary>The uncalibrated one: the chip's own bias correction could step in mid-run.</summary>
    public const int Gyroscope = 16;

    /// <summary>Bit n is set if meta event n came in the last read.</summary>
    public int MetaEvents;

    /// <summary>
    /// Whether the last read gave fewer frames than the chip made: an event lacked its partner, or room ran out.
    /// </summary>
    public bool DroppedFrames;

    /// <summary>About when the newest frame of the last read was handed over.</summary>
    public long CountedMicroseconds;

    /// <summary>
    /// While set, events pair only if stamped within half a period. Later they pair by order alone, since two sensors
    /// with stamps of their own could hover at that limit.
    /// </summary>
    public bool IsAligning;

    private const int InterruptStatus = 0x36, TransferCount = 0x38;

    // The FIFO shows through a window of 50 registers, so a read of whole windows always resumes at register 0.
    // As in Bosch's driver, the last piece of a split read is kept longer than a window.
    private const int WindowBytes = 50, BurstBytes = 4 * WindowBytes;
    private const int LooksForTheRest = 6;
    private const int LongestEventBytes = 17, Padding = 0, TimeStamp = 252, SampleBytes = 3 + 8 + 14;
    private const int HalfPeriodTicks = 32000 / Imu.RateHz / 2;

    // By event id, with the id itself; 0 for an unknown id, which cannot be skipped.
    private static readonly byte[] EventBytes = MakeEventBytes();

    private readonly byte[] _bytes = new byte[LongestEventBytes + BurstBytes + WindowBytes];
    private readonly short[] _halfFrame = new short[6];
    private int _keptBytes, _ticks, _halfTicks;

    // 1 if a frame has its acceleration and waits for rotation, 2 the other way round.
    private int _half;

    public void Clear() => _keptBytes = _half = 0;

    /// <summary>Returns the number of frames, or -1 for a failed transfer, or -2 for bytes that make no sense.</summary>
    public int Read(short[] frames, int first)
    {
        MetaEvents = 0;
        DroppedFrames = false;
        if (_half != 0)
        {
            Array.Copy(_halfFrame, 0, frames, first, 6);
        }

        // The chip fixes a transfer's length when it raises its interrupt, so the first holds only the oldest sample.
        // All that queued behind it follows in a second one, moments later.
        int at = first, end = first + 6 * (ImuDriver.MostFrames - 1);
        for (int transfer = 0; transfer < 2 && at >= 0; transfer++)
        {
            CountedMicroseconds = clock.Microseconds();
            int length = WaitingBytes(transfer == 0 ? 1 : LooksForTheRest);
            if (length == 0)
            {
                break;
            }

            at = length < 0 ? -1 : Transfer(length, frames, at, end);
        }

        if (at >= 0 && _half != 0)
        {
            Array.Copy(frames, at, _halfFrame, 0, 6);
        }

        return at < 0 ? at : (at - first) / 6;
    }

    // The count is stale unless the interrupt is raised. A failed look takes nothing from the FIFO, so it is tried once more.
    private int WaitingBytes(int looks)
    {
        for (; looks > 0; looks--)
        {
            if (!registers.Read(InterruptStatus, 1) && !registers.Read(InterruptStatus, 1))
            {
                return -1;
            }

            if ((registers.Buffer[0] & 1) != 0)
            {
                bool isCounted = registers.Read(TransferCount, 2) || registers.Read(TransferCount, 2);
                return isCounted ? Bytes.UInt16(registers.Buffer, 0) : -1;
            }
        }

        return 0;
    }

    private int Transfer(int length, short[] frames, int at, int end)
    {
        for (int count; length > 0 && at >= 0; length -= count)
        {
            count = length <= BurstBytes + WindowBytes ? length : BurstBytes;
            at = bus.Read(registers.Address, 0, _bytes, _keptBytes, count) ? Parse(_keptBytes + count, frames, at, end) : -1;
        }

        return at;
    }

    private int Parse(int length, short[] frames, int at, int end)
    {
        byte[] bytes = _bytes;
        int from = 0, half = _half, lastWholeSample = length - SampleBytes + 1;
        while (from < length)
        {
            // Nearly all of the stream is a time stamp, then the two sensors in this order: worth a path of its own.
            int room = half == 0 ? end : 0;
            while (from < lastWholeSample && bytes[from] == TimeStamp && bytes[from + 3] == Accelerometer
                && bytes[from + 11] == Gyroscope && at < room)
            {
                // One native call for three little-endian counts takes less time than joining their bytes here.
                long acceleration = BitConverter.ToInt64(bytes, from + 4), rotation = BitConverter.ToInt64(bytes, from + 12);
                frames[at] = (short)acceleration;
                frames[at + 1] = (short)(acceleration >> 16);
                frames[at + 2] = (short)(acceleration >> 32);
                frames[at + 3] = (short)rotation;
                frames[at + 4] = (short)(rotation >> 16);
                frames[at + 5] = (short)(rotation >> 32);
                at += 6;
                from += SampleBytes;
            }

            if (from == length)
            {
                break;
            }

            int id = bytes[from];
            if (id == Padding)
            {
                // Most transfers end in some, which is not worth taking one event at a time.
                while (++from < length && bytes[from] == Padding)
                {
                }

                continue;
            }

            int size = EventBytes[id];
            if (size == 0)
            {
                return -2;
            }

            if (from + size > length)
            {
                break;
            }

            if (id == Accelerometer || id == Gyroscope)
            {
                int part = id == Accelerometer ? 1 : 2, to = id == Accelerometer ? at : at + 3;
                frames[to] = (short)(bytes[from + 1] | bytes[from + 2] << 8);
                frames[to + 1] = (short)(bytes[from + 3] | bytes[from + 4] << 8);
                frames[to + 2] = (short)(bytes[from + 5] | bytes[from + 6] << 8);
                if (half == 0 || (IsAligning && (_ticks - _halfTicks & 0xFFFF) > HalfPeriodTicks))
                {
                    half = part;
                    _halfTicks = _ticks;
                }
                else if (half != part && at < end)
                {
                    half = 0;
                    at += 6;
                }
                else
                {
                    half = half == part ? part : 0;
                    DroppedFrames = true;
                }
            }
            else if (id == TimeStamp)
            {
                _ticks = bytes[from + 1] | bytes[from + 2] << 8;
            }
            else if ((id == 254 || id == 248) && bytes[from + 1] < 31)
            {
                MetaEvents |= 1 << bytes[from + 1];
            }

            from += size;
        }

        _half = half;
        _keptBytes = length - from;
        if (from < length)
        {
            Array.Copy(bytes, from, bytes, 0, length - from);
        }

        return at;
    }

    private static byte[] MakeEventBytes()
    {
        byte[] sensors = [1, 8, 8, 8, 8, 3, 4, 3, 3, 8, 8, 11, 3, 3, 14, 11, 14, 1, 1, 3, 11, 2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 3];

        // Debug, wake-up time and meta, raw fusion data, time and meta.
        byte[] fromId245 = [14, 3, 3, 4, 17, 17, 17, 3, 3, 4];
        byte[] all = new byte[256];
        Array.Copy(sensors, 0, all, 0, 32);
        Array.Copy(sensors, 1, all, 33, 31);
        Array.Copy(fromId245, 0, all, 245, 10);
        return all;
    }
}
