using Wearable.Pod.Ports;

namespace Wearable.SelfTest.Fakes;

/// <summary>A bus with one sensor on it, which feels the generated run.</summary>
internal abstract class FakeChip : IBus
{
    protected readonly GeneratedRun Run = new();
    protected readonly short[] Frame = new short[6];

    // No fake minds the speed.
    public void SetSlow(bool isSlow)
    {
    }

    public abstract bool Read(int address, int register, byte[] buffer, int offset, int count);

    public abstract bool Write(int address, int register, byte[] buffer, int offset, int count);
}
