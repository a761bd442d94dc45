using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;

namespace Wearable.Training.Examples;

/// <summary>The inputs and outputs of each site's and gait's model, and how much each counts in a fit.</summary>
internal static class Layouts
{
    /// <summary>The channel sets that get a variant, best first. A foot's detector needs the gyroscope.</summary>
    public static Channels[] Variants(Site site) => site == Site.Sacrum
        ? [Channels.All, Channels.Accelerometer, Channels.AccelerationX | Channels.AccelerationZ, Channels.AccelerationZ]
        : Sites.Unsided(site) == Site.LeftShank ? [Channels.All, Channels.Accelerometer] : [Channels.All];

    /// <summary>The curves that a model may give. Forces come first, so that a pod can stop after them.</summary>
    public static IEnumerable<Quantity> Curves(bool isPointwise) => Enum.GetValues<Quantity>().Where(quantity =>
        quantity >= Quantity.ForceX && (isPointwise ? quantity != Quantity.ForceY : quantity <= Quantity.AnkleMoment));

    public static ModelLayout Create(Site site, Gait gait, Channels channels, IReadOnlyList<Quantity> curves, int stepsPerRow)
    {
        (int firstDeg, int lastDeg, int finestDeg) = (site == Site.Sacrum, gait) switch
        {
            (true, Gait.Run) => (-160, 220, 10),
            (true, _) => (-120, 440, 14),
            (_, Gait.Run) => (-60, 340, 10),
            _ => (-60, 556, 14),
        };
        OutputPoints[] outputs =
        [
            new(Quantity.Contact, 1, 0, 0),
            new(Quantity.ToeOff, 1, 0, 0),
            .. curves.Select(curve =>
                Points(
                    curve,
                    curve switch
                    {
                        Quantity.ForceZ => finestDeg,
                        Quantity.ForceX => 2 * finestDeg,
                        Quantity.ForceY => 4 * finestDeg,
                        _ => finestDeg * 5 / 2,
                    })),
        ];
        return new ModelLayout(site, gait, stepsPerRow, Inputs(site, gait, channels), outputs);

        OutputPoints Points(Quantity curve, int spacingDeg) =>
            new(curve, (lastDeg - firstDeg) / spacingDeg + 1, firstDeg, spacingDeg);
    }

    /// <summary>Lim's network takes its events from the detector, and uses the bins only for side and speed.</summary>
    public static ModelLayout CreatePointwise(Channels channels, IReadOnlyList<Quantity> curves)
    {
        // A twelfth point would put a pod over its budget.
        const int Points = 11;
        return new ModelLayout(
            Site.Sacrum, Gait.Walk, 1, Inputs(Site.Sacrum, Gait.Walk, channels, coarse: true),
            [.. curves.Select(curve => new OutputPoints(curve, Points, 0, 0))], isPointwise: true);
    }

    public static ModelLayout WithStepsPerRow(this ModelLayout layout, int stepsPerRow) =>
        new(layout.Site, layout.Gait, stepsPerRow, layout.Inputs, layout.Outputs, layout.IsPointwise);

    /// <summary>
    /// Factors from counts to the numbers that are fitted. They are not all made equally wide: penalties and truncation
    /// should bite first on the channels that differ most between a marker and a worn pod.
    /// </summary>
    public static float[] FeatureGains(ModelLayout layout)
    {
        // Walking moves the pelvis a third as much as running does, and its steps vary more in length.
        float lively = layout.Gait == Gait.Run ? 1 : 3;
        float[] step =
        [
            0.25f / lively / FeatureRow.PeriodCountsPerSample,
            .. Enumerable.Repeat(0.3f / FeatureRow.CueCounts, ModelLayout.LeadingFeatures - 1),
            .. layout.Inputs.SelectMany(input => Enumerable.Repeat(FeatureRow.SensorCounts * Gain(input), input.FeatureCount)),
        ];
        return [.. Enumerable.Repeat(step, layout.StepsPerRow).SelectMany(gains => gains)];

        float Gain(InputBins input) => input.Channel == InputBins.Gyroscope
            ? 0.003f / Imu.CountsPerDegPerS
            : (layout.Site != Site.Sacrum ? 0.25f : input.Channel == 2 ? 1 : 0.5f) * lively / Imu.CountsPerG;
    }

    public static float[] OutputGains(ModelLayout layout) =>
        [.. layout.Outputs.SelectMany(output => Enumerable.Repeat(OutputGain(output.Quantity), output.Count))];

    /// <summary>An event that is 30 ms out counts like one point of a force that is one body weight out.</summary>
    public static float OutputGain(Quantity quantity) =>
        quantity < Quantity.ForceX ? 12 : quantity <= Quantity.ForceZ ? 1 : quantity <= Quantity.AnkleMoment ? 0.3f : 0.01f;

    // Lateral channels come first, so that the side layer can stop reading after them. Bins are narrowest round the
    // landing, where the force changes fastest.
    private static InputBins[] Inputs(Site site, Gait gait, Channels channels, bool coarse = false)
    {
        short[][] edgesDeg = (site == Site.Sacrum, gait) switch
        {
            (true, Gait.Run) =>
            [
                Even(-200, 220, 84),
                Even(-180, 180, 60),
                [-200, .. Even(-160, 20, 20), 60, 120, 220],
                [-260, -200, -160, .. Even(-140, -20, 10), .. Even(0, 120, 20), 150, 185, 220],
            ],
            (true, _) when coarse => [Even(-200, 440, 128), Even(-200, 440, 80), [0, 360], [0, 360]],
            (true, _) => [Even(-200, 440, 80), Even(-200, 440, 80), Even(-160, 440, 30), Even(-160, 440, 25)],
            (_, Gait.Run) =>
            [
                [-240, -140, -80, .. Even(-40, 80, 20), .. Even(120, 360, 40)],
                [-40, 20, 80, 180, 300],
                [-200, -100, .. Even(-40, 80, 15), .. Even(110, 350, 40)],
                [-200, -100, .. Even(-40, 80, 15), .. Even(110, 350, 40)],
            ],
            _ => [[-200, -100, .. Even(-40, 520, 40)], Even(-40, 520, 140), Even(-100, 500, 40), Even(-100, 500, 40)],
        };
        int[] order = [InputBins.Gyroscope, 1, 0, 2];
        return [.. order.Zip(edgesDeg, (channel, edges) => new InputBins(channel, edges))
            .Where(input => channels.HasFlag((Channels)(1 << input.Channel)))];
    }

    private static short[] Even(int firstDeg, int lastDeg, int spacingDeg) =>
        [.. Enumerable.Range(0, (lastDeg - firstDeg) / spacingDeg + 1).Select(index => (short)(firstDeg + index * spacingDeg))];
}
