namespace Wearable.Link;

/// <summary>
/// Merges the steps of an athlete's pods into one row of footfalls. Steps may come in any order, since each pod reports at
/// its own moment and fills its own gaps. Only the newest footfalls are kept.
/// </summary>
/// <param name="capacity">How many.</param>
internal sealed class Timeline(int capacity)
{
    private readonly List<Footfall> _footfalls = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Footfall> Footfalls => _footfalls;

    /// <summary>Returns the footfall that the step has joined or begun. A step without a time stands alone, outside.</summary>
    public Footfall Add(PodStep step)
    {
        if (double.IsNaN(step.TimeS))
        {
            return new Footfall(step);
        }

        int place = _footfalls.Count;
        while (place > 0 && _footfalls[place - 1].TimeS > step.TimeS)
        {
            place--;
        }

        (double beforeS, double afterS) = (Distance(place - 1, step), Distance(place, step));
        if (Math.Min(beforeS, afterS) <= StepJoiner.SameContactS)
        {
            Footfall same = _footfalls[beforeS <= afterS ? place - 1 : place];
            same.Take(step);
            return same;
        }

        var footfall = new Footfall(step);
        _footfalls.Insert(place, footfall);
        _footfalls.RemoveRange(0, _footfalls.Count > capacity ? 1 : 0);
        return footfall;
    }

    private double Distance(int index, PodStep step) =>
        index >= 0 && index < _footfalls.Count && _footfalls[index].CanTake(step)
            ? Math.Abs(_footfalls[index].TimeS - step.TimeS)
            : double.PositiveInfinity;
}
