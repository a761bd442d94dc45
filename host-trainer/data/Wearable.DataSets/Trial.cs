using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Recordings.Streams;

namespace Wearable.DataSets;

/// <summary>One recording of a data set as one sensor saw it, ready to train on or to score.</summary>
/// <param name="IsLooped">Whether it is one stride of a short trial, repeated by <see cref="StrideLoop"/>.</param>
internal sealed record Trial(TrialEntry Entry, ImuStream Stream, Reference Reference, bool IsLooped = false)
{
    /// <summary>For a model of several sensors: the others, on the same samples.</summary>
    public IReadOnlyList<ImuStream> Others { get; init; } = [];

    public IReadOnlyList<ImuStream> Streams => [Stream, .. Others];

    public Gait Gait => Entry.Gait ?? Gait.Run;

    public bool IsMeasured => !ReferenceEquals(Reference, Reference.Nothing);

    public IEnumerable<Contact> Contacts => Reference.ContactsSeenFrom(Streams.View());

    /// <summary>Null unless a model that starts from the detector's events meets a short trial.</summary>
    public GivenEvents? EventsFor(ModelLayout layout) =>
        IsLooped && layout.Form.NeedsStance ? new GivenEvents(Stream, Contacts) : null;

    /// <summary>The trial as each sensor saw it alone, in the order of <see cref="Streams"/>.</summary>
    public IEnumerable<Trial> BySensor() => Streams.Select(stream => this with { Stream = stream, Others = [] });

    /// <summary>With nothing that a lab measured or set.</summary>
    public Trial Unmeasured() => this with { Reference = Reference.Nothing, Entry = Entry with { SpeedMps = double.NaN } };

    /// <summary>With the sensors at these sites alone, of which it must have one.</summary>
    public Trial Only(IReadOnlyList<Site> sites)
    {
        ImuStream[] kept = [.. Streams.Where(stream => sites.Contains(stream.Site))];
        return this with { Stream = kept[0], Others = kept[1..] };
    }

    public Trial With(Func<ImuStream, ImuStream> change) =>
        this with { Stream = change(Stream), Others = [.. Others.Select(change)] };

    public Trial Between(double fromS, double toS) => With(stream => stream.Between(fromS, toS)) with
    {
        Reference = Reference with
        {
            Contacts = [.. Reference.Contacts.Where(contact => contact.ContactS >= fromS && contact.ContactS < toS)],
        },
    };

    public bool Has(Quantity quantity) => Contacts.Select(contact => contact.Side).Distinct()
        .Any(side => Reference.OfStance(side, quantity, Gait) is not null);
}
