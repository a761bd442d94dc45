using System;

namespace Wearable.Core.Tables;

/// <summary>Reads a table's little-endian fields in order, and refuses any that is out of bounds or out of range.</summary>
internal sealed class TableCursor(byte[] bytes, int start, int end)
{
    private int _position = start;

    public int Remaining => end - _position;

    public static void Require(bool rule, string reason)
    {
        if (!rule)
        {
            throw new TableException(TableFault.Invalid, reason);
        }
    }

    public static int Int32At(byte[] bytes, int at) => bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;

    public int Byte(string field, int low, int high) => InRange(bytes[Take(1)], field, low, high);

    public int Int16(string field, int low, int high)
    {
        int at = Take(2);
        return InRange((short)(bytes[at] | bytes[at + 1] << 8), field, low, high);
    }

    /// <summary>A float from 0 to 2²⁰, so that no product on the way to an output can be infinite.</summary>
    public float Scale()
    {
        // Checked as bits: the interpreter compares NaN wrongly.
        const int LargestBits = (127 + 20) << 23;
        int at = Take(4);
        int bits = Int32At(bytes, at);
        Require(bits >= 0 && bits <= LargestBits, "a scale is negative, too large or not a number");
        return BitConverter.ToSingle(bytes, at);
    }

    public byte[] Bytes(int count)
    {
        int at = Take(count);
        byte[] copy = new byte[count];
        Array.Copy(bytes, at, copy, 0, count);
        return copy;
    }

    /// <summary>Fills part of an array with signed numbers of 8 or 16 bits; returns the sum of their magnitudes.</summary>
    public int Signed(short[] values, int first, int count, int bits)
    {
        byte[] source = bytes;
        int size = bits / 8, at = Take(count * size);
        int sum = 0;
        for (int index = first, last = first + count; index < last; index++, at += size)
        {
            int value = bits == 8 ? (sbyte)source[at] : (short)(source[at] | source[at + 1] << 8);
            values[index] = (short)value;
            sum += value < 0 ? -value : value;
        }

        return sum;
    }

    private static int InRange(int value, string field, int low, int high)
    {
        if (value < low || value > high)
        {
            throw new TableException(TableFault.Invalid, "its " + field + " is " + value + ", outside " + low + " to " + high);
        }

        return value;
    }

    private int Take(int count)
    {
        Require(count <= Remaining, "its contents run past its end");
        _position += count;
        return _position - count;
    }
}
