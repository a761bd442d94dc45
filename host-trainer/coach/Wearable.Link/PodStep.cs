using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Link;

/// <summary>A step as one pod told it, on the phone's clock.</summary>
/// <param name="Record">The pod's own bytes, which are what is stored.</param>
/// <param name="TimeS">The contact, in Unix seconds. NaN if that start of the pod never had its clock compared with ours.</param>
internal sealed record PodStep(Site Site, double TimeS, byte[] Record, Step Step)
{
    public const int ShapePoints = 31;

    private float[]? _shapeBw;

    /// <summary>The leg's pod that a sacrum's step was joined with. <see cref="Step"/> is then the joined model's.</summary>
    public Site? JoinedWith { get; init; }

    /// <summary>A pod on the wrong leg has corrected for that, so that flag alone is no reason to leave its steps out.</summary>
    public bool IsDoubtful => (Step.Flags & ~StepFlags.WrongLeg) != StepFlags.None;

    /// <summary>Its site, or the same on the other leg if it has found itself there.</summary>
    public Site WornAt => (Step.Flags & StepFlags.WrongLeg) == 0 ? Site : Site switch
    {
        Site.LeftShank => Site.RightShank,
        Site.RightShank => Site.LeftShank,
        Site.LeftFoot => Site.RightFoot,
        Site.RightFoot => Site.LeftFoot,
        _ => Site,
    };

    /// <summary>The time that the step stands for: half a stride at the sacrum, and a whole one on a leg.</summary>
    public double SpanS => Step.CadenceStepsPerMinute > 0 ? (Site == Site.Sacrum ? 60 : 120) / Step.CadenceStepsPerMinute : 0;

    /// <summary>The vertical force at even points from contact to toe-off, so that steps can be averaged. Null if none.</summary>
    public float[]? ShapeBw => _shapeBw ??= Step.Has(Quantity.ForceZ) && Step.SampleCount > 1 ? Resample() : null;

    private float[] Resample()
    {
        float[] shapeBw = new float[ShapePoints], forceBw = Step.ForceZBw;
        for (int point = 1; point < ShapePoints - 1; point++)
        {
            float position = (Step.ContactTimeS * point / (ShapePoints - 1) - Step.ContactLeadS) / Math.Max(Step.SampleS, 1e-6f);
            position = Math.Clamp(position, 0, Step.SampleCount - 1.001f);
            int before = (int)position;
            shapeBw[point] = forceBw[before] + (forceBw[before + 1] - forceBw[before]) * (position - before);
        }

        return shapeBw;
    }
}
