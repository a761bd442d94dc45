namespace Wearable.Recordings.Signals;

internal static class Stretches
{
    /// <summary>Each unbroken run of rows for which something holds; its end is the first row for which it does not.</summary>
    public static IEnumerable<(int Start, int End)> Where(int count, Func<int, bool> holds)
    {
        for (int row = 0, start = -1; row <= count; row++)
        {
            bool isInside = row < count && holds(row);
            if (start >= 0 && !isInside)
            {
                yield return (start, row);
            }

            start = !isInside ? -1 : start < 0 ? row : start;
        }
    }
}
