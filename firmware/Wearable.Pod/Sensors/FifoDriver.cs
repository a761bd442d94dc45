using Wearable.Core;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>A chip whose FIFO holds bare frames of 12 bytes, and refuses more when it is full.</summary>
/// <param name="fullBytes">With this many bytes waiting, a sample may have been refused.</param>
internal abstract class FifoDriver(IBus bus, IClock clock, int dataRegister, int fullBytes) : ImuDriver
{
    protected const int FrameBytes = 12;

    protected readonly Registers Registers = new(bus);
    protected readonly IClock Clock = clock;

    // A failed transfer takes its frames with it, so none holds more than Core bridges, less one for counting them wrong.
    private const int BurstBytes = 4 * FrameBytes;
    private const int SampleMicroseconds = 1_000_000 / Imu.RateHz;

    // Unpacking may read eight bytes for the last six.
    private readonly byte[] _bytes = new byte[MostFrames * FrameBytes + 2];

    public int Address => Registers.Address;

    public sealed override int Read(short[] frames, int at)
    {
        long startMicroseconds = Clock.Microseconds();
        int waiting = WaitingBytes();
        if (waiting >= fullBytes)
        {
            return Overflow();
        }

        if (waiting < 0 || (waiting % FrameBytes != 0 && DropSplitFrame(waiting)))
        {
            Fault = SensorFault.Transfer;
            return Interrupted;
        }

        int length = waiting < MostFrames * FrameBytes ? waiting - waiting % FrameBytes : MostFrames * FrameBytes;
        int done = ReadBursts(length);

        // The pod may have been held up since it counted.
        int arrived = (int)(Clock.Microseconds() - startMicroseconds) / SampleMicroseconds + 1;
        if (waiting + arrived * FrameBytes >= fullBytes)
        {
            return Overflow();
        }

        WasCutShort = done < length;
        if (WasCutShort)
        {
            Fault = SensorFault.Transfer;
            DropSplitFrame(WaitingBytes());
        }

        CountedMicroseconds = startMicroseconds - (waiting - done) / FrameBytes * SampleMicroseconds;
        return WasCutShort && done == 0 ? Interrupted : Unpack(_bytes, done, frames, at);
    }

    /// <summary>-1 if the transfer failed.</summary>
    protected abstract int WaitingBytes();

    protected abstract bool EmptyFifo();

    /// <summary>Returns the number of frames.</summary>
    protected abstract int Unpack(byte[] bytes, int length, short[] frames, int at);

    // Returns the number of bytes that came before the first failure.
    private int ReadBursts(int length)
    {
        for (int done = 0; done < length; done += BurstBytes)
        {
            if (!bus.Read(Registers.Address, dataRegister, _bytes, done, length - done < BurstBytes ? length - done : BurstBytes))
            {
                return done;
            }
        }

        return length;
    }

    // A transfer that broke off leaves the rest of a frame at the front, which shows in the count. So does a frame that is
    // just being written, but not twice. Returns false only if the frames were whole after all.
    private bool DropSplitFrame(int waiting)
    {
        int rest = waiting % FrameBytes, again = rest > 0 ? WaitingBytes() : waiting;
        if (rest > 0 && again % FrameBytes == rest)
        {
            Registers.Read(dataRegister, rest);
        }

        return again % FrameBytes != 0;
    }

    private int Overflow()
    {
        Fault = SensorFault.Overflow;
        return EmptyFifo() ? Interrupted : Broken;
    }
}
