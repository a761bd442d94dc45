using Wearable.Core.Models;
using Wearable.Pod.Models;
using Wearable.Training.Fitting;

namespace Wearable.Training.Quantization;

/// <summary>What a variant may cost. Settings beyond it are not searched.</summary>
internal static class PodBudget
{
    /// <summary>For each gait of a table of 8-bit weights.</summary>
    public const int TableBytes = 12000;

    // Kept back for the description, and for each variant's layout and side layer.
    private const int SharedBytes = 1500;

    /// <summary>On a pod, which stores the joints' rows but does not compute them.</summary>
    public static int MultiplyAdds(ModelLayout layout, Setting setting) =>
        Layers(layout, setting, layout.RowsThrough(ModelLayout.LastPodCurve))
            .Sum(layer => PackedLayer.MultiplyAdds(layer.Inputs, layer.Outputs));

    /// <param name="share">The part of the table that this variant may fill.</param>
    public static bool Allows(ModelLayout layout, Setting setting, int headInputs, double share) =>
        MultiplyAdds(layout, setting) + PackedLayer.MultiplyAdds(headInputs, 1) <= ModelStore.MostMultiplyAdds(layout)
        && Layers(layout, setting, layout.OutputCount).Sum(layer => (layer.Inputs + 4) * layer.Outputs)
            <= share * (TableBytes - SharedBytes);

    private static IEnumerable<(int Inputs, int Outputs)> Layers(ModelLayout layout, Setting setting, int outputCount)
    {
        int[] widths = [layout.FeatureCount * setting.StepsPerRow, .. setting.HiddenWidths, outputCount];
        return widths.Zip(widths.Skip(1));
    }
}
