using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Networks.Sequences;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>All that the method sees of a recording: the layout's signals, the athlete's height, and the feet's speed.</summary>
internal static class PinnInputs
{
    /// <summary>For an athlete whose height is not given.</summary>
    public const double UsualHeightM = 1.72;

    /// <summary>The channels of the sagittal plane. A layout has every sensor's first, then every sensor's second.</summary>
    public static readonly int[] Axes = [0, 2, 4];

    public static double HeightM(Sequence sequence) => sequence.HeightM > 0 ? sequence.HeightM : UsualHeightM;

    /// <summary>The sensor that gives a leg's speed: its foot's, or else its shank's. Null if it has neither.</summary>
    public static Site? Lowest(IEnumerable<Site> sites, Side side) => sites
        .Where(site => Sites.SideOf(site) == side && Sites.Unsided(site) is Site.LeftFoot or Site.LeftShank)
        .Cast<Site?>().Max();

    /// <summary>The signals and then the height. The sacrum is not levelled, since its lean is part of the hip's angle.</summary>
    public static Sequence Read(DesktopLayout layout, Sequence sequence) => sequence with
    {
        Inputs =
        [
            .. Signal.Read(layout.Signals, sequence.Streams, double.PositiveInfinity, levels: false),
            [.. Enumerable.Repeat((float)HeightM(sequence), sequence.Count)],
        ],
        Targets = [],
    };

    /// <summary>With two sensors' speeds as targets. A third row is known outside gaps, so windows are drawn there.</summary>
    public static Sequence WithSpeeds(DesktopLayout layout, Sequence sequence, Site[] feet) => Read(layout, sequence) with
    {
        Targets =
        [
            .. feet.Select(site => FootSpeed.Of(sequence.Streams.First(stream => stream.Site == site))),
            [.. Enumerable.Range(0, sequence.Count)
                .Select(sample => sequence.Streams.Any(stream => stream.Lost[sample]) ? float.NaN : 0)],
        ],
    };

    /// <summary>From windows of inputs to the rows and units that virtual sensors read in.</summary>
    public static Tensor Readings(Tensor inputs)
    {
        long sensors = inputs.shape[2] / Axes.Length;
        Tensor[] rows = inputs.permute(2, 0, 1).contiguous().split([2 * sensors, sensors, 1]);
        return cat([rows[0] * Imu.GravityMps2, rows[1] * double.DegreesToRadians(Signal.RotationUnitDegPerS)]);
    }
}
