using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Link;

/// <summary>One contact of one foot, with what each of the athlete's pods said of it.</summary>
internal sealed class Footfall(PodStep first)
{
    /// <summary>At most one a site, the sacrum's first.</summary>
    public List<PodStep> Steps { get; } = [first];

    /// <summary>The best single pod's step: the sacrum's, whose force is the more accurate, or else a leg's.</summary>
    public PodStep Lead => Steps[0];

    /// <summary>The sacrum's and the leg's model together. It keeps the sacrum's time and stride.</summary>
    public PodStep? Joined { get; private set; }

    /// <summary>What the page shows. A leg's doubts are not allowed to spoil a step that the sacrum is sure of.</summary>
    public PodStep Shown => Joined is not null && (!Joined.IsDoubtful || Lead.IsDoubtful) ? Joined : Lead;

    public double TimeS => Lead.TimeS;

    /// <summary>A leg's pod knows its side, where the sacrum can only infer it.</summary>
    public Side Side => Steps[^1].Step.Side;

    public bool CanTake(PodStep step) => Steps.TrueForAll(
        other => other.Site != step.Site
            && (other.Site == Site.Sacrum || step.Site == Site.Sacrum || other.Step.Side == step.Step.Side));

    public void Take(PodStep step) => Steps.Insert(step.Site < Lead.Site ? 0 : Steps.Count, step);

    /// <summary>Sets <see cref="Joined"/>, unless it returns null.</summary>
    /// <param name="previous">Of the footfall before. Only the flight time needs it.</param>
    public JoinedStep? Join(StepJoiner joiner, JoinedStep? previous = null)
    {
        Step sacrum = Lead.Step;
        for (int leg = 1; Lead.Site == Site.Sacrum && leg < Steps.Count; leg++)
        {
            if (joiner.Join(sacrum, Steps[leg].Step, previous) is { Step: var step } joined)
            {
                (step.StrideLengthM, step.SpeedMps) = (sacrum.StrideLengthM, sacrum.SpeedMps);
                Joined = new PodStep(Site.Sacrum, TimeS, Lead.Record, step) { JoinedWith = Steps[leg].Site };
                return joined;
            }
        }

        return null;
    }
}
