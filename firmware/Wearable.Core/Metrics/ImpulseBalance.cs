namespace Wearable.Core.Metrics;

/// <summary>
/// Scales vertical force so that it averages one body weight, as it must in steady gait. It looks at whole strides
/// only, so both feet get the same gain and a difference between them survives.
/// </summary>
internal sealed class ImpulseBalance
{
    private const int MemorySteps = 6;
    private const float LeastGain = 0.7f, MostGain = 1.4f;
    private const float LeastFamiliarGain = 0.85f, MostFamiliarGain = 1.18f;

    // Newest first.
    private readonly float[] _impulses = new float[MemorySteps];
    private readonly float[] _periods = new float[MemorySteps];
    private int _steps;

    /// <summary>The ground cannot pull. Returns the sum of the vertical force's samples that is left.</summary>
    public static float FloorAtZero(Step step)
    {
        float[] force = step.ForceZBw;
        float impulse = 0;
        for (int index = step.SampleCount; index != 0;)
        {
            index--;
            float value = force[index];
            if (value > 0)
            {
                impulse += value;
            }
            else
            {
                force[index] = 0;
            }
        }

        return impulse;
    }

    /// <summary>Returns any reason to doubt the step.</summary>
    public StepFlags Apply(Step step, float periodSamples, bool followsStep)
    {
        Remember(FloorAtZero(step), periodSamples, followsStep);
        if (_steps == 1)
        {
            return StepFlags.WarmUp;
        }

        float gain = Gain();
        Scale(step.ForceZBw, step.SampleCount, gain);
        return gain < LeastFamiliarGain || gain > MostFamiliarGain ? StepFlags.Unfamiliar : StepFlags.None;
    }

    private static void Scale(float[] force, int count, float gain)
    {
        while (count != 0)
        {
            count--;
            force[count] *= gain;
        }
    }

    private void Remember(float impulse, float periodSamples, bool followsStep)
    {
        float[] impulses = _impulses, periods = _periods;
        System.Array.Copy(impulses, 0, impulses, 1, MemorySteps - 1);
        System.Array.Copy(periods, 0, periods, 1, MemorySteps - 1);
        impulses[0] = impulse;
        periods[0] = periodSamples;
        _steps = !followsStep ? 1 : _steps < MemorySteps ? _steps + 1 : MemorySteps;
    }

    private float Gain()
    {
        float[] impulses = _impulses, periods = _periods;
        float impulse = 0, period = 0;
        for (int index = (_steps & ~1) - 1; index >= 0; index--)
        {
            impulse += impulses[index];
            period += periods[index];
        }

        return impulse * MostGain < period ? MostGain : Scalar.Clamp(period / impulse, LeastGain, MostGain);
    }
}
