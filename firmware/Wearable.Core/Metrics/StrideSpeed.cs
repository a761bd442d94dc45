using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>Length and speed of the stride that a contact ends: from the same foot's contact before it.</summary>
internal sealed class StrideSpeed
{
    /// <summary>Sacrum speed is learned for a person of this height, and grows with the root of height (Lim et al.).</summary>
    public const float UsualHeightM = 1.72f;

    public float HeightGain = 1;

    // The two steps before, newest first.
    private int _lastSample, _earlierSample, _steps;
    private float _lastLeadS, _earlierLeadS, _lastSpeedMps;

    /// <param name="speedMps">The model's, if any.</param>
    public void MeasureLeg(Step step, StepWindow window, float speedMps)
    {
        step.StrideTimeS = window.FollowsStep ? Since(step, _lastSample, _lastLeadS) : 2 * window.PeriodSamples * step.SampleS;
        if (window.StrideLengthM != Step.Unknown && step.StrideTimeS > 0)
        {
            // The integration counts nominal samples, and length goes with the square of their true time.
            float clock = step.SampleS / Imu.SampleS;
            step.IntegratedSpeedMps = window.StrideLengthM * clock * clock / step.StrideTimeS;
            float correction = speedMps == Step.Unknown || window.Cues[0] < 0.1f ? 1 : speedMps / window.Cues[0];
            step.SpeedMps = step.IntegratedSpeedMps * correction;
            step.StrideLengthM = step.SpeedMps * step.StrideTimeS;
            step.PeakFootSpeedMps = window.PeakFootSpeedMps * clock;
        }

        Remember(step, 0);
    }

    /// <param name="speedMps">The model's, if any, for the step period that leads up to this one.</param>
    public void MeasureSacrum(Step step, bool followsStep, float speedMps)
    {
        _steps = followsStep ? _steps : 0;
        if (_steps == 2 && speedMps != Step.Unknown)
        {
            step.StrideTimeS = Since(step, _earlierSample, _earlierLeadS);
            step.SpeedMps = (speedMps + _lastSpeedMps) * 0.5f * HeightGain;
            step.StrideLengthM = step.SpeedMps * step.StrideTimeS;
        }

        _steps = speedMps == Step.Unknown ? 0 : _steps < 2 ? _steps + 1 : 2;
        Remember(step, speedMps);
    }

    private static float Since(Step step, int sample, float leadS) =>
        (step.FirstSample - sample) * step.SampleS - step.ContactLeadS + leadS;

    private void Remember(Step step, float speedMps)
    {
        _earlierSample = _lastSample;
        _earlierLeadS = _lastLeadS;
        _lastSample = step.FirstSample;
        _lastLeadS = step.ContactLeadS;
        _lastSpeedMps = speedMps;
    }
}
