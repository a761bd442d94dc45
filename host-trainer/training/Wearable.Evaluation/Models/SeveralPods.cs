using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.Link;
using Wearable.ModelFiles;
using Wearable.Pod.Protocol;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Models;

/// <summary>
/// A row for each contact that any of an athlete's pods saw, by the phone's own code and from the records that the radio would
/// carry. Where the sacrum and that leg both saw it, the row is their joined model's; otherwise it is one pod's own.
/// </summary>
internal static class SeveralPods
{
    public static Replay Play(IReadOnlyList<(ImuStream Stream, ChosenModels Models)> pods, ModelFile? own, double heightM)
    {
        List<ImuStream> streams = [.. pods.Select(pod => pod.Stream)];
        Dictionary<PodStep, (ImuStream Stream, ReplayedStep Step)> reports = new(ReferenceEqualityComparer.Instance);
        List<Replay> played = [.. pods.Select(pod => Play(pod.Stream, pod.Models, heightM, reports))];
        var timeline = new Timeline(int.MaxValue);
        reports.Keys.OrderBy(report => report.TimeS).ToList().ForEach(report => timeline.Add(report));
        var joiner = new StepJoiner(own is null ? [] : [own.Table]);
        List<ReplayedStep> steps = [];
        JoinedStep? joined = null;
        foreach (Footfall footfall in timeline.Footfalls)
        {
            (ImuStream stream, ReplayedStep lead) = reports[footfall.Lead];
            ReplayedStep row = lead;
            if ((joined = footfall.Join(joiner, joined)) is not null)
            {
                (ImuStream legStream, ReplayedStep leg) = reports[
                    footfall.Steps.Find(step => step.Site == footfall.Joined!.JoinedWith)!
                ];
                row = new ReplayedStep(joined.Step, [stream, legStream], Math.Max(lead.EmittedS, leg.EmittedS));
            }

            IEnumerable<PodStep> legs = footfall.Steps.Where(step => step.Site != Site.Sacrum).OrderBy(step => step.Site);
            row.TakeStride([.. legs.Take(1).Select(step => reports[step].Step), lead]);
            steps.Add(row);
        }

        return new Replay(
            streams,
            played.SelectMany(pod => pod.Models).GroupBy(model => model.Key, model => model.Value).ToDictionary(
                gait => gait.Key,
                gait => gait.First() with
                {
                    Name = string.Join(" and ", gait.Select(model => model.Name).Distinct()),
                    Description = new(string.Join('\n', gait.Select(model => model.Description.Text).Distinct())),
                }),
            steps);
    }

    private static Replay Play(
        ImuStream stream, ChosenModels models, double heightM, Dictionary<PodStep, (ImuStream, ReplayedStep)> reports)
    {
        List<byte[]> records = [];
        var replay = new Replay(stream, models, heightM, observe: step =>
        {
            records.Add(new byte[StepCoding.LoggedLength]);
            StepCoding.Encode(step, 0, 0, 0, records[^1], 0);
        });
        foreach ((ReplayedStep step, byte[] record) in replay.Steps.Zip(records))
        {
            Step sent = StepDecoding.Decode(record)!;
            sent.FirstSample = step.FirstSample;
            reports[new PodStep(stream.Site, step.ContactS, record, sent)] = (stream, step);
        }

        return replay;
    }
}
