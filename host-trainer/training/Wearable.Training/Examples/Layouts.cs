using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;

namespace Wearable.Training.Examples;

/// <summary>What all models' layouts have in common, and how much each input and output counts in a fit.</summary>
internal static class Layouts
{
    /// <summary>The channel sets that get a variant, best first. A foot's detector needs the gyroscope.</summary>
    public static Channels[] Variants(Site site) => site == Site.Sacrum
        ? [Channels.All, Channels.Accelerometer, Channels.AccelerationX | Channels.AccelerationZ, Channels.AccelerationZ]
        : Sites.Unsided(site) == Site.LeftShank ? [Channels.All, Channels.Accelerometer] : [Channels.All];

    public static ModelLayout WithStepsPerRow(this ModelLayout layout, int stepsPerRow) =>
        new(layout.Site, layout.Gait, stepsPerRow, layout.Inputs, layout.Outputs, layout.Form);

    /// <summary>
    /// Factors from counts to the numbers that are fitted. They are not all made equally wide: penalties and truncation
    /// should bite first on the channels that differ most between a marker and a worn pod.
    /// </summary>
    public static float[] FeatureGains(ModelLayout layout)
    {
        Recipe recipe = Recipes.Of(layout);
        (float level, float vertical) = recipe.AccelerationGains;
        float[] step =
        [
            0.25f / recipe.Calmness / FeatureRow.PeriodCountsPerSample,
            .. Enumerable.Repeat(0.3f / FeatureRow.CueCounts, ModelLayout.LeadingFeatures - 1),
            .. layout.Inputs.SelectMany(input => Enumerable.Repeat(FeatureRow.SensorCounts * Gain(input), input.FeatureCount)),
        ];
        return [.. Enumerable.Repeat(step, layout.StepsPerRow).SelectMany(gains => gains)];

        float Gain(InputBins input) => input.Channel == InputBins.Gyroscope
            ? 0.003f / Imu.CountsPerDegPerS
            : (input.Channel == SignalHistory.Vertical ? vertical : level) * recipe.Calmness / Imu.CountsPerG;
    }

    public static float[] OutputGains(ModelLayout layout) =>
        [.. layout.Outputs.SelectMany(output => Enumerable.Repeat(OutputGain(output.Quantity), output.Count))];

    /// <summary>An event that is 30 ms out counts like one point of a force that is one body weight out.</summary>
    public static float OutputGain(Quantity quantity) =>
        quantity < Quantity.ForceX ? 12 : quantity <= Quantity.ForceZ ? 1 : quantity <= Quantity.AnkleMoment ? 0.3f : 0.01f;

    /// <summary>Lateral channels come first, so that the side layer can stop reading after them.</summary>
    /// <param name="edgesDeg">As <see cref="Recipe.BinEdgesDeg"/>.</param>
    public static InputBins[] Inputs(short[][] edgesDeg, Channels channels)
    {
        int[] order = [InputBins.Gyroscope, 1, 0, 2];
        return [.. order.Zip(edgesDeg, (channel, edges) => new InputBins(channel, edges))
            .Where(input => channels.HasFlag((Channels)(1 << input.Channel)))];
    }
}
