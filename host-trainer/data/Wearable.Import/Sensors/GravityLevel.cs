using System.Numerics;

namespace Wearable.Import.Sensors;

/// <summary>How large gravity appears in an accelerometer's own unit, judged second by second.</summary>
/// <param name="Size">At rest if the sensor ever is, else the usual size of its mean; NaN without values.</param>
/// <param name="IsSteady">Whether that mean stands out from the movement, as it does not when gravity was removed.</param>
/// <param name="Up">The direction of the mean, in the calmer seconds.</param>
/// <param name="Liveliness">The strongest movement, over <paramref name="Size"/>.</param>
internal sealed record GravityLevel(double Size, bool IsSteady, bool IsAtRest, bool IsConstant, Vector3 Up, double Liveliness)
{
    public static GravityLevel Of(Triad acceleration)
    {
        double rateHz = acceleration.SampleTimes.RateHz;
        int length = double.IsNaN(rateHz) ? 100 : (int)Math.Clamp(rateHz, 4, 1e5);
        List<(Vector3 Mean, double Motion, double Size, double Change)> seconds = [];
        foreach (int second in Quantiles.Spread(Math.Max(1, acceleration.Count / length), 600))
        {
            Vector3[] values =
            [
                .. Enumerable.Range(second * length, Math.Min(length, acceleration.Count)).Select(row => acceleration[row])
                    .Where(value => value.Length() > 0),
            ];
            if (values.Length > 0)
            {
                Vector3 mean = values.Aggregate(Vector3.Add) / values.Length;
                double[] sizes = Array.ConvertAll(values, value => (double)value.Length());
                seconds.Add(
                    (
                        mean, Math.Sqrt(values.Average(value => (value - mean).LengthSquared())), sizes.Median(),
                        sizes.Max() - sizes.Min()));
            }
        }

        var resting = seconds.FindAll(second => second.Motion < 0.05 * second.Mean.Length());
        bool isAtRest = resting.Count > 0;
        double size = isAtRest
            ? resting.Select(second => (double)second.Mean.Length()).Median()
            : seconds.Select(second => (double)second.Mean.Length()).Quantile(0.75);
        double usualMotion = seconds.Select(second => second.Motion).Median(),
            mostMotion = seconds.Select(second => second.Motion).Quantile(1);
        return new GravityLevel(
            size,
            isAtRest || size > 0.3 * seconds.Select(second => second.Size).Median(),
            isAtRest,
            mostMotion > 0.005 * size && seconds.TrueForAll(second => second.Change < 2e-4 * size),
            seconds.Where(second => second.Motion <= usualMotion).Aggregate(Vector3.Zero, (sum, second) => sum + second.Mean),
            mostMotion / size);
    }
}
