namespace Wearable.Simulation.Chips;

/// <summary>The bytes that a BHI160 has announced with its interrupt, and the window through which the host reads them.</summary>
internal sealed class Bhi160Transfer
{
    public const int WindowBytes = 50;

    /// <summary>Assumed: the firmware needs a quarter of a millisecond before it announces more.</summary>
    private const int PauseTicks = 8;

    private readonly List<byte> _bytes = [];
    private int _pageStart, _causes;
    private long _earliestTicks;

    public Bhi160Events Ordinary { get; } = new(isWakeUp: false);

    public Bhi160Events WakeUp { get; } = new(isWakeUp: true);

    /// <summary>The strict reading: it does not count down, and is still there when the transfer is over.</summary>
    public int AnnouncedBytes { get; private set; }

    /// <summary>The interface control register. None of its bits clears itself.</summary>
    public int Control { get; private set; }

    public int InterruptStatus => _causes | (((_causes & 0x0E) != 0 && WakeUpMayInterrupt)
        || ((_causes & 0x70) != 0 && OrdinaryMayInterrupt) ? 1 : 0);

    private bool WakeUpMayInterrupt => (Control & 0x08) == 0;

    private bool OrdinaryMayInterrupt => (Control & 0xA0) == 0;

    public void SetControl(int value, long ticks)
    {
        int raised = value & ~Control;
        Control = value;
        if ((raised & 0x02) != 0)
        {
            End(ticks);
            AnnouncedBytes = 0;
        }

        // Only the number changes: no transfer starts or grows, so a host that reads this many gets padding.
        if ((raised & 0x04) != 0)
        {
            AnnouncedBytes = Math.Max(_bytes.Count - _pageStart, 0) + Ordinary.CountBytes + WakeUp.CountBytes;
        }
    }

    public void BeginIfDue(long ticks)
    {
        if (_bytes.Count > 0 || ticks < _earliestTicks || (Control & 0x02) != 0)
        {
            return;
        }

        _causes = (WakeUpMayInterrupt && WakeUp.DueTicks <= ticks ? WakeUp.Cause << 1 : 0)
            | (OrdinaryMayInterrupt && Ordinary.DueTicks <= ticks ? Ordinary.Cause << 4 : 0);
        if (_causes == 0)
        {
            return;
        }

        WakeUp.MoveTo(_bytes);
        Ordinary.MoveTo(_bytes);
        while (_bytes.Count % 4 != 0)
        {
            _bytes.Add(0);
        }

        AnnouncedBytes = _bytes.Count;
        _causes = _bytes.Count == 0 ? 0 : _causes;
    }

    /// <summary>The page turns at its last register, so a host that resumes in the wrong place repeats or skips bytes.</summary>
    public byte Read(int register, long ticks)
    {
        int position = _pageStart + register;
        if (position >= _bytes.Count)
        {
            return 0;
        }

        byte value = _bytes[position];
        if (position == _bytes.Count - 1)
        {
            End(ticks);
        }
        else if (register == WindowBytes - 1)
        {
            _pageStart += WindowBytes;
        }

        return value;
    }

    private void End(long ticks)
    {
        _bytes.Clear();
        (_pageStart, _causes, _earliestTicks) = (0, 0, ticks + PauseTicks);
    }
}
