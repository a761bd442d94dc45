using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Models;

/// <summary>
/// A row for each contact that any of an athlete's pods saw, by the phone's own code and from the records that the radio would
/// carry. Where the sacrum and that leg both saw it, the row is their fusion's; otherwise it is one pod's own.
/// </summary>
internal static class SeveralPods
{
    public static Replay Play(IReadOnlyList<(ImuStream Stream, ChosenModels Models)> pods, ModelFile? own, double heightM)
    {
        List<ImuStream> streams = [.. pods.Select(pod => pod.Stream)];
        List<Replay> played = [.. pods.Select(pod => new Replay(pod.Stream, pod.Models, heightM, sends: true))];
        IEnumerable<FinishedStep> rows = FootfallMerger.Rows(
            played.SelectMany(pod => pod.Steps).OrderBy(step => step.ContactS), new StepFusion(own is null ? [] : [own.Table]));
        return new Replay(
            streams,
            played.SelectMany(pod => pod.Models).GroupBy(model => model.Key, model => model.Value).ToDictionary(
                gait => gait.Key,
                gait => gait.First() with
                {
                    Name = string.Join(" and ", gait.Select(model => model.Name).Distinct()),
                    Description = new(string.Join('\n', gait.Select(model => model.Description.Text).Distinct())),
                }),
            rows.Select(row => row.FusedWith is { } leg
                ? StreamSteps.FlagClipping(row, streams.Where(stream => stream.Site == Site.Sacrum || stream.Site == leg))
                : row));
    }
}
