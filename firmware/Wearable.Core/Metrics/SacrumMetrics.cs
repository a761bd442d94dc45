using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>A sacrum sees both feet, so each step is balanced against its neighbours and compared with the last.</summary>
internal sealed class SacrumMetrics : ISiteMetrics
{
    /// <summary>Speed is learned for a person of this height, and grows with the root of height (Lim et al.).</summary>
    public const float UsualHeightM = 1.72f;

    private readonly ImpulseBalance _balance = new();
    private readonly StrideMetrics _stride = new();
    private float _heightGain = 1;

    // The two steps before, newest first.
    private int _lastSample, _earlierSample, _steps;
    private float _lastLeadS, _earlierLeadS, _lastSpeedMps;

    public void SetHeight(float heightM) => _heightGain = Scalar.SquareRoot(heightM / UsualHeightM);

    public void Measure(Step step, StepWindow window, float speedMps)
    {
        if (step.Has(Quantity.ForceZ))
        {
            step.Flags |= _balance.Apply(step, window.PeriodSamples, window.FollowsStep);
        }

        StanceMetrics.Measure(step);
        StanceMetrics.LeaveOutUnknowable(step, GaitProfile.Of(step.Gait).Sacrum);
        _stride.Measure(step, window.PeriodSamples * step.SampleS, window.FollowsStep);
        MeasureStride(step, window.FollowsStep, speedMps);
    }

    // The stride that this contact ends. The model's speed is for the step period that leads up to it.
    private void MeasureStride(Step step, bool followsStep, float speedMps)
    {
        _steps = followsStep ? _steps : 0;
        if (_steps == 2 && speedMps != Step.Unknown)
        {
            step.StrideTimeS = StrideMetrics.SinceContactS(step, _earlierSample, _earlierLeadS);
            step.SpeedMps = (speedMps + _lastSpeedMps) * 0.5f * _heightGain;
            step.StrideLengthM = step.SpeedMps * step.StrideTimeS;
        }

        _steps = speedMps == Step.Unknown ? 0 : _steps < 2 ? _steps + 1 : 2;
        _earlierSample = _lastSample;
        _earlierLeadS = _lastLeadS;
        _lastSample = step.FirstSample;
        _lastLeadS = step.ContactLeadS;
        _lastSpeedMps = speedMps;
    }
}
