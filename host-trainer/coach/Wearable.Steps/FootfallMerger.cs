using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Steps;

/// <summary>
/// Makes footfalls of the steps of an athlete's pods, and gives each stride to the step that began it. Each pod reports at its
/// own moment and fills its own gaps, so steps may come in any order: the footfalls are those that the order of time gives.
/// </summary>
/// <param name="fusion">Null will do for a single pod.</param>
internal sealed class FootfallMerger(StepFusion? fusion)
{
    public const double LongestStrideS = 3;

    /// <summary>A step changes no footfall that is older than it by more than this.</summary>
    public const double ReachS = LongestStrideS + 5 * SameWalkingContactS;

    // Two pods' contacts this close together are the same one: about a third of a step.
    private const double SameContactS = 0.1, SameWalkingContactS = 0.2;
    private const double StrideTolerance = 0.15;

    // Both in the order of time. Each footfall holds the next few of the steps.
    private readonly List<FinishedStep> _steps = [];
    private readonly List<Footfall> _footfalls = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Footfall> Footfalls => _footfalls;

    /// <summary>Those of <see cref="Footfalls"/>, oldest first.</summary>
    public IReadOnlyList<FinishedStep> PodSteps => _steps;

    /// <summary>A row for each footfall, as soon as no later step can change it. So it takes little memory.</summary>
    /// <param name="steps">In the order of time.</param>
    public static IEnumerable<FinishedStep> Rows(IEnumerable<FinishedStep> steps, StepFusion? fusion)
    {
        Footfall? previous = null;
        foreach (Footfall footfall in Merge(steps, fusion))
        {
            yield return footfall.RowAfter(previous);
            previous = footfall;
        }
    }

    /// <summary>Returns the footfall that the step is now part of.</summary>
    /// <param name="step">With a time.</param>
    public Footfall Add(FinishedStep step)
    {
        int place = _steps.Count;
        while (place > 0 && Follows(_steps[place - 1], step))
        {
            place--;
        }

        Insert(place, step);
        LinkStrides(place);
        return _footfalls[Locate(place).Footfall];
    }

    /// <summary>Gives up the oldest footfall, unless it is still within reach of the newest step.</summary>
    public Footfall? TakeSettled() =>
        _footfalls is [var oldest, ..] && oldest.Lead.ContactS < _steps[^1].ContactS - ReachS ? TakeOldest() : null;

    public Footfall TakeOldest()
    {
        Footfall oldest = _footfalls[0];
        _footfalls.RemoveAt(0);
        _steps.RemoveRange(0, oldest.PodSteps.Count);
        return oldest;
    }

    private static IEnumerable<Footfall> Merge(IEnumerable<FinishedStep> steps, StepFusion? fusion)
    {
        var merger = new FootfallMerger(fusion);
        foreach (FinishedStep step in steps)
        {
            merger.Add(step);
            while (merger.TakeSettled() is { } settled)
            {
                yield return settled;
            }
        }

        foreach (Footfall footfall in merger.Footfalls)
        {
            yield return footfall;
        }
    }

    private static bool Follows(FinishedStep step, FinishedStep other) =>
        step.ContactS > other.ContactS || (step.ContactS == other.ContactS && step.Site > other.Site);

    private static bool IsSameContact(FinishedStep first, FinishedStep second) =>
        second.ContactS - first.ContactS <= (first.Gait == Gait.Walk ? SameWalkingContactS : SameContactS);

    private static bool IsStride(FinishedStep start, FinishedStep end) =>
        end.ContactS - start.ContactS < LongestStrideS
        && Math.Abs(end.ContactS - end.EndedStrideTimeS - start.ContactS) < StrideTolerance * end.EndedStrideTimeS;

    // Groups the steps anew from the footfall before the new one, until a footfall begins where one did before.
    private void Insert(int place, FinishedStep step)
    {
        (int index, int first) = place == 0 ? (0, 0) : Locate(place - 1);
        _steps.Insert(place, step);
        int count = CountOfOneContact(first);
        if (first + count == place && count == _footfalls[index].PodSteps.Count)
        {
            (index, first) = (index + 1, place);
        }

        // Where the steps of the old footfalls that are left begin, now that there is one more.
        int oldFirst = first + 1;
        while (first <= place || first != oldFirst)
        {
            count = CountOfOneContact(first);
            _footfalls.Insert(index++, new Footfall(_steps.GetRange(first, count), fusion));
            first += count;
            while (index < _footfalls.Count && (oldFirst < first || oldFirst <= place))
            {
                oldFirst += _footfalls[index].PodSteps.Count;
                _footfalls.RemoveAt(index);
            }
        }
    }

    private int CountOfOneContact(int first)
    {
        FinishedStep lead = _steps[first];
        int end = first + 1;
        for (; end < _steps.Count && IsSameContact(lead, _steps[end]) && Agrees(first, end); end++)
        {
            lead = _steps[end].Site < lead.Site ? _steps[end] : lead;
        }

        return end - first;
    }

    // A leg's pod knows its side, where the sacrum can only infer it.
    private bool Agrees(int first, int place)
    {
        FinishedStep step = _steps[place];
        for (int at = first; at < place; at++)
        {
            FinishedStep other = _steps[at];
            if (other.Site == step.Site || (other.Site != Site.Sacrum && step.Site != Site.Sacrum && other.Side != step.Side))
            {
                return false;
            }
        }

        return true;
    }

    // A stride begins at one of the two steps of the same pod before its end. So a new step matters to two before and one after.
    private void LinkStrides(int place)
    {
        List<int> own = Neighbours(place, -1);
        own.Reverse();
        int middle = own.Count;
        own.Add(place);
        own.AddRange(Neighbours(place, 1));
        for (int start = Math.Max(0, middle - 2); start <= middle + 1 && start < own.Count; start++)
        {
            FinishedStep? end = Spans(start, start + 2) ? _steps[own[start + 2]]
                : Spans(start, start + 1) && !Spans(start - 1, start + 1) ? _steps[own[start + 1]]
                : null;
            Replace(own[start], _steps[own[start]].WithStrideEndedBy(end));
        }

        bool Spans(int start, int end) => start >= 0 && end < own.Count && IsStride(_steps[own[start]], _steps[own[end]]);
    }

    // The places of the same pod's next three steps, one way.
    private List<int> Neighbours(int place, int way)
    {
        List<int> places = [];
        for (int at = place + way; at >= 0 && at < _steps.Count && places.Count < 3; at += way)
        {
            if (_steps[at].Site == _steps[place].Site)
            {
                places.Add(at);
            }
        }

        return places;
    }

    private void Replace(int place, FinishedStep step)
    {
        if (!ReferenceEquals(step, _steps[place]))
        {
            int index = Locate(place).Footfall;
            (_steps[place], _footfalls[index]) = (step, _footfalls[index].With(step));
        }
    }

    // From the end, where nearly all steps arrive.
    private (int Footfall, int FirstStep) Locate(int place)
    {
        (int index, int first) = (_footfalls.Count, _steps.Count);
        while (first > place)
        {
            first -= _footfalls[--index].PodSteps.Count;
        }

        return (index, first);
    }
}
