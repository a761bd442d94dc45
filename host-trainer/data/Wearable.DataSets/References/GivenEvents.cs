using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.DataSets.References;

/// <summary>Gives a window the lab's events instead of the detector's, which are poor on a short trial.</summary>
internal sealed class GivenEvents(ImuStream stream, IEnumerable<Contact> contacts) : IWindowListener
{
    private const double MatchedWithinPeriods = 0.35;

    public void OnWindow(StepWindow window)
    {
        double anchorS = stream.TimeS(window.AnchorSample + (double)window.AnchorFraction);
        double periodS = window.PeriodSamples * Imu.SampleS, ownS = anchorS + window.Contact * periodS;
        if (contacts.FirstOrDefault(listed => Math.Abs(listed.ContactS - ownS) < MatchedWithinPeriods * periodS) is { } contact
            && contact.ToeOffS > contact.ContactS)
        {
            window.Contact = (float)((contact.ContactS - anchorS) / periodS);
            window.ToeOff = (float)((contact.ToeOffS - anchorS) / periodS);
        }
    }
}
