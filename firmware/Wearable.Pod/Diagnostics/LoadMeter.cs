namespace Wearable.Pod.Diagnostics;

/// <summary>How much of its time the pod's own thread works. The radio's handlers are left out.</summary>
internal sealed class LoadMeter
{
    /// <summary>Of the last interval, and of the busiest since the start.</summary>
    public int Percent, HighestPercent;
    public int LongestTickMicroseconds;

    private int _busyMicroseconds;

    public void AddTick(int microseconds)
    {
        _busyMicroseconds += microseconds;
        if (microseconds > LongestTickMicroseconds)
        {
            LongestTickMicroseconds = microseconds;
        }
    }

    public void EndInterval(long microseconds)
    {
        Percent = (int)((100L * _busyMicroseconds + microseconds / 2) / microseconds);
        HighestPercent = Percent > HighestPercent ? Percent : HighestPercent;
        _busyMicroseconds = 0;
    }

    public void Clear() => _busyMicroseconds = LongestTickMicroseconds = HighestPercent = 0;
}
