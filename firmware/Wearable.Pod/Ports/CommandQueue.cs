using System;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Ports;

/// <summary>
/// Carries commands from the radio's thread, which adds and clears, to the pod's thread, which takes. A lock would allocate;
/// none is needed, since each counter has one writer.
/// </summary>
internal sealed class CommandQueue(int slots)
{
    private readonly byte[] _bytes = new byte[slots * Gatt.PacketBytes];
    private readonly int[] _lengths = new int[slots];
    private readonly long[] _arrivalMicroseconds = new long[slots];
    private long _added;
    private long _cleared;
    private long _taken;

    /// <summary>When the command last taken arrived.</summary>
    public long TakenMicroseconds;

    /// <summary>False if the queue is full.</summary>
    public bool Add(byte[] command, long arrivalMicroseconds)
    {
        if (_added - _taken >= slots && _added - _cleared >= slots)
        {
            return false;
        }

        int slot = (int)(_added % slots);
        Array.Copy(command, 0, _bytes, slot * Gatt.PacketBytes, command.Length);
        _lengths[slot] = command.Length;
        _arrivalMicroseconds[slot] = arrivalMicroseconds;
        _added++;
        return true;
    }

    public void Clear() => _cleared = _added;

    /// <summary>The oldest command's length, or 0 if there is none.</summary>
    public int Take(byte[] command)
    {
        long next = _taken < _cleared ? _cleared : _taken;
        if (next == _added)
        {
            return 0;
        }

        int slot = (int)(next % slots);
        int length = _lengths[slot];
        long arrivalMicroseconds = _arrivalMicroseconds[slot];
        Array.Copy(_bytes, slot * Gatt.PacketBytes, command, 0, length);

        // Cleared meanwhile: the command was the last client's, and its slot may have been filled again.
        if (next < _cleared)
        {
            return 0;
        }

        TakenMicroseconds = arrivalMicroseconds;
        _taken = next + 1;
        return length;
    }
}
