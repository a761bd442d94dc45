namespace Wearable.Pod;

/// <summary>Little-endian numbers in byte arrays, in signed arithmetic, which the interpreter gets right.</summary>
internal static class Bytes
{
    public static int UInt16(byte[] bytes, int at) => bytes[at] | bytes[at + 1] << 8;

    public static int Int32(byte[] bytes, int at) => bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;

    public static void Put16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    public static void Put32(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
        bytes[at + 2] = (byte)(value >> 16);
        bytes[at + 3] = (byte)(value >> 24);
    }

    public static void Put48(byte[] bytes, int at, long value)
    {
        Put32(bytes, at, (int)value);
        Put16(bytes, at + 4, (int)(value >> 32));
    }
}
