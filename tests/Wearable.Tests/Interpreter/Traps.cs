namespace Wearable.Tests.Interpreter;

/// <summary>Code that the IL check must reject, and some that it must let through. None of it is run.</summary>
internal static class Traps
{
    public static readonly int FromAnotherClass = Later.Value + 1;

    public interface IWithBody
    {
        int DefaultMethod() => 1;
    }

    public static int GenericClass() => new List<int>().Count;

    public static T GenericMethod<T>(T value) => value;

    public static int GenericDelegate(Func<int> get) => get();

    public static int Rectangular() => (new int[2, 3])[1, 1];

    public static int StackAllocated(int count)
    {
        Span<int> values = stackalloc int[count];
        return values.Length;
    }

    public static int UnsignedCast(uint value) => (int)value >> 3;

    public static long ByteToLong(byte[] bytes, long factor) => ((long)bytes[0] * factor) >> 8;

    public static long LargeLiteral(long factor) => (3000000000L * factor) >> 8;

    public static int Checked(int value) => checked(value + 1);

    public static double UsesMath(double value) => Math.Sqrt(value);

    public static void MixedCopy(byte[] bytes, short[] shorts) => Array.Copy(bytes, 0, shorts, 1, bytes.Length - 1);

    public static string EnumName(Colour colour) => colour.ToString();

    public static int StructValue(Point point) => point.X;

    public static bool BlankStrings(int count, string name) => (new string[count])[0] == name;

    public static string[] HalfFilledStrings(string name) => [name, null, name];

    public static void ClearedStrings(string[] names) => Array.Clear(names, 0, 1);

    public static string SafeStrings(string name, bool isLong) => name + 1 + (isLong ? name : "") + "." + name + "!";

    public static long SafeWidening(byte[] bytes, long factor)
    {
        int value = bytes[0] | bytes[1] << 8;
        return (factor * value) >> 8;
    }

    public static void SafeCopy(short[][] rows, short[] row, int count) => Array.Copy(rows[count], count + 1, row, 0, count * 2);

    public enum Colour
    {
        Red,
    }

    public readonly record struct Point(int X);

    private static class Later
    {
        public static readonly int Value = Environment.TickCount;
    }
}
