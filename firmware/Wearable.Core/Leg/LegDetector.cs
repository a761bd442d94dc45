using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Cuts the stream of a shank or a foot into that leg's contacts, walking or running. The anchor is the end of the
/// forward swing, where the pitch rate rises through zero.
/// </summary>
internal sealed class LegDetector : StepDetector
{
    /// <summary>270 steps a minute.</summary>
    private const int ShortestPeriodSamples = 22;

    // Step periods for each sample of a swing, and typical periods for when the swing was not seen whole.
    private const float WalkingPeriodPerSwing = 1.6f, RunningPeriodPerSwing = 1.4f;
    private const float TypicalWalkingPeriodSamples = 50, TypicalRunningPeriodSamples = 36;

    // A stride that is this much longer than its swing suggests had a pause in it.
    private const float MostPeriodRatio = 1.6f;

    // A shorter stride counts only as a turn or a stop after a longer one. Otherwise the foot was tapped or shifted.
    private const float LeastStrideM = 0.2f;

    // A pod that keeps giving steps is checked this much less often.
    private const int SettledSamples = 576, LongestStrideSamples = 160;

    // Two of a pod's ticks.
    private const int QuietSamples = 2 * Imu.BatchFrames;
    private const int Never = int.MaxValue;

    private readonly Site _site;
    private readonly IWindowListener _listener;
    private readonly LegSegment _segment;
    private readonly LegMounting _mounting;
    private readonly SwingDetector _swing;
    private readonly Strapdown _strapdown;
    private readonly LegBias _bias;
    private readonly StanceRules _rules;
    private readonly StrideMeter _meter;
    private readonly StepWindow _window = new();
    private int _blockEndSample = LegBias.BlockSamples, _dueSample = Never, _mountingSample;

    // Of the window under way.
    private int _swingStartSample, _swingSamples;
    private float _swingDegPerS, _runningPeriodSamples;
    private bool _knowsGait, _continuesBout;

    // Of the last window reported.
    private int _lastAnchorSample, _reportedSample;
    private float _lastAnchorFraction, _lastLengthM;
    private Gait _lastGait;
    private bool _hasLast;

    public LegDetector(Site site, Orientation mounted, IWindowListener listener)
    {
        bool isFoot = site == Site.LeftFoot || site == Site.RightFoot;
        _site = site;
        _listener = listener;
        _segment = new LegSegment(History);
        _mounting = new LegMounting(_segment, site, mounted);
        _swing = new SwingDetector(_segment);
        _strapdown = new Strapdown(_segment);
        _bias = new LegBias(_segment);
        _rules = new StanceRules(_segment, isFoot);
        _meter = new StrideMeter(_segment, _strapdown, _bias, isFoot);
        _strapdown.Restart();
    }

    /// <summary>With <see cref="Meter"/>, lets a listener follow the path of the stride that it is told of.</summary>
    public Strapdown Strapdown => _strapdown;

    public StrideMeter Meter => _meter;

    public override void Push(short[] frames, int firstFrame, int count)
    {
        while (count > 0)
        {
            // Never past the block, so that what the history still holds does not depend on the batch.
            int room = _blockEndSample - History.Count, part = count < room ? count : room;
            _segment.Append(frames, firstFrame, part);
            Scan();
            firstFrame += part;
            count -= part;
        }
    }

    protected override void Restart()
    {
        _mounting.Restart(History.Count);
        _swing.Restart();
        _strapdown.Restart();
        _meter.Restart();
        _blockEndSample = History.Count + LegBias.BlockSamples;
        _dueSample = Never;
        _hasLast = false;
    }

    protected override void Scan()
    {
        SwingDetector swing = _swing;
        int end = History.Count;
        while (swing.Position < end)
        {
            int stop = _dueSample < _blockEndSample ? _dueSample : _blockEndSample;
            if (swing.Scan(stop < end ? stop : end))
            {
                OnSwing();
            }

            while (swing.Position >= _dueSample)
            {
                OnDue();
            }

            if (swing.Position == _blockEndSample)
            {
                _strapdown.Advance(_blockEndSample, _bias.Counts);
                _bias.ObserveBlock(_blockEndSample);
                _blockEndSample += LegBias.BlockSamples;
                if (swing.Position >= _mountingSample)
                {
                    CheckMounting(swing.Position);
                }
            }
        }
    }

