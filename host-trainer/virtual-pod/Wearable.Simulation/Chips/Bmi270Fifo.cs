namespace Wearable.Simulation.Chips;

/// <summary>A BMI270's FIFO, which takes, drops and gives up whole frames only.</summary>
internal sealed class Bmi270Fifo
{
    private const int CapacityBytes = 2048;

    private readonly Queue<byte[]> _frames = new();

    public int CountBytes { get; private set; }

    /// <summary>The chip calls itself full while there is still room for two frames.</summary>
    public bool IsNearlyFull => _frames.TryPeek(out byte[]? frame) && CountBytes + 3 * frame.Length > CapacityBytes;

    public void Clear()
    {
        _frames.Clear();
        CountBytes = 0;
    }

    public void Add(ReadOnlySpan<byte> frame, bool stopsWhenFull)
    {
        while (CountBytes + frame.Length > CapacityBytes)
        {
            if (stopsWhenFull)
            {
                return;
            }

            CountBytes -= _frames.Dequeue().Length;
        }

        _frames.Enqueue(frame.ToArray());
        CountBytes += frame.Length;
    }

    /// <summary>A frame that is read in part stays, and the next transfer begins with its first byte again.</summary>
    public void Read(Span<byte> bytes, bool hasHeaders)
    {
        while (_frames.TryPeek(out byte[]? frame))
        {
            if (frame.Length > bytes.Length)
            {
                frame.AsSpan(0, bytes.Length).CopyTo(bytes);
                return;
            }

            frame.CopyTo(bytes);
            bytes = bytes[frame.Length..];
            CountBytes -= _frames.Dequeue().Length;
        }

        FillAsEmpty(bytes, hasHeaders);
    }

    /// <summary>Without headers, what lies beyond the last frame reads as the most negative count on every axis.</summary>
    public static void FillAsEmpty(Span<byte> bytes, bool hasHeaders)
    {
        for (int index = 0; index < bytes.Length; index++)
        {
            bytes[index] = (byte)(index % 2 == (hasHeaders ? 0 : 1) ? 0x80 : 0);
        }
    }
}
