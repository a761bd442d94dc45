using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>The metrics that need the step before, or the rhythm. Runs after <see cref="StanceMetrics"/>.</summary>
internal sealed class StrideMetrics
{
    private int _lastFirstSample;
    private float _lastToeOffS, _lastImpulseBwS;
    private Side _lastSide;

    /// <summary>For a sensor that sees both feet.</summary>
    public void Measure(Step step, float periodS, bool followsStep)
    {
        MeasureRhythm(step, periodS);
        CompareWithLast(step, followsStep);
    }

    /// <summary>What one step and its period give. Flight time and balance, which need the other foot, become unknown.</summary>
    public static void MeasureRhythm(Step step, float periodS)
    {
        step.CadenceStepsPerMinute = 60 / periodS;
        bool showsMotion = GaitProfile.Of(step.Gait).HasFlight && step.Has(Quantity.ForceZ);
        step.VerticalOscillationM = showsMotion ? Oscillation(step, periodS) : Step.Unknown;
        step.FlightTimeS = Step.Unknown;
        step.BalanceLeftPercent = Step.Unknown;
    }

    /// <summary>From an earlier contact, given by its first sample and its lead, to this step's.</summary>
    public static float SinceContactS(Step step, int firstSample, float leadS) =>
        (step.FirstSample - firstSample) * step.SampleS - step.ContactLeadS + leadS;

    private void CompareWithLast(Step step, bool followsStep)
    {
        float impulseBwS = step.Has(Quantity.ForceZ) ? step.NetVerticalImpulseBwS + step.ContactTimeS : 0;
        if (followsStep)
        {
            float flightS = (step.FirstSample - _lastFirstSample) * step.SampleS - step.ContactLeadS - _lastToeOffS;
            step.FlightTimeS = flightS > 0 ? flightS : 0;
            float strideImpulseBwS = impulseBwS + _lastImpulseBwS;
            if (step.Side != _lastSide && step.Side != Side.Unknown && _lastSide != Side.Unknown && strideImpulseBwS > 0)
            {
                step.BalanceLeftPercent = 100 * (step.Side == Side.Left ? impulseBwS : _lastImpulseBwS) / strideImpulseBwS;
            }
        }

        _lastFirstSample = step.FirstSample;
        _lastToeOffS = step.ContactTimeS - step.ContactLeadS;
        _lastImpulseBwS = impulseBwS;
        _lastSide = step.Side;
    }

    // The rise and fall of the centre of mass if this step were repeated for ever: the force, less its mean,
    // integrated twice, from the landing speed that brings the body back to the same height. In samples and BW.
    public static float Oscillation(Step step, float periodS)
    {
        float[] force = step.ForceZBw;
        int count = step.SampleCount;
        float period = periodS / step.SampleS > count ? periodS / step.SampleS : count;
        float impulse = step.ForceSumBw, moment = step.ForceMomentBw;
        if (impulse < 1)
        {
            return Step.Unknown;
        }

        // Each sample's force acts for the sample period round it; time starts half a sample before the first.
        float mean = impulse / period;
        float centroid = count + 0.5f - moment / impulse;
        float speed = -impulse * (0.5f - centroid / period);
        float height = 0, lowest = 0, highest = 0;
        for (int index = 0; index < count; index++)
        {
            // Doubled until the end, which saves halving at every sample.
            float before = speed;
            speed += force[index] - mean;
            height += before + speed;
            if (height < lowest)
            {
                lowest = height;
            }
            else if (height > highest)
            {
                highest = height;
            }
        }

        if (speed > 0 && speed < mean * (period - count))
        {
            float apex = height + speed * speed / mean;
            highest = apex > highest ? apex : highest;
        }

        return (highest - lowest) * (0.5f * Imu.GravityMps2 * step.SampleS * step.SampleS);
    }
}
