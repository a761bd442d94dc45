using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>One chip's registers.</summary>
internal sealed class Registers(IBus bus)
{
    public int Address;

    /// <summary>What <see cref="Read"/> fills and <see cref="Write"/> sends.</summary>
    public readonly byte[] Buffer = new byte[16];

    public bool Read(int register, int count) => bus.Read(Address, register, Buffer, 0, count);

    public bool Write(int register, int count) => bus.Write(Address, register, Buffer, 0, count);

    /// <summary>-1 if the transfer failed.</summary>
    public int Get(int register) => bus.Read(Address, register, Buffer, 0, 1) ? Buffer[0] : -1;

    public bool Set(int register, int value)
    {
        Buffer[0] = (byte)value;
        return bus.Write(Address, register, Buffer, 0, 1);
    }

    /// <summary>Writes pairs of register and value, in order.</summary>
    public bool Set(byte[] pairs)
    {
        for (int at = 0; at < pairs.Length; at += 2)
        {
            if (!Set(pairs[at], pairs[at + 1]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether each register of such pairs reads as its value.</summary>
    public bool Hold(byte[] pairs)
    {
        for (int at = 0; at < pairs.Length; at += 2)
        {
            if (Get(pairs[at]) != pairs[at + 1])
            {
                return false;
            }
        }

        return true;
    }
}
