using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Storage;

/// <summary>A step not yet decoded, as it is stored.</summary>
internal sealed record StoredStep(int Athlete, Site Site, double TimeS, byte[] Record)
{
    public static StoredStep Of(int athlete, FinishedStep step) => new(athlete, step.Site, step.ContactS, step.Record);

    public static StorageException Damaged() => new("The stored steps of this workout are damaged. Delete it.");

    public FinishedStep Decode() => StepRecords.Read(Record, Site, TimeS) ?? throw Damaged();
}
