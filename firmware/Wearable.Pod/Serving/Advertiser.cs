using Wearable.Core.Signals;
using Wearable.Pod.Ports;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Serving;

/// <summary>
/// Keeps the pod in sight. The firmware stops advertising at each attempt to connect, and neither resumes nor tells us if
/// the attempt fails. So while no client is connected, advertising is started again now and then. A client that connects
/// in the few milliseconds before such a start leaves the pod advertising, so that a second could connect too.
/// </summary>
internal sealed class Advertiser(IRadio radio)
{
    public const int IntervalMicroseconds = 15_000_000;

    // Each start leaks memory. This many outlast the cell and leak about 40 kB; a pod on a charger then slows down.
    public const int QuickStarts = 600, SlowIntervalMicroseconds = 600_000_000;

    private long _dueMicroseconds;
    private int _starts;

    public void Start(SettingsStore store, Inbox inbox, long nowMicroseconds)
    {
        // The standard's numbers for the hip, the top of a shoe, and any other place.
        Site site = store.Settings.Site;
        bool isAtHip = site == Site.Sacrum, isOnShoe = site >= Site.LeftFoot;
        radio.Start(store.NameUtf8, isAtHip ? 3 : isOnShoe ? 1 : 0, isAtHip ? 1091 : isOnShoe ? 1090 : 1088, inbox);
        _dueMicroseconds = nowMicroseconds + IntervalMicroseconds;
    }

    /// <summary>Whoever presses the button is probably looking for the pod.</summary>
    public void Hurry() => _dueMicroseconds = 0;

    public void Renew(long nowMicroseconds, bool isConnected)
    {
        if (!isConnected && nowMicroseconds < _dueMicroseconds)
        {
            return;
        }

        if (!isConnected)
        {
            _starts++;
            radio.Advertise();
        }

        _dueMicroseconds = nowMicroseconds + (_starts < QuickStarts ? IntervalMicroseconds : SlowIntervalMicroseconds);
    }
}
