using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;

namespace Wearable.Recordings.Streams;

/// <summary>Catches the channels and units that would give a wrong force without any other sign.</summary>
internal static class ChannelCheck
{
    private static readonly int[] SmallerRangesG = [4, 8];

    /// <summary>A site's signals in frame order; null for one that is absent or patchy, and for part of a gyroscope.</summary>
    public static float[]?[] Usable(Recording recording, Site site, List<string> warnings)
    {
        float[]?[] signals =
        [
            .. Enumerable.Range(0, Imu.FrameLength).Select(channel => recording.Find(Names.Column(site, channel))),
        ];
        if (signals[2] is null)
        {
            string[] sites = [.. recording.FileColumns.Where(name => name.EndsWith("_acc_z", StringComparison.Ordinal))
                .Select(name => name[..^"_acc_z".Length]).Where(name => name != Names.Of(site))];
            throw new InputException($"{recording.Source} has no values in a {Names.Column(site, 2)} column. " + (sites.Length > 0
                ? $"It has the sites {string.Join(", ", sites)}: check --site."
                : "Name the vertical acceleration so; docs/data.md gives the layout."));
        }

        // A frame is lost if any of its channels is, so a patchy channel would cost more than it gives.
        int needed = (int)(0.9 * signals[2]!.Count(float.IsFinite));
        for (int channel = 0; channel < signals.Length; channel++)
        {
            if (signals[channel]?.Count(float.IsFinite) < needed)
            {
                warnings.Add(
                    $"{recording.Source}: {Names.Column(site, channel)} is not used, since over a tenth of it is empty.");
                signals[channel] = null;
            }
        }

        return signals.Skip(3).Contains(null) ? [.. signals[..3], null, null, null] : signals;
    }

    /// <summary>
    /// The size beyond which a signal was clipped: a pod's range, or ±8 or ±4 g if an acceleration piles up there and
    /// never passes it. A calibration moves such a limit by a few per cent.
    /// </summary>
    public static float ClippedAbove(float[] signal, int channel)
    {
        float largest = signal.Where(float.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        bool isAtRange = channel < 3 && SmallerRangesG.Any(rangeG => Math.Abs(largest / (rangeG * Imu.GravityMps2) - 1) < 0.03);
        return isAtRange && signal.Count(value => Math.Abs(value) > 0.9995f * largest) >= 3
            ? 0.99f * largest
            : Imu.ClippedCounts / ImuStream.CountsPerUnit(channel);
    }

    public static void RequireUnits(ImuStream stream, string source)
    {
        List<(double GravityG, double MotionG, double RotationDegPerS)> seconds = [];
        for (int start = 0; start + Imu.RateHz <= stream.Count; start += Imu.RateHz)
        {
            if (!stream.Lost.AsSpan(start, Imu.RateHz).Contains(true))
            {
                seconds.Add(Summarize(stream.Frames.AsSpan(start * Imu.FrameLength, Imu.RateHz * Imu.FrameLength)));
            }
        }

        if (seconds.Count == 0)
        {
            return;
        }

        // A swinging leg is also pulled towards its hip, by up to several g.
        // The upper quartile, since a pod that lacks an axis may spend a while lying on it.
        double gravityG = seconds.Select(second => second.GravityG).Order().ElementAt(seconds.Count * 3 / 4);
        // That takes a sprinter's turning, so a slower leg that never feels under 2.5 g is in other units.
        bool isTooLarge = stream.Site == Site.Sacrum
            ? gravityG > 2.5
            : gravityG > 6 || seconds.TrueForAll(second => second.GravityG > 2.5 && second.RotationDegPerS < 300);
        if (gravityG < 0.5 || isTooLarge)
        {
            throw new InputException(
                $"{source}: {Names.Of(stream.Site)}_acc averages {gravityG * Imu.GravityMps2:F2} where gravity alone gives 9.81. "
                + "Give it in m/s² (not g, ft/s² or mm/s²), with gravity left in.");
        }

        var lively = seconds.Where(second => second.MotionG > 0.6).ToList();
        if ((stream.Channels & Channels.Gyroscope) == Channels.Gyroscope && lively.Count > 0
            && lively.Max(second => second.RotationDegPerS) < 6)
        {
            throw new InputException(
                $"{source}: {Names.Of(stream.Site)}_gyr stays near {lively.Max(second => second.RotationDegPerS):F1} during hard "
                + "movement, so it looks like rad/s. Give it in deg/s, or remove those columns.");
        }
    }

    private static (double GravityG, double MotionG, double RotationDegPerS) Summarize(ReadOnlySpan<short> frames)
    {
        Span<double> means = stackalloc double[Imu.FrameLength];
        double accelerationSquared = 0, rotationSquared = 0;
        for (int at = 0; at < frames.Length; at++)
        {
            double value = frames[at], square = value * value / Imu.RateHz;
            int channel = at % Imu.FrameLength;
            means[channel] += value / Imu.RateHz;
            accelerationSquared += channel < 3 ? square : 0;
            rotationSquared += channel < 3 ? 0 : square;
        }

        double gravitySquared = means[0] * means[0] + means[1] * means[1] + means[2] * means[2];
        return (
            Math.Sqrt(gravitySquared) / Imu.CountsPerG,
            Math.Sqrt(Math.Max(0, accelerationSquared - gravitySquared)) / Imu.CountsPerG,
            Math.Sqrt(rotationSquared) / Imu.CountsPerDegPerS);
    }
}
