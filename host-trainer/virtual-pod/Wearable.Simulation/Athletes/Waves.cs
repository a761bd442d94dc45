using System.Numerics;
using Wearable.Recordings;

namespace Wearable.Simulation.Athletes;

/// <summary>Smooth random functions of time, from which <see cref="NonGaitMotion"/> is built.</summary>
internal static class Waves
{
    public static float Sine(double turns) => (float)double.SinPi(2 * turns);

    /// <summary>Evenly spread on a logarithmic scale.</summary>
    public static float Size(double low, double high, Random random) =>
        (float)Math.Exp(random.Between(Math.Log(low), Math.Log(high)));

    /// <summary>Turns so far, at a rate that wanders by about the given share.</summary>
    public static Func<double, double> Pace(double rateHz, double share, Random random)
    {
        (double Hz, double Lag)[] parts =
            [.. Enumerable.Range(0, 4).Select(_ => (random.Between(0.1, 0.7), random.NextDouble()))];
        return timeS =>
            rateHz * (timeS + share * parts.Sum(part => double.SinPi(2 * (part.Hz * timeS + part.Lag)) / part.Hz) / 9);
    }

    /// <summary>By turns: a sine on each axis, each with a phase of its own.</summary>
    public static Func<double, Vector3> Cycle(Vector3 sizes, Random random)
    {
        (double x, double y, double z) = (random.NextDouble(), random.NextDouble(), random.NextDouble());
        return turns => sizes * new Vector3(Sine(turns + x), Sine(turns + y), Sine(turns + z));
    }

    /// <summary>Band-limited noise, with about this RMS on each axis.</summary>
    public static Func<double, Vector3> Noise(double lowHz, double highHz, double size, Random random)
    {
        const int Parts = 12;
        (double Hz, Func<double, Vector3> Wave)[] parts = [.. Enumerable.Range(0, Parts).Select(_ =>
            (random.Between(lowHz, highHz), Cycle(random.Direction() * (float)(size * Math.Sqrt(6.0 / Parts)), random)))];
        return timeS => parts.Aggregate(Vector3.Zero, (sum, part) => sum + part.Wave(part.Hz * timeS));
    }
}
