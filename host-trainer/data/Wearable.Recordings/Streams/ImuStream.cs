using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings.Signals;

namespace Wearable.Recordings.Streams;

/// <summary>One site of a recording as a pod would have sampled it: 100 Hz, in frames of 16-bit counts.</summary>
/// <param name="Channels">The positions of a frame that hold measurements. No model may read the others.</param>
/// <param name="Lost">By frame: true where the recording has a gap.</param>
/// <param name="LookaheadS">How long after its own time a frame is known, because of resampling.</param>
internal sealed record ImuStream(Site Site, Channels Channels, double StartS, short[] Frames, bool[] Lost, double LookaheadS)
{
    // The width of the sensors' own anti-alias filter.
    private const double CutoffHz = 42;

    /// <summary>Rising times at which the source was at the end of its range or a pod's. Resampling hides that.</summary>
    public double[] ClippedS { get; init; } = [];

    /// <summary>The site that the pod is set to, where that is not the one that it is worn on.</summary>
    public Site? SetSite { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int Count => Lost.Length;

    public double TimeS(double sample) => StartS + sample / Imu.RateHz;

    public static float CountsPerUnit(int channel) => channel < 3 ? Imu.CountsPerG / Imu.GravityMps2 : Imu.CountsPerDegPerS;

    public static short Saturate(float counts) => (short)Math.Clamp(MathF.Round(counts), short.MinValue, short.MaxValue);

    public static ImuStream From(Recording recording, Site site)
    {
        List<string> warnings = [];
        float[]?[] signals = ChannelCheck.Usable(recording, site, warnings);
        var clock = new EvenClock(recording);
        int count = (int)Math.Floor((recording.EndS - recording.StartS) * Imu.RateHz + 0.005) + 1;
        bool onPodGrid = Math.Abs(clock.RateHz / Imu.RateHz - 1) * count < 0.01;
        short[] frames = new short[count * Imu.FrameLength];
        bool[] lost = new bool[count];
        Channels channels = Channels.None;
        double lookaheadS = 0;
        SortedSet<double> clippedS = [];
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            if (signals[channel] is not { } values)
            {
                continue;
            }

            channels |= (Channels)(1 << channel);
            float limit = ChannelCheck.ClippedAbove(values, channel);
            clippedS.UnionWith(recording.TimesS.Where((_, row) => Math.Abs(values[row]) > limit));
            EvenSignal signal = clock.Place(values);
            float[] samples = onPodGrid ? signal.Values : signal.Resample(recording.StartS, Imu.RateHz, count, CutoffHz);
            lookaheadS = onPodGrid ? 0 : signal.LookaheadS(CutoffHz);
            for (int frame = 0; frame < count; frame++)
            {
                lost[frame] |= float.IsNaN(samples[frame]);
                frames[frame * Imu.FrameLength + channel] = lost[frame]
                    ? (short)0
                    : Saturate(samples[frame] * CountsPerUnit(channel));
            }
        }

        var stream = new ImuStream(site, channels, recording.StartS, frames, lost, lookaheadS)
        {
            ClippedS = [.. clippedS],
            Warnings = warnings,
        };
        ChannelCheck.RequireUnits(stream, recording.Source);
        return stream;
    }

    /// <summary>Whether gravity is nearer to z than to any other axis.</summary>
    public bool HasZUp()
    {
        long x = 0, y = 0, z = 0;
        for (int at = 0; at < Frames.Length; at += Imu.FrameLength)
        {
            (x, y, z) = (x + Frames[at], y + Frames[at + 1], z + Frames[at + 2]);
        }

        return z >= Math.Max(Math.Abs(x), Math.Abs(y));
    }

    /// <summary>The counts, by channel and then by frame.</summary>
    public float[][] Signals()
    {
        float[][] signals = [.. Enumerable.Range(0, Imu.FrameLength).Select(_ => new float[Count])];
        for (int at = 0; at < Frames.Length; at++)
        {
            signals[at % Imu.FrameLength][at / Imu.FrameLength] = Frames[at];
        }

        return signals;
    }

    /// <summary>A copy with other counts, laid out as <see cref="Signals"/> gives them.</summary>
    public ImuStream With(float[][] signals)
    {
        short[] frames = new short[Count * Imu.FrameLength];
        for (int at = 0; at < frames.Length; at++)
        {
            frames[at] = Saturate(signals[at % Imu.FrameLength][at / Imu.FrameLength]);
        }

        return this with { Frames = frames };
    }

    /// <summary>The frames between two times, and at least one.</summary>
    public ImuStream Between(double fromS, double toS)
    {
        int first = (int)Math.Clamp((fromS - StartS) * Imu.RateHz, 0, Count - 1);
        int end = (int)Math.Clamp((toS - StartS) * Imu.RateHz, first + 1, Count);
        return this with
        {
            StartS = TimeS(first),
            Frames = Frames[(first * Imu.FrameLength)..(end * Imu.FrameLength)],
            Lost = Lost[first..end],
        };
    }

    /// <summary>Plays the stream in a pod's batches: <c>push(first frame, count)</c> and <c>skip(count)</c>.</summary>
    public void Play(Action<int, int> push, Action<int> skip)
    {
        for (int start = 0, end; start < Count; start = end)
        {
            int limit = Lost[start] ? Count : Math.Min(Count, (start / Imu.BatchFrames + 1) * Imu.BatchFrames);
            int change = Lost.AsSpan(start..limit).IndexOf(!Lost[start]);
            end = change < 0 ? limit : start + change;
            if (Lost[start])
            {
                skip(end - start);
            }
            else
            {
                push(start, end - start);
            }
        }
    }
}
