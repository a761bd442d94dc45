using Wearable.Core.Leg;
using Wearable.Core.Metrics;
using Wearable.Core.Models;
using Wearable.Core.Sacrum;
using Wearable.Core.Signals;

namespace Wearable.Core;

/// <summary>
/// Samples in, steps out: detector, model, metrics. The sacrum and a leg each have their own detector and metrics, which are
/// chosen here once. Causal, and allocates only when it is built.
/// </summary>
internal sealed class Estimator : IWindowListener
{
    private readonly StepDetector _detector;
    private readonly StepModel?[] _modelsByGait = new StepModel?[GaitProfile.All.Length];
    private readonly ISiteMetrics _metrics;
    private readonly Step _step = new();
    private readonly IStepListener _listener;

    /// <param name="models">
    /// At most one a gait. A gait with none still gives events where the detector has rules for them, and a leg its speed.
    /// </param>
    public Estimator(
        Site site, Channels channels, Orientation mounted, StepModel?[] models, IStepListener listener,
        StepDetector.Maker? maker = null)
    {
        _detector = maker?.Invoke(site, channels, mounted, this) ?? DetectorFor(site, channels, mounted, this);
        _metrics = site == Site.Sacrum ? new SacrumMetrics() : new LegMetrics();
        _listener = listener;
        foreach (StepModel? model in models)
        {
            if (model != null)
            {
                _modelsByGait[(int)model.Layout.Gait] = model;
            }
        }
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
    public void SetHeight(float heightM) => _metrics.SetHeight(heightM);

    public void OnWindow(StepWindow window)
    {
        Reviser?.OnWindow(window);
        Step step = _step;
        step.Begin(window.Side, window.Gait, window.Flags);
        step.ImpactPeakG = window.ImpactPeakG;
        StepModel? model = _modelsByGait[(int)window.Gait];
        bool hasEvents = model == null
            ? StepEvents.Place(step, window, window.Contact, window.ToeOff)
            : model.Estimate(_detector.History, window, step);
        if (!hasEvents)
        {
            return;
        }

        _metrics.Measure(step, window, model == null ? Step.Unknown : model.SpeedMps);
        step.Confidence = model == null ? Step.Unknown : model.Confidence(step);
        _listener.OnStep(step);
    }
}
