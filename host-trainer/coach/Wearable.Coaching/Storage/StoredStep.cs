using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Protocol;

namespace Wearable.Coaching.Storage;

/// <summary>A step not yet decoded, which takes a fortieth of the memory.</summary>
internal sealed record StoredStep(int Athlete, Site Site, double TimeS, byte[] Record)
{
    public static StoredStep Of(int athlete, PodStep step) => new(athlete, step.Site, step.TimeS, step.Record);

    public static StorageException Damaged() => new("The stored steps of this workout are damaged. Delete it.");

    public PodStep Decode() => DecodeIfSound() ?? throw Damaged();

    public PodStep? DecodeIfSound() =>
        Record.Length >= StepCoding.Length && StepDecoding.Decode(Record) is { } step ? new(Site, TimeS, Record, step) : null;
}
