using System.Numerics;
using Wearable.Core.Signals;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Sensors;

/// <summary>How a sensor was worn, to the nearest quarter turn, as far as its signals show.</summary>
/// <param name="Forward">Known only for a leg that walks or runs, with a gyroscope.</param>
internal sealed record LikelyMounting(Axis Up, Axis? Forward)
{
    private const double RateHz = 100, LongestS = 600, LeastSwingDegPerS = 150, LeastSwings = 4;

    /// <summary>Null without three axes of acceleration.</summary>
    public static LikelyMounting? Of(EvenSignal?[] signals)
    {
        if (signals.Take(3).Contains(null))
        {
            return null;
        }

        Vector3[] acceleration = Vectors(signals[..3]!, signals[0]!);
        Axis up = Directions.Nearest(Sum(acceleration));
        if (signals.Contains(null))
        {
            return new LikelyMounting(up, null);
        }

        // A leg turns mostly about its left axis.
        Vector3[] rate = Vectors(signals[3..]!, signals[0]!);
        Axis across = Directions.Nearest(Sum(rate.Select(value => value * value)));
        double[] turning = Array.ConvertAll(rate, value => (double)Vector3.Dot(value, across.Vector()));
        (int ofPositive, int ofNegative, int swings) = Landings(turning, acceleration);
        if (swings < LeastSwings || (int)up % 3 == (int)across || Math.Min(ofPositive, ofNegative) > 0.2 * swings)
        {
            return new LikelyMounting(up, null);
        }

        // Swinging forward is a negative turn about the left axis. A leg is upright where it turns least.
        Vector3 left = ofNegative > ofPositive ? across.Vector() : -across.Vector();
        double slow = turning.Select(Math.Abs).Quantile(0.15);
        Vector3 calm = Sum(acceleration.Where((_, row) => Math.Abs(turning[row]) <= slow));
        Vector3 upright = Vector3.Normalize((Vector3.Normalize(calm) + Vector3.Normalize(Sum(acceleration))).Level(left));

        // On the laces a sensor may slope by over 45°, and still be the right way up.
        up = upright.Z > 0.4 ? Axis.Z : Directions.Nearest(upright);
        if ((int)up % 3 == (int)across)
        {
            return new LikelyMounting(up, null);
        }

        return new LikelyMounting(up, Directions.Nearest(Vector3.Cross(left, up.Vector())));
    }

    /// <summary>Acceleration and rotation in the recording's axes. An absent channel stays absent.</summary>
    public static EvenSignal?[] Turn(EvenSignal?[] signals, Axis forward, Axis up)
    {
        Axis[] from = [forward, Directions.Nearest(Vector3.Cross(up.Vector(), forward.Vector())), up];
        return [.. signals.Select((_, channel) => signals[channel / 3 * 3 + (int)from[channel % 3] % 3] is { } signal
            ? (int)from[channel % 3] < 3 ? signal : signal with { Values = Array.ConvertAll(signal.Values, value => -value) }
            : null)];
    }

    private static Vector3 Sum(IEnumerable<Vector3> values) =>
        values.Where(value => float.IsFinite(value.LengthSquared())).Aggregate(Vector3.Zero, Vector3.Add);

    // The middle of a long recording is enough.
    private static Vector3[] Vectors(EvenSignal[] axes, EvenSignal clock)
    {
        double wholeS = (clock.Values.Length - 1) / clock.RateHz, lengthS = Math.Min(wholeS, LongestS);
        float[][] values = Array.ConvertAll(
            axes, axis => axis.Resample(clock.StartS + (wholeS - lengthS) / 2, RateHz, (int)(lengthS * RateHz) + 1));
        return [.. values[0].Select((x, row) => new Vector3(x, values[1][row], values[2][row]))];
    }

    // The swing is the turn that ends in a jolt. Counts how often that is of each sign, among neighbouring turns.
    private static (int OfPositive, int OfNegative, int Swings) Landings(double[] turning, Vector3[] acceleration)
    {
        List<(int Sign, double Jolt)> turns = [];
        for (int start = 0, end; start < turning.Length; start = end)
        {
            int sign = turning[start] > 0 ? 1 : -1;
            for (end = start + 1; end < turning.Length && turning[end] * sign > 0;)
            {
                end++;
            }

            double[] turn = turning[start..end];
            if (Math.Abs(turn.Sum()) / RateHz > 30 && turn.Max(Math.Abs) > LeastSwingDegPerS
                && end >= 2 && end + 12 < turning.Length)
            {
                turns.Add(
                    (
                        sign,
                        Enumerable.Range(end - 2, 12).Sum(row => (acceleration[row + 1] - acceleration[row]).LengthSquared())));
            }
        }

        var pairs = turns.Zip(turns.Skip(1)).Where(pair => pair.First.Sign != pair.Second.Sign)
            .Select(pair => pair.First.Jolt > pair.Second.Jolt ? pair.First.Sign : pair.Second.Sign).ToList();
        return (pairs.Count(sign => sign > 0), pairs.Count(sign => sign < 0), pairs.Count);
    }
}
