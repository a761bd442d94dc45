using Wearable.Core;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>The vertical force of a stance, at even points from contact to toe-off, so that steps can be averaged.</summary>
internal sealed record StanceCurve(float[] ForceBw, double ContactTimeS, bool IsFlagged = false, double Confidence = double.NaN)
{
    public const int Points = 31;

    /// <summary>Null without a step, or if it has no vertical force.</summary>
    public static StanceCurve? Of(FinishedStep? step)
    {
        if (step?[Quantity.ForceZ] is not { Length: > 1 } samplesBw)
        {
            return null;
        }

        float[] forceBw = new float[Points];
        float contactTimeS = (float)step[StepMetric.ContactTime], leadS = step.ContactLeadS;
        float sampleS = Math.Max(step.SampleS, 1e-6f);
        for (int point = 1; point < Points - 1; point++)
        {
            float position = Math.Clamp((contactTimeS * point / (Points - 1) - leadS) / sampleS, 0, samplesBw.Length - 1.001f);
            int before = (int)position;
            forceBw[point] = samplesBw[before] + (samplesBw[before + 1] - samplesBw[before]) * (position - before);
        }

        return new StanceCurve(forceBw, contactTimeS, step.IsDoubtful, step[StepMetric.Confidence]);
    }
}
