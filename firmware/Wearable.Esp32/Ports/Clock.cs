using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

/// <summary>
/// The microsecond timer, started from the time of day. The timer alone restarts after deep sleep; the time of day alone
/// is a struct, which would be allocated for each reading.
/// </summary>
internal sealed class Clock : IClock
{
    private const long UnixEpochTicks = 621_355_968_000_000_000;
    private const long TicksPerMicrosecond = 10;

    private readonly long _bootMicroseconds;

    public Clock()
    {
        _bootMicroseconds = (DateTime.UtcNow.Ticks - UnixEpochTicks) / TicksPerMicrosecond;
        _bootMicroseconds -= (long)HighResTimer.GetCurrent();
        if (_bootMicroseconds < 0)
        {
            _bootMicroseconds = 0;
        }
    }

    // The field must stay on the left: a sum takes its left operand's signedness, and the timer's is unsigned.
    public long Microseconds() => _bootMicroseconds + (long)HighResTimer.GetCurrent();

    // -1 would mean for ever.
    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds < 0 ? 0 : milliseconds);
}
