using System.Numerics;

namespace Wearable.Recordings;

internal static class RandomExtensions
{
    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>From a normal distribution round zero.</summary>
    public static double Normal(this Random random, double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    /// <summary>A unit vector, all of which are equally likely.</summary>
    public static Vector3 Direction(this Random random) =>
        Vector3.Normalize(new Vector3((float)random.Normal(1), (float)random.Normal(1), (float)random.Normal(1)));
}
