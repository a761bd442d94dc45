namespace Wearable.Pod.Sensors;

/// <summary>
/// A chip that gathers frames at 100 Hz, ±16 g and ±2000 °/s. The chip keeps time; the pod reads it in batches.
/// </summary>
internal abstract class ImuDriver
{
    /// <summary>The most frames that one <see cref="Read"/> gives.</summary>
    public const int MostFrames = 64;

    /// <summary>From <see cref="Read"/>: samples may have been lost, but the chip goes on.</summary>
    public const int Interrupted = -1;

    /// <summary>From <see cref="Read"/>: the chip must be started again.</summary>
    public const int Broken = -2;

    public SensorKind Kind;
    public SensorFault Fault;

    /// <summary>Whether a <see cref="Fault"/> ended the last <see cref="Read"/>, after the good frames that it gave.</summary>
    public bool WasCutShort;

    /// <summary>When the last frame of the last <see cref="Read"/> was the newest that the chip held.</summary>
    public long CountedMicroseconds;

    /// <summary>How far the chip's own filter delays the signal.</summary>
    public int DelayMicroseconds;

    /// <summary>Whether such a chip answers, at either of its addresses.</summary>
    public abstract bool Detect();

    /// <summary>Resets and configures the chip. On failure, <see cref="Fault"/> says why.</summary>
    public abstract bool Start();

    /// <summary>Takes the waiting frames, into <paramref name="frames"/> from an index. Returns how many, or a failure.</summary>
    public abstract int Read(short[] frames, int at);

    /// <summary>Stops sampling, and has the chip signal on its interrupt pin when it is moved.</summary>
    public abstract bool ArmWakeOnMotion();

    /// <summary>Draws as little current as the chip can.</summary>
    public abstract void PowerDown();

    protected bool Fail(SensorFault fault)
    {
        Fault = fault;
        return false;
    }
}
