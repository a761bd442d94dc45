using Wearable.Core.Leg;
using Wearable.Core.Metrics;
using Wearable.Core.Models;
using Wearable.Core.Sacrum;
using Wearable.Core.Signals;

namespace Wearable.Core;

/// <summary>Samples in, steps out: mounting, events, model, metrics. Causal, and allocates only when it is built.</summary>
internal sealed class Estimator : IWindowListener
{
    private readonly Site _site;
    private readonly StepDetector _detector;
    private readonly StepModel? _running, _walking;
    private readonly ImpulseBalance _balance = new();
    private readonly StrideMetrics _stride = new();
    private readonly StrideSpeed _speed = new();
    private readonly Step _step = new();
    private readonly IStepListener _listener;

    /// <summary>A gait without a model still gives events where the detector has rules for them, and a leg its speed.</summary>
    public Estimator(
        Site site, Channels channels, Orientation mounted, StepModel? running, StepModel? walking, IStepListener listener,
        StepDetector.Maker? maker = null)
    {
        _site = site;
        _detector = maker?.Invoke(site, channels, mounted, this) ?? DetectorFor(site, channels, mounted, this);
        _running = running;
        _walking = walking;
        _listener = listener;
    }

    /// <summary>Sees each window first, so that a lab's events can replace the detector's. A pod has none.</summary>
    public IWindowListener? Reviser { get; set; }

    /// <summary>A leg's needs all six channels.</summary>
    public static StepDetector DetectorFor(Site site, Channels channels, Orientation mounted, IWindowListener listener) =>
        site == Site.Sacrum ? new SacrumDetector(channels, mounted, listener) : new LegDetector(site, mounted, listener);

    /// <summary>Takes the next frames, as <see cref="Imu"/> describes them. Absent channels can only flag clipping.</summary>
    public void Push(short[] frames, int firstFrame, int count) => _detector.Push(frames, firstFrame, count);

    /// <summary>Accounts for samples that were lost, so that later steps keep their true times.</summary>
    public void Skip(int count) => _detector.Skip(count);

    /// <summary>Gives the true time between samples, where the sensor's clock has been measured.</summary>
    public void SetSamplePeriod(float sampleS) => _step.SampleS = sampleS;

    /// <summary>Improves speed from the sacrum.</summary>
    public void SetHeight(float heightM) => _speed.HeightGain = Scalar.SquareRoot(heightM / StrideSpeed.UsualHeightM);

    public void OnWindow(StepWindow window)
    {
        Reviser?.OnWindow(window);
        Step step = _step;
        step.Begin(window.Side, window.Gait, window.Flags);
        step.ImpactPeakG = window.ImpactPeakG;
        StepModel? model = window.Gait == Gait.Run ? _running : _walking;
        float contact = window.Contact, toeOff = window.ToeOff, speedMps = Step.Unknown;
        if (model != null)
        {
            model.Run(_detector.History, window, step);
            contact = model.Contact;
            toeOff = model.ToeOff;
            speedMps = model.SpeedMps;
        }

        if (contact == Step.Unknown || toeOff == Step.Unknown)
        {
            return;
        }

        StepEvents.Place(step, window, contact, toeOff);
        model?.Sample(window, step);
        Measure(step, window, speedMps);
        step.Confidence = model?.Confidence == null ? Step.Unknown : model.Confidence.Run(step.Embedding.Values, step.Flags);
        _listener.OnStep(step);
    }

    private void Measure(Step step, StepWindow window, float speedMps)
    {
        bool isSacrum = _site == Site.Sacrum;
        if (step.Has(Quantity.ForceZ))
        {
            // A leg sees only its own steps: balancing those would erase the difference between the legs.
            _balance.Apply(step, window.PeriodSamples, window.FollowsStep && isSacrum);
            step.Flags |= isSacrum ? _balance.Flags : StepFlags.None;
        }

        StanceMetrics.Measure(step);
        _stride.Measure(step, window.PeriodSamples * step.SampleS, window.FollowsStep && isSacrum);
        if (isSacrum)
        {
            _speed.MeasureSacrum(step, window.FollowsStep, speedMps);
        }
        else
        {
            _speed.MeasureLeg(step, window, speedMps);

            // A walking leg's contact and curve are placed apart, and differ by about the 25 ms that this is taken over.
            step.LoadingRateBwPerS = step.Gait == Gait.Walk ? Step.Unknown : step.LoadingRateBwPerS;
        }
    }
}
