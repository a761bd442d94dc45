using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Link;

namespace Wearable.Coaching.Steps;

/// <summary>Steps whose partner has not come yet. A pod that is out of range may bring it minutes later.</summary>
internal sealed class WaitingRoom
{
    /// <summary>About six minutes of an athlete's running. The oldest give way.</summary>
    public const int MostSteps = 1000;

    private readonly List<StoredStep> _steps = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<StoredStep> Steps => _steps;

    public void Add(StoredStep step)
    {
        _steps.Insert(FirstFrom(step.TimeS), step);
        _steps.RemoveRange(0, _steps.Count > MostSteps ? 1 : 0);
    }

    /// <summary>Returns true if a new step's partner was here and their footfall is now joined. Otherwise it waits.</summary>
    public bool Join(Footfall footfall, PodStep step, StepJoiner joiner)
    {
        if (footfall.Joined is not null || !joiner.Knows(step.Step.Embedding))
        {
            return false;
        }

        int at = FirstFrom(step.TimeS - StepJoiner.SameContactS);
        for (; at < _steps.Count && _steps[at].TimeS <= step.TimeS + StepJoiner.SameContactS; at++)
        {
            StoredStep other = _steps[at];
            if (other.Site == Site.Sacrum == (step.Site == Site.Sacrum))
            {
                continue;
            }

            // The timeline has let an old partner go.
            if (!footfall.Steps.Exists(each => each.Site == other.Site)
                && other.DecodeIfSound() is { } old && footfall.CanTake(old))
            {
                footfall.Take(old);
            }

            if (footfall.Join(joiner) is not null)
            {
                _steps.RemoveAt(at);
                return true;
            }
        }

        Add(StoredStep.Of(0, step));
        return false;
    }

    private int FirstFrom(double timeS)
    {
        (int low, int high) = (0, _steps.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _steps[middle].TimeS < timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
