using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Protocol;

namespace Wearable.Steps;

/// <summary>Finished steps from the records that the radio carries.</summary>
internal static class StepRecords
{
    /// <summary>Null for a record that no pod would write.</summary>
    public static FinishedStep? Read(byte[] record, Site site, double contactS) =>
        record.Length >= StepCoding.Length && StepDecoding.Decode(record) is { } step
            ? new FinishedStep(step, site, contactS) { Record = record }
            : null;

    /// <summary>A step of Core's as it would reach a phone, but with its samples numbered as they were.</summary>
    public static FinishedStep Send(Step step, Site site, double contactS)
    {
        byte[] record = new byte[StepCoding.LoggedLength];
        StepCoding.Encode(step, 0, 0, 0, record, 0);
        return Read(record, site, contactS)! with { FirstSample = step.FirstSample };
    }
}
