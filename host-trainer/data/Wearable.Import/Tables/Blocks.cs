namespace Wearable.Import.Tables;

/// <summary>A list that grows without copying, so a long file takes little more memory than its numbers.</summary>
internal sealed class Blocks<T>
{
    private const int LargestBlock = 1 << 16;

    private readonly List<T[]> _full = [];
    private T[] _last = [];
    private int _used;

    public void Add(T value)
    {
        if (_used == _last.Length)
        {
            _full.Add(_last);
            (_last, _used) = (new T[Math.Clamp(2 * _used, 16, LargestBlock)], 0);
        }

        _last[_used++] = value;
    }

    /// <summary>The first values, leaving the list empty.</summary>
    public T[] Take(int count)
    {
        var all = new T[count];
        int at = 0;
        foreach (T[] block in _full.Append(_last))
        {
            int length = Math.Min(block.Length, count - at);
            Array.Copy(block, 0, all, at, length);
            at += length;
        }

        _full.Clear();
        (_last, _used) = ([], 0);
        return all;
    }
}
