using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.ModelFiles;

/// <summary>The model for one gait, and the file that it is from.</summary>
internal sealed record ChosenModel(ModelFile File, TableVariant Variant);

/// <summary>What runs on a stream. As on a pod, the shipped model stands in for a gait that the user's file lacks.</summary>
internal sealed record ChosenModels(IReadOnlyList<ChosenModel> All)
{
    public ChosenModel? this[Gait gait] => All.FirstOrDefault(model => model.Variant.Layout.Gait == gait);

    /// <param name="source">The recording, for the message if nothing fits it.</param>
    public static ChosenModels For(ImuStream stream, ModelFile? own, string source)
    {
        bool isShank = Sites.Unsided(stream.Site) == Site.LeftShank;
        if (stream.Site != Site.Sacrum && !stream.Channels.HasFlag(isShank ? Channels.Accelerometer : Channels.All))
        {
            throw new InputException(
                $"{source} has only the {Names.Of(stream.Site)}'s {Names.List(stream.Channels)}. " + (isShank
                    ? "A shank's steps are found from all three axes of acceleration: export them, and any gyroscope."
                    : "A foot's steps are found from all six channels: export the gyroscope too."));
        }

        if (own is not null && Enum.GetValues<Gait>().All(gait => From(own, gait) is null))
        {
            string needs = string.Join("; or ", own.Table.Variants
                .Select(variant => $"the {Names.Of(variant.Layout.Site)}'s {Names.List(variant.Layout.Channels)}").Distinct());
            throw new InputException(
                $"{own.Name} does not fit {source}, which has the {Names.Of(stream.Site)}'s {Names.List(stream.Channels)}. "
                + $"The model needs {needs}. Use another model, or leave out --model.");
        }

        return new ChosenModels([.. Enum.GetValues<Gait>().Select(Choose).OfType<ChosenModel>()]);

        ChosenModel? Choose(Gait gait) => From(own, gait) ?? From(ModelFile.Shipped(stream.Site, gait), gait);

        ChosenModel? From(ModelFile? file, Gait gait) =>
            file?.Table.Choose(stream.Site, gait, stream.Channels) is { } variant ? new ChosenModel(file, variant) : null;
    }
}
