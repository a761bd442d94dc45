namespace Wearable.Pod.Power;

/// <summary>The battery's level, smoothed: the radio's bursts pull single readings down.</summary>
internal sealed class Battery(Supply supply)
{
    /// <summary>Both are -1 if no battery is seen.</summary>
    public int Percent = -1, Millivolts = -1;

    private const int LowPercent = 15, EmptyPercent = 2, LeastReadings = 10;
    private const float Smoothing = 0.1f;

    // A cell's protection has cut it off above this, so a lower reading means that none is wired.
    private const int AbsentMillivolts = 2300;

    // Some minutes from the end, which is what it takes to save a full log without disturbing the run.
    private const int ReserveMillivolts = 3600;

    private float _levelMillivolts;
    private int _readings, _misses;

    public bool IsLow => Percent >= 0 && Percent <= LowPercent;

    /// <summary>Whether the cell could be nearly flat, were the gauge as wrong as it may be.</summary>
    public bool MayFailSoon => Percent >= 0 && 100 * Millivolts <= (100 + supply.ErrorPercent) * ReserveMillivolts;

    /// <summary>Time to sleep, before the cell is harmed.</summary>
    public bool IsEmpty => _readings >= LeastReadings && SeemsEmpty;

    /// <summary>For a pod that goes back to sleep before it has enough readings for <see cref="IsEmpty"/>.</summary>
    public bool SeemsEmpty => Percent >= 0 && Percent <= EmptyPercent;

    public void Measure()
    {
        int reading = supply.CellMillivolts();
        _misses = reading < 0 ? _misses + 1 : 0;
        if (reading >= AbsentMillivolts)
        {
            _readings++;
            _levelMillivolts = _readings == 1 ? reading : _levelMillivolts + (reading - _levelMillivolts) * Smoothing;
            Millivolts = (int)(_levelMillivolts + 0.5f);
            Percent = BatteryCurve.Percent(Millivolts);
        }
        else if (reading >= 0 || _misses >= LeastReadings)
        {
            _readings = 0;
            Percent = -1;
            Millivolts = -1;
        }
    }
}
