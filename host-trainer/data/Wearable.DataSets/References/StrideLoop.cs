using Wearable.Core;
using Wearable.Recordings;
using Wearable.Recordings.Signals;

namespace Wearable.DataSets.References;

/// <summary>
/// A walk across two force plates is over before a causal detector has settled. So one stride is cut out at its reference
/// events and repeated. The pod's own code then runs on it unchanged, but it sees a steadier gait than anyone's.
/// </summary>
internal static class StrideLoop
{
    public const double ShortestCausalS = 3;

    private const int Strides = 9, SettlingStrides = 3;

    private const double ShortestStrideS = 0.4;

    // The seam goes into mid-stance, where the signals change least.
    private const double SeamAfterContactS = 0.2;

    /// <summary>Null if no whole stride is listed.</summary>
    public static (Recording Recording, List<Contact> Contacts)? Repeat(Recording recording, IReadOnlyList<Contact> listed)
    {
        var clock = new EvenClock(recording);
        Dictionary<string, EvenSignal> signals = recording.Signals.ToDictionary(
            pair => pair.Key,
            pair => clock.Place(pair.Value));
        List<Contact> byUse = [.. listed.Where(contact => contact.Side != Side.Unknown).OrderBy(contact => !HasForce(contact))];
        if (byUse.Find(contact => contact.ContactS >= recording.StartS && contact.StrideEndS <= recording.EndS
            && contact.StrideEndS - contact.ContactS >= ShortestStrideS) is not { } first)
        {
            return null;
        }

        int frames = (int)Math.Round((first.StrideEndS - first.ContactS) * Imu.RateHz);
        double strideS = (double)frames / Imu.RateHz;
        double startS = Math.Min(first.ContactS + SeamAfterContactS, recording.EndS - strideS);
        List<Contact> feet = [.. byUse.Prepend(first).DistinctBy(contact => contact.Side)];
        var repeated = signals.ToDictionary(pair => pair.Key, pair =>
        {
            float[] stride = Names.IsCurveColumn(pair.Key) ? OfFoot(pair.Key, pair.Value) : Closed(pair.Value);
            return Enumerable.Repeat(stride, Strides).SelectMany(values => values).ToArray();
        });
        List<Contact> contacts =
        [
            .. feet.SelectMany(foot =>
                    Enumerable
                        .Range(-3, Strides + 6)
                        .Select(stride =>
                            (foot with { StrideEndS = foot.ContactS + strideS }).Shift(stride * strideS - startS)))
                .Where(contact => contact.ContactS > SettlingStrides * strideS && LastKnownS(contact) < Strides * strideS)
                .OrderBy(contact => contact.ContactS),
        ];
        return (
            new Recording(
                recording.Source,
                [.. Enumerable.Range(0, Strides * frames).Select(frame => (double)frame / Imu.RateHz)],
                repeated),
            contacts);

        bool HasForce(Contact contact) =>
            signals
                .GetValueOrDefault(Names.Column(contact.Side, Core.Quantity.ForceZ))
                ?.At((contact.ContactS + LastKnownS(contact)) / 2) > 0;

        // An empty toe-off is filled from the force later.
        static double LastKnownS(Contact contact) =>
            double.IsNaN(contact.ToeOffS) ? contact.ContactS + SeamAfterContactS : contact.ToeOffS;

        // What the stride's two ends differ by is spread over its length.
        float[] Closed(EvenSignal signal)
        {
            float[] values = signal.Resample(startS, Imu.RateHz, frames + 1);
            return [.. values[..^1].Select((value, frame) => value - (values[^1] - values[0]) * frame / frames)];
        }

        // Each foot's curves come from a stride round its own measured stance, wherever that lies.
        float[] OfFoot(string column, EvenSignal signal)
        {
            double fromS =
                feet.Find(foot => column.StartsWith(Names.Of(foot.Side), StringComparison.Ordinal))?.ContactS - 0.1 ?? startS;
            return [.. Enumerable.Range(0, frames).Select(frame =>
                signal.At(fromS + ((startS + (double)frame / Imu.RateHz - fromS) % strideS + strideS) % strideS))];
        }
    }
}
