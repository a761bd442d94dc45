using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Serving;

/// <summary>
/// Paces notifications. The BLE stack neither queues nor retries, and pushing it while congested can stall the whole
/// interpreter for two seconds, so each tick has an allowance and a failure is followed by a pause.
/// </summary>
internal sealed class Outbox(IRadio radio)
{
    /// <summary>Fill this, then call <see cref="Send"/> or <see cref="Post"/>.</summary>
    public readonly byte[] Packet = new byte[Gatt.PacketBytes];

    /// <summary>Packets that may still be sent in this tick.</summary>
    public int Allowance;
    public int Failures;

    private const int PacketsPerTick = 18, PauseTicks = 3, PostedPackets = 16;

    private readonly byte[] _posted = new byte[PostedPackets * Gatt.PacketBytes];
    private readonly int[] _postedLengths = new int[PostedPackets];
    private int _firstPosted, _endPosted, _pauseTicks;

    public void Clear() => _firstPosted = _endPosted = _pauseTicks = 0;

    public void StartTick(bool isSubscribed)
    {
        Allowance = isSubscribed && _pauseTicks == 0 ? PacketsPerTick : 0;
        if (_pauseTicks > 0)
        {
            _pauseTicks--;
        }
    }

    /// <summary>Sends the packet now, if it can.</summary>
    public bool Send(int length)
    {
        if (Allowance == 0)
        {
            return false;
        }

        if (radio.Notify(Characteristic.Data, Packet, length))
        {
            Allowance--;
            return true;
        }

        Pause();
        return false;
    }

    /// <summary>Sends a value of a standard service. These are few, so they need no allowance, but they keep the pause.</summary>
    /// <returns>False if it is worth trying again.</returns>
    public bool SendStandard(Characteristic characteristic, byte[] value, int length)
    {
        if (!radio.IsSubscribed(characteristic) || (_pauseTicks == 0 && radio.Notify(characteristic, value, length)))
        {
            return true;
        }

        if (_pauseTicks == 0)
        {
            Pause();
        }

        return false;
    }

    /// <summary>
    /// Queues the packet for <see cref="SendPosted"/>. A client that floods the queue loses answers, and must ask again.
    /// </summary>
    public void Post(int length)
    {
        if (_endPosted - _firstPosted < PostedPackets)
        {
            int slot = _endPosted++ % PostedPackets;
            _postedLengths[slot] = length;
            System.Array.Copy(Packet, 0, _posted, slot * Gatt.PacketBytes, length);
        }
    }

    public void PostReply(int command, Outcome outcome, int detail)
    {
        Packet[0] = (byte)PacketKind.Reply;
        Packet[1] = (byte)command;
        Packet[2] = (byte)outcome;
        Bytes.Put32(Packet, 3, detail);
        Post(7);
    }

    public void SendPosted()
    {
        for (; _firstPosted < _endPosted; _firstPosted++)
        {
            int slot = _firstPosted % PostedPackets;
            System.Array.Copy(_posted, slot * Gatt.PacketBytes, Packet, 0, Gatt.PacketBytes);
            if (!Send(_postedLengths[slot]))
            {
                return;
            }
        }
    }

    private void Pause()
    {
        Failures++;
        Allowance = 0;
        _pauseTicks = PauseTicks;
    }
}
