using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Networks.Sequences;

/// <summary>One input of a desktop model: an axis of a sensor, or the magnitude of its acceleration or rotation.</summary>
/// <param name="Channel">A position in a frame, or one of the two magnitudes.</param>
internal sealed record Signal(Site Site, int Channel)
{
    public const int AccelerationMagnitude = Imu.FrameLength, RotationMagnitude = Imu.FrameLength + 1;

    // In these units every signal is of the order of 1.
    public const float RotationUnitDegPerS = 200;
    private const float CountsPerRotationUnit = RotationUnitDegPerS * Imu.CountsPerDegPerS;

    // Slower than any stride, so that what is left of acceleration is gravity.
    private const double GravityHz = 0.15;

    public static IEnumerable<Signal> Every =>
        from site in Enum.GetValues<Site>()
        from channel in Enumerable.Range(0, RotationMagnitude + 1)
        select new Signal(site, channel);

    public string Name => Channel < Imu.FrameLength
        ? Names.Column(Site, Channel)
        : $"{Names.Of(Site)}_{(Channel == AccelerationMagnitude ? "acc" : "gyr")}_magnitude";

    public Channels Needs => Channel switch
    {
        AccelerationMagnitude => Channels.Accelerometer,
        RotationMagnitude => Channels.Gyroscope,
        _ => (Channels)(1 << Channel),
    };

    /// <summary>Whether a mirror changes its sign.</summary>
    public bool IsLateral => Channel is 1 or 3 or 5;

    /// <summary>By signal and then by sample, in g or in 200 °/s. A sacrum's axes are levelled, and gaps are bridged.</summary>
    /// <param name="levels">False to keep the sacrum's own axes.</param>
    public static float[][] Read(
        IReadOnlyList<Signal> signals, IReadOnlyList<ImuStream> streams, double cutoffHz, bool levels = true)
    {
        Dictionary<Site, float[][]> axes = signals.GroupBy(signal => signal.Site).ToDictionary(
            site => site.Key,
            site => Axes(
                streams.First(stream => stream.Site == site.Key),
                site.Aggregate(Channels.None, (all, signal) => all | signal.Needs),
                cutoffHz,
                levels));
        return [.. signals.Select(signal => signal.Channel < Imu.FrameLength
            ? axes[signal.Site][signal.Channel]
            : [.. Enumerable.Range(0, streams[0].Count)
                .Select(sample => At(axes[signal.Site], signal.Channel == AccelerationMagnitude ? 0 : 3, sample).Length())])];
    }

    private static float[][] Axes(ImuStream stream, Channels used, double cutoffHz, bool levels)
    {
        float[][] axes = stream.Signals();
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            float[] values = axes[channel];
            float gain = !used.HasFlag((Channels)(1 << channel)) ? 0 : 1 / (channel < 3 ? Imu.CountsPerG : CountsPerRotationUnit);
            for (int sample = 0; sample < values.Length; sample++)
            {
                values[sample] = stream.Lost[sample] && sample > 0 ? values[sample - 1] : values[sample] * gain;
            }

            axes[channel] = Biquad.LowPassWithoutLag(values, cutoffHz, Imu.RateHz, order: 4);
        }

        if (levels && stream.Site == Site.Sacrum && used.HasFlag(Channels.AccelerationZ))
        {
            Level(axes);
        }

        return axes;
    }

    private static void Level(float[][] axes)
    {
        float[][] gravity = Array.ConvertAll(axes[..3], values =>
        {
            // The filter starts at rest on each end, which must be the mean and not some instant of a step.
            float mean = values.Average();
            return Biquad.LowPassWithoutLag([mean, .. values, mean], GravityHz, Imu.RateHz, order: 2)[1..^1];
        });
        for (int sample = 0; sample < axes[0].Length; sample++)
        {
            // The shortest turn from there to the vertical; from upside down, half a roll.
            Vector3 up = At(gravity, 0, sample);
            Quaternion turn = Quaternion.Normalize(
                new(Vector3.Cross(up, Vector3.UnitZ) + 1e-6f * Vector3.UnitX, up.Length() + up.Z));
            for (int first = 0; first < Imu.FrameLength; first += 3)
            {
                Vector3 turned = Vector3.Transform(At(axes, first, sample), turn);
                (axes[first][sample], axes[first + 1][sample], axes[first + 2][sample]) = (turned.X, turned.Y, turned.Z);
            }
        }
    }

    private static Vector3 At(float[][] axes, int first, int sample) =>
        new(axes[first][sample], axes[first + 1][sample], axes[first + 2][sample]);
}
