using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Training.Examples;

/// <summary>
/// Changes a stream as another wearing might have given it. A model trained on such copies cannot lean on details that
/// belong to one lab's markers or filters, and it does better on unseen runners of the same lab too.
/// </summary>
/// <remarks>Wider turns, noise and bias are left out, since they do not help a running sacrum.</remarks>
internal static class WearAugmentation
{
    private const float RadiansPerCount = MathF.PI / 180 / Imu.CountsPerDegPerS;

    // 100 °/s for each g.
    private const double RockingCountsPerCount = 100 * Imu.CountsPerDegPerS / Imu.CountsPerG;

    /// <param name="strength">1 for marker-derived signals; less for a sensor that was already worn.</param>
    public static ImuStream Wear(ImuStream stream, double strength, Random random)
    {
        float[][] signals = stream.Signals();
        if (stream.Site == Site.Sacrum)
        {
            WearOnSacrum(signals, stream.Channels, strength, random);
        }
        else
        {
            WearOnLeg(signals, Sites.Unsided(stream.Site) == Site.LeftShank, strength, random);
        }

        return stream.With(signals);
    }

    private static void WearOnSacrum(float[][] signals, Channels channels, double strength, Random random)
    {
        if (channels == Channels.All)
        {
            Displace(signals, new Vector3(Draw(0.03), Draw(0.03), Draw(0.03)));

            // Markers give the turning of the whole pelvis. A small pod on a waistband also rocks under every load.
            for (int channel = 3; channel < Imu.FrameLength; channel++)
            {
                Couple(signals[2], signals[channel], RockingCountsPerCount * strength, random);
                Couple(signals[channel == 4 ? 0 : 1], signals[channel], RockingCountsPerCount * strength, random);
            }
        }

        // Vertical gain is pinned by the body's own weight; the other axes vary with soft tissue and placement.
        Soften(signals, channel => channel == 2 ? 0.06 : 0.25, strength, random);
        if (channels.HasFlag(Channels.Accelerometer))
        {
            Turn(signals, new Vector3(0, 0, Draw(0.08)));
        }

        float Draw(double deviation) => (float)random.Normal(deviation * strength);
    }

    // Worn shank sensors sit anywhere from the ankle to the middle, and a foot's slopes with the instep.
    private static void WearOnLeg(float[][] signals, bool isShank, double strength, Random random)
    {
        Displace(signals, new Vector3(Draw(0.02), Draw(0.02), isShank ? Math.Abs(Draw(0.08)) : Draw(0.02)));
        Turn(signals, new Vector3(Draw(0.1), isShank ? Draw(0.1) : Math.Abs(Draw(0.4)), Draw(0.2)));
        Soften(signals, _ => 0.03, strength, random);

        float Draw(double deviation) => (float)random.Normal(deviation * strength);
    }

    // Soft tissue and a sensor's own filter. The spread of the gain's logarithm is by channel.
    private static void Soften(float[][] signals, Func<int, double> gainSpread, double strength, Random random)
    {
        double cutoffHz = random.NextDouble() < 0.5 * strength ? random.Between(12, 40) : double.PositiveInfinity;
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            Wobble(
                signals[channel],
                (float)(strength * random.NextDouble()),
                MathF.Exp((float)random.Normal(gainSpread(channel) * strength)),
                random);
            signals[channel] = Biquad.LowPassWithoutLag(signals[channel], cutoffHz, Imu.RateHz, order: 2);
        }
    }

    // A pod that sits elsewhere on the pelvis also feels the pelvis turn.
    private static void Displace(float[][] signals, Vector3 offsetM)
    {
        for (int frame = 1; frame < signals[0].Length - 1; frame++)
        {
            Vector3 turning = Rate(frame), speedingUp = (Rate(frame + 1) - Rate(frame - 1)) * (Imu.RateHz / 2f);
            Vector3 extraMps2 = Vector3.Cross(speedingUp, offsetM) + Vector3.Cross(turning, Vector3.Cross(turning, offsetM));
            for (int axis = 0; axis < 3; axis++)
            {
                signals[axis][frame] += extraMps2[axis] * ImuStream.CountsPerUnit(axis);
            }
        }

        Vector3 Rate(int frame) => new Vector3(signals[3][frame], signals[4][frame], signals[5][frame]) * RadiansPerCount;
    }

    // Adds a random response to another channel's movement: a few echoes, within a tenth of a second.
    private static void Couple(float[] source, float[] target, double deviation, Random random)
    {
        const int Echoes = 3, LongestDelayFrames = 10;
        float mean = source.Average();
        for (int echo = 0; echo < Echoes; echo++)
        {
            float gain = (float)random.Normal(deviation / Math.Sqrt(Echoes));
            for (int delay = random.Next(LongestDelayFrames), frame = delay; frame < target.Length; frame++)
            {
                target[frame] += gain * (source[frame - delay] - mean);
            }
        }
    }

    private static void Wobble(float[] signal, float share, float gain, Random random)
    {
        float[] ringing = [.. signal];
        Biquad.Oscillator(random.Between(12, 35), random.Between(0.25, 0.8), Imu.RateHz, dampingCouples: true).Apply(ringing);
        float mean = signal.Average();
        for (int frame = 0; frame < signal.Length; frame++)
        {
            signal[frame] = mean + gain * (float.Lerp(signal[frame], ringing[frame], share) - mean);
        }
    }

    private static void Turn(float[][] signals, Vector3 angleRad)
    {
        Quaternion turn = Quaternion.CreateFromAxisAngle(Vector3.Normalize(angleRad), -angleRad.Length());
        for (int first = 0; first < Imu.FrameLength; first += 3)
        {
            float[] x = signals[first], y = signals[first + 1], z = signals[first + 2];
            for (int frame = 0; frame < x.Length; frame++)
            {
                Vector3 turned = Vector3.Transform(new Vector3(x[frame], y[frame], z[frame]), turn);
                (x[frame], y[frame], z[frame]) = (turned.X, turned.Y, turned.Z);
            }
        }
    }
}
