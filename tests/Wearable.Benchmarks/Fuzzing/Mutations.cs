namespace Wearable.Benchmarks.Fuzzing;

/// <summary>Damage to binary inputs.</summary>
internal static class Mutations
{
    private static readonly byte[][] Extremes =
    [
        [0], [1], [0x7F], [0x80], [0xFF], [0, 0], [0xFF, 0x7F], [0, 0x80], [0xFF, 0xFF],
        .. new[] { 0, -1, int.MaxValue, int.MaxValue - 1, int.MinValue }.Select(BitConverter.GetBytes),
        .. new[] { float.NaN, float.PositiveInfinity, float.MaxValue, 1e-30f, 1e6f, -1 }.Select(BitConverter.GetBytes),
        .. new[] { double.NaN, double.NegativeInfinity, 1e300, 0 }.Select(BitConverter.GetBytes),
    ];

    /// <summary>Changes in place, and now and then a piece cut off, cut out or repeated.</summary>
    /// <param name="headBytes">Half of the changes are within so many of the start, where a header is.</param>
    public static byte[] OfBytes(byte[] sound, Random random, int headBytes = int.MaxValue)
    {
        byte[] bytes = InPlace(sound, random, headBytes);
        int from = random.Next(bytes.Length + 1), to = Math.Min(bytes.Length, from + random.Next(1 << random.Next(10)));
        return random.Next(16) switch
        {
            0 => bytes[..from],
            1 => [.. bytes[..from], .. bytes[to..]],
            2 => [.. bytes[..to], .. bytes[from..]],
            _ => bytes,
        };
    }

    public static byte[] InPlace(byte[] sound, Random random, int headBytes = int.MaxValue)
    {
        byte[] bytes = [.. sound];
        for (int left = 1 + random.Next(1 << random.Next(5)); left > 0 && bytes.Length > 0; left--)
        {
            int at = random.Next(random.Next(2) == 0 ? Math.Min(headBytes, bytes.Length) : bytes.Length);
            byte[] change = random.Next(6) switch
            {
                0 => [(byte)(bytes[at] ^ 1 << random.Next(8))],
                1 => [(byte)(bytes[at] + random.Next(-2, 3))],
                2 => [(byte)random.Next(256)],
                3 => [.. sound.Skip(random.Next(sound.Length)).Take(random.Next(1, 22))],
                _ => random.Pick(Extremes),
            };
            change.AsSpan(0, Math.Min(change.Length, bytes.Length - at)).CopyTo(bytes.AsSpan(at));
        }

        return bytes;
    }

    public static T Pick<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
