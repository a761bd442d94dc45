using Wearable.Core;
using Wearable.DataSets;
using Wearable.Evaluation.Replaying;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Models;

/// <summary>Runs a desktop model on a whole recording, and cuts its curves into steps.</summary>
internal sealed record DesktopPlayer(DesktopModel Model) : IPlayer
{
    public long Bytes => Model.ToFile().SizeBytes;

    public Replay Play(IReadOnlyList<ImuStream> streams, string source, double heightM)
    {
        DesktopLayout layout = Model.Layout;
        Sequence sequence = layout.Read(streams, source) with { HeightM = heightM };
        List<ImuStream> used = [.. streams.Where(stream => layout.Sites.Contains(stream.Site))];
        if (used.Count < streams.Count)
        {
            string unused = streams.Where(stream => !layout.Sites.Contains(stream.Site)).SiteNames();
            IEnumerable<string> warnings = streams.SelectMany(stream => stream.Warnings);
            used = used.ConvertAll(stream => stream with { Warnings = [] });
            used[0] = used[0] with { Warnings = [.. warnings, $"{Model.Name} does not read the {unused}."] };
        }

        var model = new UsedModel(
            Model.Name,
            Model.Description,
            layout.Signals.Length > 6
                ? $"{layout.Signals.Length} signals"
                : string.Join(", ", layout.Signals.Select(signal => signal.Name)),
            [.. layout.Curves.Select(curve => curve.Quantity).Distinct()],
            layout.Curves[0].Side != Side.Unknown);
        Estimates? estimates = sequence.Anchors.Count == 0 ? null : Model.Estimate(sequence);
        return new Replay(
            used,
            new Dictionary<Gait, UsedModel> { [layout.Gait] = model },
            estimates is null ? [] : new ForceDetector(estimates, sequence.Anchors, used, layout.Gait).Cut())
        {
            Body = estimates?.SpeedMps is null ? null : estimates,
        };
    }

    public Replay Test(Trial trial) => trial.Gait == Model.Layout.Gait
        ? Play(trial.Streams, trial.Entry.Path, trial.Entry.HeightM)
        : throw new InputException(
            $"{Model.Name} is for the gait {Names.Of(Model.Layout.Gait)}, and {trial.Entry.Path} is not. Choose with --gait.");
}
