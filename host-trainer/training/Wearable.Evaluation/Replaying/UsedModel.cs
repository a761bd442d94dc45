using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.ModelFiles;
using Wearable.Recordings;

namespace Wearable.Evaluation.Replaying;

/// <summary>What gave one gait's steps in a replay, whether it runs on a pod or on the desktop.</summary>
/// <param name="Inputs">In words.</param>
internal sealed record UsedModel(string Name, ModelDescription Description, string Inputs, Quantity[] Curves, bool TellsSides)
{
    public static UsedModel Of(ChosenModel model) => new(
        model.File.Name,
        model.File.Description,
        Names.List(model.Variant.Layout.Channels),
        [.. model.Variant.Layout.Outputs.Select(output => output.Quantity).Where(quantity => quantity >= Quantity.ForceX)],
        model.Variant.Side is not null || !Sites.SeesBothFeet(model.Variant.Layout.Site));

    public override string ToString() => $"{Name} on {Inputs}";
}
