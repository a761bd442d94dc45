using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Scoring;

/// <summary>Pairs a replay with the lab's steps in one gait, by the rules in docs/accuracy.md.</summary>
internal sealed class StepScorer(Replay replay, Reference reference, Gait gait)
{
    private const double SkippedStartS = 1.5, SkippedEndS = 0.5;
    private const double FoundWithinS = 0.1;

    // A longer wait for the next listed contact means that one is not listed.
    private const double LongestFlightS = 0.3;

    private readonly ImuStream _stream = replay.Stream;

    // Running with both feet in view is scored on the force under both feet, flight included; joints, and all else, on one
    // leg's stance.
    private bool ScoresWholeSteps => Sites.SeesBothFeet(replay.View) && GaitProfile.Of(gait).HasFlight;

    private List<Contact> Contacts => [.. reference.ContactsSeenFrom(replay.View)];

    /// <summary>Whether a span is clear of the ends of a recording, which are not scored. Its end may be unknown.</summary>
    public static bool Counts(ImuStream stream, double startS, double endS)
    {
        double lastS = stream.TimeS(stream.Count - 1) - SkippedEndS;
        return startS >= stream.StartS + SkippedStartS && startS <= lastS && !(endS > lastS);
    }

    public List<ScoredStep> Score()
    {
        Quantity[] given = replay.Models.GetValueOrDefault(gait)?.Curves ?? [];
        Dictionary<Quantity, float[]> tracks = ScoresWholeSteps
            ? given.Where(curve => curve <= Quantity.ForceZ)
                .ToDictionary(curve => curve, curve => CurveTrack.Of(replay, Side.Unknown, curve))
            : [];
        double[] reportedS = [.. replay.Steps.Select(step => step.ContactS)];
        return [.. Spans().Select(span =>
        {
            int first = SampleAfter(span.Contact.ContactS);
            FinishedStep? found = Nearest(reportedS, span.Contact.ContactS) is >= 0 and int index ? replay.Steps[index] : null;
            Dictionary<Quantity, CurvePair> curves = [];
            foreach (Quantity curve in given)
            {
                bool isWhole = tracks.ContainsKey(curve);
                double endS = isWhole ? span.EndS : span.Contact.ToeOffS;
                int count = double.IsNaN(endS) ? 0 : SampleAfter(endS) - first;
                Side side = isWhole && reference.Signals.ContainsKey((Side.Unknown, curve)) ? Side.Unknown : span.Contact.Side;
                if (count > 1
                    && reference.OfStance(side, curve, gait)?.Resample(_stream.TimeS(first), Imu.RateHz, count) is { } measured
                    && Array.TrueForAll(measured, float.IsFinite))
                {
                    curves[curve] = new CurvePair(
                        measured, [.. Enumerable.Range(first, count).Select(sample => Estimate(curve, found, sample))]);
                }
            }

            return new ScoredStep(replay, span.Contact, span.EndS, _stream.TimeS(first) - span.Contact.ContactS, curves, found);
        })];

        int SampleAfter(double timeS) => (int)Math.Ceiling((timeS - _stream.StartS) * Imu.RateHz);

        // Force and moments are zero outside the estimated stance. An angle is held at its last value.
        float Estimate(Quantity curve, FinishedStep? found, int sample) =>
            tracks.TryGetValue(curve, out float[]? track) ? (float.IsNaN(track[sample]) ? 0 : track[sample])
            : found?[curve] is not { } values ? 0
            : values.ElementAtOrDefault(
                curve >= Quantity.HipAngle
                    ? Math.Clamp(sample - found.FirstSample, 0, values.Length - 1)
                    : sample - found.FirstSample);
    }

    /// <summary>Reported contacts that fall between two of the lab's in a row, and match neither.</summary>
    public int CountExtra()
    {
        List<Contact> contacts = Contacts;
        double[] measuredS = [.. contacts.Select(contact => contact.ContactS)];
        return replay.Steps.Count(step =>
            step.ContactS > _stream.StartS + SkippedStartS
            && Nearest(measuredS, step.ContactS) < 0
            && ~Array.BinarySearch(measuredS, step.ContactS) is var next
            && next > 0
            && next < contacts.Count
            && (Sites.SeesBothFeet(replay.View)
                ? AreInARow(contacts[next - 1], contacts[next])
                : !(Math.Abs(contacts[next - 1].StrideEndS - measuredS[next]) > FoundWithinS)));
    }

    private static bool AreInARow(Contact contact, Contact next) =>
        !(next.ContactS - contact.ToeOffS > LongestFlightS) && (contact.Side == Side.Unknown || contact.Side != next.Side);

    private static int Nearest(double[] timesS, double timeS)
    {
        int after = Array.BinarySearch(timesS, timeS) is var found && found < 0 ? ~found : found;
        return new[] { after - 1, after }
            .Where(index => index >= 0 && index < timesS.Length && Math.Abs(timesS[index] - timeS) <= FoundWithinS)
            .OrderBy(index => Math.Abs(timesS[index] - timeS)).FirstOrDefault(-1);
    }

    private IEnumerable<(Contact Contact, double EndS)> Spans()
    {
        List<Contact> contacts = Contacts;
        var spans = ScoresWholeSteps
            ? contacts.Zip(
                contacts.Skip(1),
                (contact, next) => (contact, endS: AreInARow(contact, next) ? next.ContactS : contact.ToeOffS))
            : contacts.Select(contact => (contact, endS: contact.ToeOffS));
        return spans.Where(span => Counts(_stream, span.contact.ContactS, span.endS));
    }
}
