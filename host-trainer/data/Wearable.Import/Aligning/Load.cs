using System.Numerics;
using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Aligning;

/// <summary>What plates and accelerometers both feel: 1 in standing, and 0 in flight.</summary>
/// <param name="IsOfLeg">A leg follows the force only in a jump, not in gait.</param>
internal sealed record Load(string Name, EvenSignal Signal, bool IsOfLeg = false)
{
    public double DurationS => (Signal.Values.Length - 1) / Signal.RateHz;

    /// <summary>On the trunk, the part along the mean direction, which is up; on a leg, the size.</summary>
    public static Load OfSensor(string name, EvenSignal?[] axes, bool isOfLeg)
    {
        EvenSignal first = axes.OfType<EvenSignal>().First();
        float At(int axis, int row) => axes[axis]?.Values[row] / Imu.GravityMps2 ?? 0;
        Vector3[] values = [.. first.Values.Select((_, row) => new Vector3(At(0, row), At(1, row), At(2, row)))];
        Vector3 up = Vector3.Normalize(values.Where(value => value.Length() > 0).Aggregate(Vector3.Zero, Vector3.Add));
        return new Load(
            name,
            first with
            {
                Values = Array.ConvertAll(values, value => isOfLeg ? value.Length() : Vector3.Dot(value, up)),
            },
            isOfLeg);
    }

    /// <summary>From its first sample on.</summary>
    public float[] Smoothed(double cutoffHz, double rateHz) =>
        Signal.LowPass(cutoffHz, order: 4).Resample(Signal.StartS, rateHz, (int)(DurationS * rateHz) + 1);
}
