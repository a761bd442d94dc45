namespace Wearable.Simulation.Chips;

/// <summary>A ring of bytes that knows nothing of frames, which is why an overflow misaligns them.</summary>
internal sealed class Mpu9250Fifo
{
    private const int CapacityBytes = 512;

    private readonly byte[] _bytes = new byte[CapacityBytes];
    private int _oldest;
    private byte _lastRead;

    public int CountBytes { get; private set; }

    public void Clear() => CountBytes = 0;

    /// <summary>Returns false if a byte was lost, whether this one or the oldest.</summary>
    public bool Add(byte value, bool refusesWhenFull)
    {
        if (CountBytes < CapacityBytes)
        {
            _bytes[(_oldest + CountBytes++) % CapacityBytes] = value;
            return true;
        }

        if (!refusesWhenFull)
        {
            _bytes[_oldest] = value;
            _oldest = (_oldest + 1) % CapacityBytes;
        }

        return false;
    }

    public byte Take()
    {
        if (CountBytes > 0)
        {
            _lastRead = _bytes[_oldest];
            _oldest = (_oldest + 1) % CapacityBytes;
            CountBytes--;
        }

        return _lastRead;
    }
}
