using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>
/// The step metrics of Song et al. (arXiv 2311.02287, appendix II), from a step's events and curves. A curve is taken
/// as straight lines through its samples, starting and ending at the events. A step needs at least four samples.
/// </summary>
internal static class StanceMetrics
{
    private const float LoadingS = 0.025f;
    private const float ActiveFromShare = 0.3f;

    public static void Measure(Step step)
    {
        float tailS = step.ContactTimeS - step.ContactLeadS - (step.SampleCount - 1) * step.SampleS;
        if (step.Has(Quantity.ForceZ))
        {
            MeasureVertical(step, tailS);
        }
        else
        {
            step.ActivePeakBw = Step.Unknown;
            step.AverageVerticalForceBw = Step.Unknown;
            step.NetVerticalImpulseBwS = Step.Unknown;
            step.LoadingRateBwPerS = Step.Unknown;
        }

        if (step.Has(Quantity.ForceX))
        {
            MeasureForeAft(step, tailS);
        }
        else
        {
            step.BrakingTimeS = Step.Unknown;
            step.BrakingPercent = Step.Unknown;
            step.ForeAftVelocityChangeMps = Step.Unknown;
        }
    }

    /// <summary>Drops what a site cannot tell in this gait, though its curve gives a number.</summary>
    public static void LeaveOutUnknowable(Step step, SiteProfile profile)
    {
        if (!profile.GivesLoadingRate)
        {
            step.LoadingRateBwPerS = Step.Unknown;
        }
    }

    private static void MeasureVertical(Step step, float tailS)
    {
        float[] force = step.ForceZBw;
        int count = step.SampleCount;
        int firstActive = (int)((ActiveFromShare * step.ContactTimeS - step.ContactLeadS) / step.SampleS) + 1;
        float sum = 0, moment = 0, peak = 0;
        for (int index = 0; index < count; index++)
        {
            float value = force[index];
            sum += value;
            moment += sum;
            if (value > peak && index >= firstActive)
            {
                peak = value;
            }
        }

        float impulseBwS = Area(step, sum, force[0], force[count - 1], Step.ContactThresholdBw, tailS);
        step.ForceSumBw = sum;
        step.ForceMomentBw = moment;
        step.ActivePeakBw = peak;
        step.AverageVerticalForceBw = impulseBwS / step.ContactTimeS;
        step.NetVerticalImpulseBwS = impulseBwS - step.ContactTimeS;

        float position = (LoadingS - step.ContactLeadS) / step.SampleS;
        int whole = (int)position;
        float loadedBw = force[whole] + (force[whole + 1] - force[whole]) * (position - whole);
        step.LoadingRateBwPerS = (loadedBw - Step.ContactThresholdBw) / LoadingS;
    }

    private static void MeasureForeAft(Step step, float tailS)
    {
        float[] force = step.ForceXBw;
        float last = force[0], sum = last, brakingSamples = 0;
        for (int index = 1, count = step.SampleCount; index < count; index++)
        {
            float value = force[index];
            sum += value;
            if (value < 0)
            {
                brakingSamples += last < 0 ? 1 : value / (value - last);
            }
            else if (last < 0)
            {
                brakingSamples += last / (last - value);
            }

            last = value;
        }

        step.BrakingTimeS = brakingSamples * step.SampleS + (force[0] < 0 ? step.ContactLeadS : 0) + (last < 0 ? tailS : 0);
        step.BrakingPercent = 100 * step.BrakingTimeS / step.ContactTimeS;
        step.ForeAftVelocityChangeMps = Imu.GravityMps2 * Area(step, sum, force[0], last, 0, tailS);
    }

    // Trapezoids between the samples, and from each end sample to the value at the event beside it.
    private static float Area(Step step, float sum, float first, float last, float atEvents, float tailS) =>
        sum * step.SampleS
        + 0.5f * ((first + atEvents) * step.ContactLeadS + (last + atEvents) * tailS - (first + last) * step.SampleS);
}
