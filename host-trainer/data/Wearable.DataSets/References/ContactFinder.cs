using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.DataSets.References;

/// <summary>Finds whole contacts in a measured vertical force, for trials that list none.</summary>
internal static class ContactFinder
{
    private const double NoiseCutoffHz = 50;
    private const float LeastPeakBw = 0.6f;
    private const double ShortestS = 0.06;

    public static IEnumerable<Contact> Find(EvenSignal verticalBw, Side side)
    {
        float[] force = verticalBw.LowPass(NoiseCutoffHz, order: 2).Values;
        double contactS = double.NaN;
        float peakBw = 0;
        for (int index = 1; index < force.Length; index++)
        {
            float before = force[index - 1] - Step.ContactThresholdBw, after = force[index] - Step.ContactThresholdBw;
            double crossingS = verticalBw.StartS + (index - (double)after / (after - before)) / verticalBw.RateHz;
            if (float.IsNaN(after))
            {
                contactS = double.NaN;
            }
            else if (before <= 0 && after > 0)
            {
                (contactS, peakBw) = (crossingS, 0);
            }
            else if (before > 0 && after <= 0 && peakBw > LeastPeakBw && crossingS - contactS > ShortestS)
            {
                yield return new Contact(side, contactS, crossingS);
            }

            peakBw = Math.Max(peakBw, force[index]);
        }
    }
}
