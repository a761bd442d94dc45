using Wearable.Core.Signals;

namespace Wearable.Core.Models.Pointwise;

/// <summary>
/// The inputs of Lim et al.'s network (Sensors 20:130) at even points of a walking stance: time, and the displacement,
/// velocity and acceleration of the centre of mass, forwards and upwards. Steady walking ends each step as it began, so
/// drift is removed by taking out the mean acceleration and velocity of one step.
/// </summary>
internal sealed class CentreOfMass(int points)
{
    public const int InputCount = 7;

    /// <summary>For a stance, a metre, a m/s and a m/s². Upward displacement and velocity get ten times more.</summary>
    public const int CountsPerUnit = 1000;

    /// <summary>By point, padded for a network.</summary>
    public readonly int[][] Inputs = MakeInputs(points);

    // Of a direction's displacement. Its velocity and acceleration follow, two columns apart.
    private const int ForwardColumn = 1, UpwardColumn = 2;

    // Taken half way between points: the difference of two is a point's acceleration, and their mean its velocity.
    private readonly float[] _sums = new float[points + 1];

    /// <param name="window">With a stance.</param>
    public void Trace(SignalHistory history, StepWindow window, float speedMps)
    {
        float first = window.AnchorFraction + window.Contact * window.PeriodSamples;
        float spacing = (window.ToeOff - window.Contact) * window.PeriodSamples / (points - 1);
        float spacingS = spacing * Imu.SampleS, periodPoints = window.PeriodSamples / spacing;
        Integrate(history.Sums[0], window, first, spacing);
        WriteInputs(ForwardColumn, MeanOverStep(periodPoints), spacingS, speedMps, gain: 1);
        Integrate(history.Sums[SignalHistory.Vertical], window, first, spacing);
        WriteInputs(UpwardColumn, MeanOverStep(periodPoints), spacingS, speedMps: 0, gain: 10);
    }

    private static int[][] MakeInputs(int points)
    {
        int[][] inputs = new int[points][];
        for (int point = 0; point < points; point++)
        {
            inputs[point] = new int[PackedLayer.Padded(InputCount)];
            inputs[point][0] = CountsPerUnit * point / (points - 1);
        }

        return inputs;
    }

    // The running sum since the anchor, at a time in samples from it: the first integral of acceleration.
    private static float SumAt(int[] sums, int anchorSample, float time)
    {
        int whole = Scalar.Floor(time + 0.5f), at = anchorSample + whole, before = sums[at & SignalHistory.Mask];
        return before - sums[anchorSample & SignalHistory.Mask]
            + (sums[(at + 1) & SignalHistory.Mask] - before) * (time + 0.5f - whole);
    }

    private void Integrate(int[] sums, StepWindow window, float first, float spacing)
    {
        int anchor = window.AnchorSample, count = points, origin = sums[anchor & SignalHistory.Mask];
        float period = window.PeriodSamples;
        float drift = (SumAt(sums, anchor, first + period) - SumAt(sums, anchor, first)) / period * spacing;

        // A turn of the ring keeps the position positive, so that a cast rounds it down.
        float[] edges = _sums;
        float position = (anchor & SignalHistory.Mask) + SignalHistory.Capacity + first + 0.5f - 0.5f * spacing;
        for (int edge = 0; edge <= count; edge++, position += spacing)
        {
            int whole = (int)position, before = sums[whole & SignalHistory.Mask];
            edges[edge] = before - origin + (sums[(whole + 1) & SignalHistory.Mask] - before) * (position - whole) - drift * edge;
        }
    }

    // Twice the mean velocity over one step, in which the first and last points count in part.
    private float MeanOverStep(float periodPoints)
    {
        float[] edges = _sums;
        float total = 0.5f * (edges[0] + edges[1]), weights = 0.5f, left = periodPoints - 0.5f;
        for (int point = 1, count = points; point < count && left > 0; point++, left--)
        {
            float weight = left < 1 ? left : 1;
            total += weight * (edges[point] + edges[point + 1]);
            weights += weight;
        }

        return total / weights;
    }

    private void WriteInputs(int column, float meanSum, float spacingS, float speedMps, float gain)
    {
        const float CountsPerSum = Imu.GravityMps2 / Imu.CountsPerG * Imu.SampleS * CountsPerUnit, Most = short.MaxValue;
        float[] edges = _sums;
        float perVelocity = 0.5f * CountsPerSum * gain, perAcceleration = CountsPerSum / spacingS, halfS = 0.5f * spacingS;
        float offset = speedMps * CountsPerUnit * gain - meanSum * perVelocity, early = edges[0];
        float travel = -((early + edges[1]) * perVelocity + offset);
        int next = 0;
        foreach (int[] inputs in Inputs)
        {
            next++;
            float late = edges[next], velocity = (early + late) * perVelocity + offset;
            float displacement = (travel + velocity) * halfS, acceleration = (late - early) * perAcceleration;
            travel += 2 * velocity;
            early = late;
            inputs[column] = (int)(displacement > Most ? Most : displacement < -Most ? -Most : displacement);
            inputs[column + 2] = (int)(velocity > Most ? Most : velocity < -Most ? -Most : velocity);
            inputs[column + 4] = (int)(acceleration > Most ? Most : acceleration < -Most ? -Most : acceleration);
        }
    }
}
