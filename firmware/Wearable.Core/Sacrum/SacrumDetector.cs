using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Cuts a sacrum stream into running steps: pulses that are strong enough, keep a running rhythm, and brake the body and
/// drive it on. The first pulse of a run only sets the rhythm. The anchor is the pulse's centroid. Whenever
/// there are no such pulses, a <see cref="WalkDetector"/> looks for walking.
/// </summary>
internal sealed class SacrumDetector : StepDetector
{
    /// <summary>270 and 110 steps a minute.</summary>
    public const int ShortestPeriodSamples = 22, LongestPeriodSamples = 55;

    // Acceleration above 1 g, averaged over the step. Flight makes it about 0.5 g; walking stays near 0.1 g.
    private const float LeastRunningExcessG = 0.27f;
    private const float LeastAreaGSamples = LeastRunningExcessG * ShortestPeriodSamples;

    // Each step of a runner takes about as long as the last, and over it the body weighs what it always does.
    private const float MostIntervalRatio = 1.4f, MostMeanCounts = 1.6f * Imu.CountsPerG;
    private const int Never = int.MaxValue;

    // By then the next running pulse would have ended. Walking is looked for from the end of the last one.
    private const int RunOverSamples = LongestPeriodSamples + 25, PulseOverSamples = 20;

    private readonly WalkDetector _walk;
    private readonly Leveller _leveller;
    private readonly PulseDetector _detector;
    private readonly Heading _heading;
    private readonly StridePattern _pattern;
    private readonly IWindowListener _listener;
    private readonly StepWindow _window = new();
    private int _dueSample = Never;
    private int _lastPulseSample = -2 * LongestPeriodSamples;
    private float _lastPulseFraction;
    private int _walkFromSample;
    private bool _wasRunning;

    // Zero unless the last pulse was a step.
    private float _lastIntervalSamples;

    public SacrumDetector(Channels channels, Orientation mounted, IWindowListener listener)
    {
        _leveller = new Leveller(channels, mounted, History);
        _detector = new PulseDetector(History);
        _heading = new Heading(History, channels);
        _pattern = new StridePattern(History, channels);
        _walk = new WalkDetector(History, channels, _leveller.Tilt, listener);
        _listener = listener;
    }

    public override void Push(short[] frames, int firstFrame, int count)
    {
        Leveller leveller = _leveller;
        while (count > 0)
        {
            int part = count < leveller.FramesLeftInBlock ? count : leveller.FramesLeftInBlock;
            leveller.Append(frames, firstFrame, part);
            Scan();
            if (leveller.FramesLeftInBlock == 0)
            {
                leveller.EndBlock();
            }

            firstFrame += part;
            count -= part;
        }
    }

    protected override void Restart()
    {
        _detector.Restart();
        _walk.Restart(History.Count + BounceDetector.SpanSamples, History.Count);
        _dueSample = Never;
        _lastPulseSample = History.Count - 2 * LongestPeriodSamples;
    }

    protected override void Scan()
    {
        PulseDetector detector = _detector;
        int end = History.Count;
        while (detector.Position < end)
        {
            bool pulseEnded = detector.Scan(_dueSample < end ? _dueSample : end);
            if (detector.Position >= _walkFromSample)
            {
                _walk.Advance(detector.Position);
            }

            if (pulseEnded)
            {
                OnPulse();
            }

            if (detector.Position >= _dueSample)
            {
                Report();
            }
        }
    }

    private void OnPulse()
    {
        PulseDetector pulse = _detector;
        float interval = pulse.CentroidSample - _lastPulseSample + (pulse.CentroidFraction - _lastPulseFraction);
        if (pulse.AreaGSamples < LeastAreaGSamples || interval < ShortestPeriodSamples || _dueSample != Never)
        {
            return;
        }

        _lastPulseSample = pulse.CentroidSample;
        _lastPulseFraction = pulse.CentroidFraction;
        bool isErratic = _lastIntervalSamples > 0
            && (interval > _lastIntervalSamples * MostIntervalRatio || interval * MostIntervalRatio < _lastIntervalSamples);
        if (isErratic || interval > LongestPeriodSamples || pulse.AreaGSamples < LeastRunningExcessG * interval
            || History.Mean(SignalHistory.Vertical, pulse.CentroidSample - (int)interval, pulse.CentroidSample) > MostMeanCounts)
        {
            _lastIntervalSamples = 0;
            return;
        }

        StepWindow window = _window;
        window.AnchorSample = pulse.CentroidSample;
        window.AnchorFraction = pulse.CentroidFraction;
        window.FollowsStep = _lastIntervalSamples > 0;
        window.PeriodSamples = window.FollowsStep ? (interval + _lastIntervalSamples) * 0.5f : interval;
        window.Cues[RunningCue.ExcessG] = pulse.AreaGSamples / window.PeriodSamples;
        window.Cues[RunningCue.StepsPerS] = Imu.RateHz / window.PeriodSamples;
        _lastIntervalSamples = interval;
        _walkFromSample = window.AnchorSample + RunOverSamples;
        _walk.Restart(window.AnchorSample + PulseOverSamples, window.AnchorSample - (int)interval);
        float endPeriods = (float)StepWindow.EndDeg(Site.Sacrum, Gait.Run) / StepWindow.StepDeg;
        _dueSample = window.AnchorSample + 2 + (int)(window.AnchorFraction + 0.5f + window.PeriodSamples * endPeriods);
    }

    private void Report()
    {
        StepWindow window = _window;
        Tilt tilt = _leveller.Tilt;
        int first = window.AnchorSample - 1 + (int)(window.PeriodSamples * ((float)StepWindow.StartDeg / StepWindow.StepDeg));
        window.Flags = History.Faults(first, _dueSample - 1) | (tilt.IsSettled ? StepFlags.None : StepFlags.WarmUp)
            | (tilt.IsShifting ? StepFlags.Mounting : StepFlags.None);
        _dueSample = Never;
        bool isRunning = _heading.Observe(window, tilt.IsSteady) && _pattern.Accepts(window);
        window.FollowsStep &= _wasRunning;
        _wasRunning = isRunning;
        if (isRunning)
        {
            window.Cues[RunningCue.SurgeG] = _heading.ChangeG;
            _listener.OnWindow(window);
        }
        else if (_heading.QuarterTurns != 0)
        {
            tilt.Turn(_heading.QuarterTurns);
        }
    }
}
