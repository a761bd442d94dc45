namespace Wearable.Core.Metrics;

/// <summary>The metrics that need the step before, or the rhythm. Runs after <see cref="StanceMetrics"/>.</summary>
internal sealed class StrideMetrics
{
    private int _lastFirstSample;
    private float _lastToeOffS, _lastImpulseBwS;
    private Side _lastSide;

    public void Measure(Step step, float periodS, bool followsStep)
    {
        // In walking the feet overlap, so one foot's force does not say how the body moves.
        bool hasForce = step.Has(Quantity.ForceZ);
        float impulseBwS = hasForce ? step.NetVerticalImpulseBwS + step.ContactTimeS : 0;
        step.CadenceStepsPerMinute = 60 / periodS;
        step.VerticalOscillationM = hasForce && step.Gait == Gait.Run ? Oscillation(step, periodS) : Step.Unknown;
        step.FlightTimeS = step.BalanceLeftPercent = Step.Unknown;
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
            if ((height += speed + (speed += force[index] - mean)) < lowest)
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
