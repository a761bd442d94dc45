using Wearable.Core.Models;
using Wearable.DataSets;
using Wearable.Evaluation.Replaying;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Models;

/// <summary>Plays each stream as a pod would, and several together as a phone would.</summary>
/// <param name="Own">Null for the shipped models.</param>
/// <param name="Unpack">Readies a model, for one other than the variant's own quantized one.</param>
internal sealed record PodPlayer(ModelFile? Own, Func<ChosenModel, StepModel>? Unpack = null) : IPlayer
{
    public long Bytes => Own?.Bytes.Length ?? 0;

    public Replay Play(IReadOnlyList<ImuStream> streams, string source, double heightM) => streams is [var stream]
        ? new Replay(stream, ChosenModels.For(stream, Own, source), heightM)
        : SeveralPods.Play(
            [.. streams.Select(each => (each, ChosenModels.For(each, OwnFor(each, streams), source)))],
            Own, heightM);

    public Replay Test(Trial trial)
    {
        if (trial.Others.Count > 0)
        {
            return SeveralPods.Play(
                [.. trial.Streams.Select(stream => (stream, Choose(trial, stream)))], Own, trial.Entry.HeightM);
        }

        ChosenModels models = Choose(trial, trial.Stream);
        return new Replay(trial.Stream, models, trial.Entry.HeightM, Unpack, trial.EventsFor(models[trial.Gait]!.Variant.Layout));
    }

    // A file for some of the sites leaves the others their shipped models. One for none is refused, as for a single site.
    private ModelFile? OwnFor(ImuStream stream, IReadOnlyList<ImuStream> streams) =>
        Serves(stream) || !streams.Any(Serves) ? Own : null;

    private bool Serves(ImuStream stream) =>
        Own?.Table.Variants.Any(variant =>
            Core.Signals.Sites.Unsided(variant.Layout.Site) == Core.Signals.Sites.Unsided(stream.Site)) ?? false;

    // A step taken for the other gait gets no help from a shipped model.
    private ChosenModels Choose(Trial trial, ImuStream stream)
    {
        ModelFile? own = OwnFor(stream, trial.Streams);
        ChosenModels models = ChosenModels.For(stream, own, trial.Entry.Path);
        if (models[trial.Gait] is not { } chosen || (own is not null && !ReferenceEquals(chosen.File, own)))
        {
            throw new InputException(
                $"{own?.Name ?? "No shipped model"} has no variant for the gait {Names.Of(trial.Gait)} with the channels of "
                + $"{trial.Entry.Path}. Score it on data sets of its own gait.");
        }

        return own is null ? models : new ChosenModels([.. models.All.Select(Kept).OfType<ChosenModel>()]);

        ChosenModel? Kept(ChosenModel? model) => ReferenceEquals(model?.File, own) ? model : null;
    }
}