    private void CheckMounting(int sample)
    {
        LegMounting mounting = _mounting;
        bool isStepping = sample - _reportedSample < LongestStrideSamples;
        int dueSample = mounting.DueSample + (isStepping && mounting.IsSettled ? SettledSamples : 0);
        _mountingSample = dueSample < sample + LongestStrideSamples ? dueSample : sample + LongestStrideSamples;

        // Once the axes are known this can wait for ticks in which no step falls due.
        bool isBusy = _dueSample - sample <= QuietSamples || sample - _reportedSample < QuietSamples;
        if (sample < dueSample || (isBusy && mounting.Looks > 0)
            || !mounting.Look(sample, isStepping && _hasLast && _meter.WentForward()))
        {
            return;
        }

        // No stride can be integrated across a turn of the axes. After a small one, the rhythm still holds.
        _strapdown.Restart();
        _meter.Restart();
        if (_mounting.WasFarOut)
        {
            _bias.Forget();
            _swing.Restart();
            _dueSample = Never;
            _hasLast = false;
        }
    }

    private void OnSwing()
    {
        SwingDetector swing = _swing;
        StepWindow window = _window;

        // A whole stride came sooner than expected, so the window under way was too wide. After less than a stride,
        // it was only a hitch in this swing.
        if (_dueSample != Never && swing.EndSample - window.AnchorSample >= 2 * ShortestPeriodSamples)
        {
            window.PeriodSamples = (swing.EndSample - window.AnchorSample) * 0.5f;
            window.Flags |= StepFlags.WarmUp;
            window.Gait = _rules.TellGait(window);
            Report();
        }

        float period = (swing.EndSample - _lastAnchorSample + (swing.EndFraction - _lastAnchorFraction)) * 0.5f;
        if (_hasLast && period < ShortestPeriodSamples)
        {
            return;
        }

        int swingSamples = swing.EndSample + 1 - swing.StartSample;
        float walkingPeriod = Estimate(swingSamples * WalkingPeriodPerSwing, TypicalWalkingPeriodSamples);
        _continuesBout = _hasLast && period <= StepWindow.LongestPeriodSamples;
        bool isTimed = _continuesBout && period <= walkingPeriod * MostPeriodRatio;
        _runningPeriodSamples = isTimed ? period : Estimate(swingSamples * RunningPeriodPerSwing, TypicalRunningPeriodSamples);
        _swingStartSample = swing.StartSample;
        _swingSamples = swing.IsCutShort ? (int)(_runningPeriodSamples / RunningPeriodPerSwing) : swingSamples;
        _swingDegPerS = swing.MeanDegPerS;
        _knowsGait = false;
        window.AnchorSample = swing.EndSample;
        window.AnchorFraction = swing.EndFraction;
        window.PeriodSamples = isTimed ? period : walkingPeriod;
        window.Flags = isTimed ? StepFlags.None : StepFlags.WarmUp;
        _dueSample = StanceRules.At(window, StanceRules.GaitKnown);
        if (!_continuesBout)
        {
            _strapdown.Advance(swing.Position, _bias.Counts);
            _meter.StartFromStanding(swing.StartSample);
        }
    }

    private float Estimate(float periodSamples, float typicalSamples) =>
        Scalar.Clamp(periodSamples, _swing.IsCutShort ? typicalSamples : ShortestPeriodSamples, StepWindow.LongestPeriodSamples);

    // A window falls due twice: when its gait can be told, and then at the end that goes with that gait.
    private void OnDue()
    {
        StepWindow window = _window;
        if (_knowsGait)
        {
            Report();
            return;
        }

        _knowsGait = true;
        window.Gait = _rules.TellGait(window);
        if (window.Gait == Gait.Run)
        {
            window.PeriodSamples = _runningPeriodSamples;
        }

        _dueSample = EndSample();
    }

    private int EndSample() => 2 + StanceRules.At(_window, (float)StepWindow.EndDeg(_site, _window.Gait) / StepWindow.StepDeg);

    private void Report()
    {
        StepWindow window = _window;
        _dueSample = Never;
        _hasLast = _rules.Lands(window, _swingSamples, _swingDegPerS, _continuesBout);
        if (!_hasLast)
        {
            return;
        }

        _strapdown.Advance(_swing.Position, _bias.Counts);
        _meter.Measure(window, _swingStartSample);
        bool mayBeShort = _continuesBout && _lastLengthM >= LeastStrideM;
        if (!mayBeShort && window.StrideLengthM != Step.Unknown && window.StrideLengthM < LeastStrideM)
        {
            _hasLast = false;
            return;
        }

        int end = EndSample();
        _rules.FindEvents(window, end);
        window.Flags |= History.Faults(StanceRules.At(window, (float)StepWindow.StartDeg / StepWindow.StepDeg) - 2, end - 1);
        window.FollowsStep = _continuesBout && window.Gait == _lastGait;
        _lastAnchorSample = window.AnchorSample;
        _lastAnchorFraction = window.AnchorFraction;
        _lastLengthM = window.StrideLengthM;
        _lastGait = window.Gait;
        _reportedSample = _swing.Position;
        window.Side = _mounting.Side;
        window.Flags |= _mounting.Flags;
        _listener.OnWindow(window);
    }
}
