using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Recordings.Streams;

/// <summary>Redraws a stream as a badly worn pod would have given it. The same seed gives the same stream.</summary>
internal static class WearFaults
{
    private const float ErrorMps2 = 0.5f, ErrorDegPerS = 4;
    private const int RangeCounts = 8 * Imu.CountsPerG;

    /// <summary>A stream that lacks an accelerometer axis cannot be turned, and gets only the rest of a fault.</summary>
    public static ImuStream Apply(WearFault fault, ImuStream stream, int seed)
    {
        // Neighbouring seeds would start with much the same numbers.
        var random = new Random(new Random(seed).Next());
        return fault switch
        {
            WearFault.None => stream,
            WearFault.Askew => AddErrors(
                Turn(stream, Either(Vector3.UnitZ, 10) * Either(Vector3.UnitY, 20) * Either(Vector3.UnitX, 10)), random),
            WearFault.UpsideDown => Turn(stream, About(random.Next(2) == 0 ? Vector3.UnitX : Vector3.UnitY, 180)),
            WearFault.AnyMounting =>
                Turn(stream, Mounting(random.Next(24)) * About(random.Direction(), random.Between(0, 20))),
            WearFault.TurnedRound => Turn(stream, About(Vector3.UnitZ, random.Between(0, 360))),
            WearFault.WrongLeg => stream with { SetSite = OtherLeg(stream.Site) },
            WearFault.Slipping => Slip(stream, random.Direction(), stream.Count * random.Between(1, 2) / 3),
            WearFault.Noisy => AddErrors(stream, random),
            WearFault.Clipped => Clip(stream),
            WearFault.LostSamples => Lose(stream, random),
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };

        Quaternion Either(Vector3 axis, double angleDeg) => About(axis, random.Next(2) == 0 ? angleDeg : -angleDeg);
    }

    /// <param name="index">From 0, which turns nothing, to 23.</param>
    public static Quaternion Mounting(int index) =>
        (index < 16 ? About(Vector3.UnitX, index / 4 * 90) : About(Vector3.UnitY, index < 20 ? 90 : -90))
        * About(Vector3.UnitZ, index % 4 * 90);

    public static Quaternion About(Vector3 axis, double angleDeg) =>
        Quaternion.CreateFromAxisAngle(axis, (float)double.DegreesToRadians(angleDeg));

    public static ImuStream Turn(ImuStream stream, Quaternion turn) => Turn(stream, _ => turn, _ => Vector3.Zero);

    private static ImuStream Slip(ImuStream stream, Vector3 axis, double startFrame)
    {
        const float AngleDeg = 30, Frames = Imu.RateHz / 2;
        return Turn(
            stream,
            frame => About(axis, AngleDeg * Math.Clamp((frame - startFrame) / Frames, 0, 1)),
            frame => frame > startFrame && frame < startFrame + Frames ? axis * (-AngleDeg * Imu.RateHz / Frames) : Vector3.Zero);
    }

    private static ImuStream Turn(ImuStream stream, Func<int, Quaternion> turn, Func<int, Vector3> turningDegPerS)
    {
        if (!stream.Channels.HasFlag(Channels.Accelerometer))
        {
            return stream;
        }

        return Change(stream, (at, _) =>
        {
            int frame = at / Imu.FrameLength, first = at - at % 3;
            var vector = new Vector3(stream.Frames[first], stream.Frames[first + 1], stream.Frames[first + 2]);
            Vector3 own = at % Imu.FrameLength < 3 ? Vector3.Zero : turningDegPerS(frame) * Imu.CountsPerDegPerS;
            return (Vector3.Transform(vector, turn(frame)) + own)[at % 3];
        });
    }

    private static ImuStream AddErrors(ImuStream stream, Random random)
    {
        int[] signs = random.GetItems([-1, 1], Imu.FrameLength);
        return Change(stream, (at, counts) =>
        {
            int channel = at % Imu.FrameLength;
            float size = (channel < 3 ? ErrorMps2 : ErrorDegPerS) * ImuStream.CountsPerUnit(channel);
            return counts + size * (signs[channel] + (float)random.Normal(1));
        });
    }

    private static ImuStream Clip(ImuStream stream)
    {
        ImuStream clipped = Change(
            stream, (at, counts) => at % Imu.FrameLength < 3 ? Math.Clamp(counts, -RangeCounts, RangeCounts) : counts);
        IEnumerable<double> timesS = Enumerable.Range(0, stream.Frames.Length)
            .Where(at => clipped.Frames[at] != stream.Frames[at]).Select(at => stream.TimeS(at / Imu.FrameLength));
        return clipped with { ClippedS = [.. stream.ClippedS.Union(timesS).Order()] };
    }

    private static ImuStream Lose(ImuStream stream, Random random)
    {
        bool[] lost = [.. stream.Lost];
        for (int frame = random.Next(4 * Imu.RateHz); frame < lost.Length; frame += random.Next(40, 4 * Imu.RateHz))
        {
            int count = 1 + random.Next(random.Next(10) == 0 ? 30 : 5);
            lost.AsSpan(frame, Math.Min(count, lost.Length - frame)).Fill(true);
        }

        return stream with { Lost = lost };
    }

    private static Site OtherLeg(Site site) => Sites.SideOf(site) == Side.Left ? site + 1 : Sites.Unsided(site);

    private static ImuStream Change(ImuStream stream, Func<int, float, float> change) =>
        stream with { Frames = [.. stream.Frames.Select((counts, at) => ImuStream.Saturate(change(at, counts)))] };
}
