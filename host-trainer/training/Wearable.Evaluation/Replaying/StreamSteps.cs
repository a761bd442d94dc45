using Wearable.Core;
using Wearable.DataSets.References;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Replaying;

/// <summary>Sets steps in a recording, which knows its own clock and where its own sensor was clipped.</summary>
internal static class StreamSteps
{
    /// <param name="sources">The streams that its force came from. All have the same samples.</param>
    public static FinishedStep Finish(Step step, IReadOnlyList<ImuStream> sources) => FlagClipping(
        new FinishedStep(step, sources[0].Site, sources[0].TimeS(step.FirstSample) - step.ContactLeadS)
        {
            Sensors = [.. sources.Select(stream => stream.Site)],
        },
        sources);

    public static FinishedStep FlagClipping(FinishedStep step, IEnumerable<ImuStream> sources) =>
        sources.Any(stream => IsClipped(step, stream)) ? step with { Flags = step.Flags | StepFlags.Clipped } : step;

    /// <summary>In the form of a lab's reference.</summary>
    public static Contact AsContact(this FinishedStep step) => new(
        step.Side, step.ContactS, step.ToeOffS, step.StrideEndS,
        step[StepMetric.StrideLength], step[StepMetric.Speed], step[StepMetric.PeakFootSpeed]);

    private static bool IsClipped(FinishedStep step, ImuStream stream)
    {
        int found = Array.BinarySearch(stream.ClippedS, stream.TimeS(step.FirstSample - 1));
        int next = found < 0 ? ~found : found;
        return next < stream.ClippedS.Length && stream.ClippedS[next] <= stream.TimeS(step.EndSample);
    }
}
