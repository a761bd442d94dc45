using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Signals;

namespace Wearable.DataSets.References;

/// <summary>What the lab measured during a trial: contacts, and whichever of force, moments and angles it has.</summary>
/// <param name="Signals">At 100 Hz, with force low-passed as it is scored. An unknown side means both feet together.</param>
internal sealed record Reference(IReadOnlyDictionary<(Side, Quantity), EvenSignal> Signals, IReadOnlyList<Contact> Contacts)
{
    private const double CutoffHz = 30;
    private const int FilterOrder = 4;

    public static Reference Nothing { get; } = new(new Dictionary<(Side, Quantity), EvenSignal>(), []);

    public bool HasForce => Signals.Keys.Any(key => key.Item2 == Quantity.ForceZ);

    /// <summary>Null if there is neither a vertical force nor a list of contacts.</summary>
    /// <param name="listed">Contacts from the trial's strides file, if it has one.</param>
    public static Reference? From(Recording recording, IReadOnlyList<Contact>? listed)
    {
        var clock = new EvenClock(recording);
        int count = (int)((recording.EndS - recording.StartS) * Imu.RateHz + 0.005) + 1;
        Dictionary<(Side, Quantity), EvenSignal> signals = [];
        List<Contact> found = [], unsided = [];
        foreach ((Side side, Quantity quantity) in Names.CurveColumns)
        {
            if (Values(recording, side, quantity) is not { } values)
            {
                continue;
            }

            EvenSignal signal = clock.Place(values);
            if (quantity == Quantity.ForceZ)
            {
                (side == Side.Unknown ? unsided : found).AddRange(ContactFinder.Find(signal, side));
            }

            signal = quantity <= Quantity.ForceZ ? signal.LowPass(CutoffHz, FilterOrder) : signal;
            signals[(side, quantity)] = new EvenSignal(
                signal.StartS,
                Imu.RateHz,
                signal.Resample(signal.StartS, Imu.RateHz, count));
        }

        found = [.. (found.Count > 0 ? found : unsided).OrderBy(contact => contact.ContactS)];
        var reference = new Reference(signals, listed is { Count: > 0 } ? [.. listed.Select(WithToeOff)] : found);
        return reference.HasForce || reference.Contacts.Count > 0 ? reference : null;

        Contact WithToeOff(Contact contact) =>
            double.IsNaN(contact.ToeOffS)
                ? contact with
                {
                    ToeOffS = found.Near(own => own.ContactS, contact.ContactS, 0.05).FirstOrDefault()?.ToeOffS ?? double.NaN,
                }
                : contact;
    }

    /// <summary>One leg's signal during its own stance. In running, the force under both feet is that.</summary>
    public EvenSignal? OfStance(Side side, Quantity quantity, Gait gait) =>
        (side == Side.Unknown ? null : Signals.GetValueOrDefault((side, quantity)))
        ?? (GaitProfile.Of(gait).HasFlight ? Signals.GetValueOrDefault((Side.Unknown, quantity)) : null);

    /// <summary>The contacts that a sensor can see: for a leg, not the other leg's.</summary>
    public IEnumerable<Contact> ContactsSeenFrom(Site site) =>
        Contacts.Where(contact =>
            Sites.SeesBothFeet(site) || contact.Side == Side.Unknown || contact.Side == Sites.SideOf(site));

    /// <summary>Why these measurements cannot be learned from or scored, with the mend; null if they can.</summary>
    public string? Problem(Gait gait)
    {
        float[] middlesBw =
        [
            .. Contacts
                .Where(contact => double.IsFinite(contact.ToeOffS))
                .Select(contact =>
                    OfStance(contact.Side, Quantity.ForceZ, gait)?.At((contact.ContactS + contact.ToeOffS) / 2) ?? float.NaN)
                .Where(float.IsFinite),
        ];
        bool forceIsOfOneFoot =
            GaitProfile.Of(gait).HasFlight || Signals.Keys.Any(key => key is (not Side.Unknown, Quantity.ForceZ));
        return Contacts.Count == 0
            ? (forceIsOfOneFoot
                ? "its vertical force shows no whole contact. It must be zero in flight, not empty or offset"
                : "in walking the feet overlap, so grf_z shows no contacts. Give left_grf_z and right_grf_z")
            : HasForce && forceIsOfOneFoot && 2 * middlesBw.Count(forceBw => forceBw > 0.3f) <= middlesBw.Length
                ? "its listed contacts do not meet its force. Put the strides file on the recording's clock"
                : null;
    }

    /// <summary>The same measurements, as if they had happened <paramref name="shiftS"/> later.</summary>
    public Reference Shift(double shiftS) => new(
        Signals.ToDictionary(pair => pair.Key, pair => pair.Value with { StartS = pair.Value.StartS + shiftS }),
        [.. Contacts.Select(contact => contact.Shift(shiftS))]);

    private static float[]? Values(Recording recording, Side side, Quantity quantity)
    {
        string column = Names.Column(side, quantity);
        float[]? values = recording.Find(column);
        if (quantity > Quantity.ForceZ)
        {
            return values;
        }

        float largest = values?.Where(float.IsFinite).MaxBy(Math.Abs) ?? 0;
        if (Math.Abs(largest) > 10 || (quantity == Quantity.ForceZ && largest < -0.5f))
        {
            throw new InputException(
                $"{recording.Source}: {column} reaches {largest:G4}. Give force in body weights, with z upwards.");
        }

        return
            values is null
            && side == Side.Unknown
            && recording.Find(Names.Column(Side.Left, quantity)) is { } left
            && recording.Find(Names.Column(Side.Right, quantity)) is { } right
            ? [.. left.Zip(right, (first, second) => first + second)]
            : values;
    }
}
