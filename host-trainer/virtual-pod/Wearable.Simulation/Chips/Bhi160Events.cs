using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>One of the BHI160's two FIFOs: the frames that no transfer has announced yet. Times are in chip ticks.</summary>
internal sealed class Bhi160Events(bool isWakeUp)
{
    /// <summary>Assumed, and on the small side: about two seconds of six axes at 100 Hz.</summary>
    public const int CapacityBytes = 4096;

    public const int FlushDone = 1, RateChanged = 2, RangeChanged = 13, Initialised = 16;

    private const int Overflow = 12, Watermark = 14, StampBytes = 3;

    private readonly Queue<Frame> _frames = new();
    private long _newestTicks = -1, _sentHighWord = -1;
    private int _lostBytes;

    /// <summary>The defaults are assumed, and unhelpful: routine events are on, errors and overflow are off.</summary>
    public ulong MetaEventControl { get; set; } =
        Bits(FlushDone, 2) | Bits(RateChanged, 2) | Bits(RangeChanged, 2) | Bits(Initialised, 3);

    public int WatermarkBytes { get; set; }

    public int CountBytes { get; private set; }

    /// <summary>When the most urgent frame wants the host.</summary>
    public long DueTicks { get; private set; } = long.MaxValue;

    /// <summary>The bit of the interrupt status that says why: 1 watermark, 2 latency, 4 immediate.</summary>
    public int Cause { get; private set; }

    private byte MetaId => (byte)(isWakeUp ? 248 : 254);

    public void Add(ReadOnlySpan<byte> bytes, long ticks, long latencyTicks)
    {
        Store(bytes, ticks);
        Request(ticks + latencyTicks, latencyTicks == 0 ? 4 : 2);
        if (WatermarkBytes > 0 && CountBytes >= WatermarkBytes && DueTicks > ticks)
        {
            Request(ticks, 1);
            AddMetaEvent(Watermark, CountBytes, CountBytes >> 8, ticks);
        }
    }

    public void AddMetaEvent(int type, int first, int second, long ticks)
    {
        if (Has(type, 2))
        {
            Store([MetaId, (byte)type, (byte)first, (byte)second], ticks);
            if (Has(type, 1))
            {
                Request(ticks, 4);
            }
        }
    }

    public void Request(long ticks, int cause)
    {
        if (ticks < DueTicks)
        {
            (DueTicks, Cause) = (ticks, cause);
        }
    }

    /// <summary>Empties the FIFO into a transfer, stamping each new time.</summary>
    public void MoveTo(List<byte> transfer)
    {
        if (_lostBytes > 0)
        {
            if (Has(Overflow, 2))
            {
                transfer.AddRange([MetaId, Overflow, (byte)_lostBytes, (byte)(_lostBytes >> 8)]);
            }

            _sentHighWord = -1;
        }

        long stampedTicks = -1;
        Span<byte> bytes = stackalloc byte[16];
        while (_frames.TryDequeue(out var frame))
        {
            if (frame.Ticks != stampedTicks)
            {
                stampedTicks = frame.Ticks;
                if (stampedTicks >> 16 != _sentHighWord)
                {
                    _sentHighWord = stampedTicks >> 16;
                    transfer.AddRange([(byte)(isWakeUp ? 247 : 253), (byte)_sentHighWord, (byte)(_sentHighWord >> 8)]);
                }

                transfer.AddRange([(byte)(isWakeUp ? 246 : 252), (byte)stampedTicks, (byte)(stampedTicks >> 8)]);
            }

            BinaryPrimitives.WriteUInt128LittleEndian(bytes, frame.Bytes);
            transfer.AddRange(bytes[..frame.Length]);
        }

        (CountBytes, _lostBytes, _newestTicks, DueTicks) = (0, 0, -1, long.MaxValue);
    }

    private static ulong Bits(int type, ulong bits) => bits << (2 * (type - 1));

    private bool Has(int type, ulong bits) => (MetaEventControl & Bits(type, bits)) != 0;

    private void Store(ReadOnlySpan<byte> bytes, long ticks)
    {
        Span<byte> padded = stackalloc byte[16];
        bytes.CopyTo(padded);
        int roomBytes = bytes.Length + (ticks == _newestTicks ? 0 : StampBytes);
        _frames.Enqueue(new Frame(BinaryPrimitives.ReadUInt128LittleEndian(padded), ticks, bytes.Length, roomBytes));
        _newestTicks = ticks;
        CountBytes += roomBytes;

        // Frames are dropped one at a time, so a rotation can outlive the acceleration that it came with.
        while (CountBytes > CapacityBytes)
        {
            int droppedBytes = _frames.Dequeue().RoomBytes;
            CountBytes -= droppedBytes;
            _lostBytes = Math.Min(_lostBytes + droppedBytes, ushort.MaxValue);
            if (Has(Overflow, 1))
            {
                Request(ticks, 4);
            }
        }
    }

    private readonly record struct Frame(UInt128 Bytes, long Ticks, int Length, int RoomBytes);
}
