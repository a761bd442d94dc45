using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>Takes a contact and a toe-off from step periods to the sensor's samples.</summary>
internal static class StepEvents
{
    // In step periods: far outside anyone's, yet such that a step has a few samples and fits its arrays.
    private const float EarliestContact = -0.6f, LatestContact = 0.3f, ShortestStance = 0.24f, LongestStance = 1.55f;

    /// <summary>Returns false, and places nothing, if either event is unknown.</summary>
    public static bool Place(Step step, StepWindow window, float contact, float toeOff)
    {
        if (contact == Step.Unknown || toeOff == Step.Unknown)
        {
            return false;
        }

        float stance = toeOff - contact;
        if (contact < EarliestContact || contact > LatestContact || stance < ShortestStance || stance > LongestStance)
        {
            step.Flags |= StepFlags.Unfamiliar;
            contact = Scalar.Clamp(contact, EarliestContact, LatestContact);
            toeOff = contact + Scalar.Clamp(stance, ShortestStance, LongestStance);
        }

        float contactSamples = window.AnchorFraction + contact * window.PeriodSamples;
        float toeOffSamples = window.AnchorFraction + toeOff * window.PeriodSamples;
        int first = Scalar.Floor(contactSamples) + 1;
        step.FirstSample = window.AnchorSample + first;
        step.SampleCount = Scalar.Floor(toeOffSamples) - first + 1;
        step.ContactLeadS = (first - contactSamples) * step.SampleS;
        step.ContactTimeS = (toeOffSamples - contactSamples) * step.SampleS;
        step.Embedding.AnchorAfterContactS = (window.AnchorFraction - contactSamples) * step.SampleS;
        return true;
    }
}
