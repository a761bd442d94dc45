using Wearable.Core.Leg;
using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>
/// A leg sees only its own steps. They are not balanced, which would erase the difference between the legs, and they have
/// no flight time.
/// </summary>
internal sealed class LegMetrics : ISiteMetrics
{
    private const float LeastCorrectedMps = 0.1f;

    private int _lastSample;
    private float _lastLeadS;

    public void SetHeight(float heightM)
    {
        // A leg measures its stride, whoever wears it.
    }

    public void Measure(Step step, StepWindow window, float speedMps)
    {
        if (step.Has(Quantity.ForceZ))
        {
            ImpulseBalance.FloorAtZero(step);
        }

        StanceMetrics.Measure(step);
        StanceMetrics.LeaveOutUnknowable(step, GaitProfile.Of(step.Gait).Leg);
        StrideMetrics.MeasureRhythm(step, window.PeriodSamples * step.SampleS);
        MeasureStride(step, window, speedMps);
    }

    // The stride that this contact ends.
    private void MeasureStride(Step step, StepWindow window, float speedMps)
    {
        step.StrideTimeS = window.FollowsStep
            ? StrideMetrics.SinceContactS(step, _lastSample, _lastLeadS)
            : 2 * window.PeriodSamples * step.SampleS;
        if (window.StrideLengthM != Step.Unknown && step.StrideTimeS > 0)
        {
            // The integration counts nominal samples, and length goes with the square of their true time.
            float clock = step.SampleS / Imu.SampleS, cueMps = window.Cues[LegCue.SpeedMps];
            step.IntegratedSpeedMps = window.StrideLengthM * clock * clock / step.StrideTimeS;
            float correction = speedMps == Step.Unknown || cueMps < LeastCorrectedMps ? 1 : speedMps / cueMps;
            step.SpeedMps = step.IntegratedSpeedMps * correction;
            step.StrideLengthM = step.SpeedMps * step.StrideTimeS;
            step.PeakFootSpeedMps = window.PeakFootSpeedMps * clock;
        }

        _lastSample = step.FirstSample;
        _lastLeadS = step.ContactLeadS;
    }
}
