using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Finds a leg's contacts in the stream of its shank or foot, walking or running. The anchor is the end of the
/// forward swing, where the pitch rate rises through zero.
/// </summary>
internal sealed class LegDetector : StepDetector
{
    /// <summary>270 steps a minute.</summary>
    private const int ShortestPeriodSamples = 22;

    // The impact is the largest acceleration from just before the anchor until this long after it.
    private const int ImpactLeadSamples = 2, ImpactSamples = 14;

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
    private readonly GaitClassifier _classifier;
    private readonly LegGait[] _gaits;
    private readonly StrideMeter _meter;
    private readonly StepWindow _window = new();
    private int _blockEndSample = LegBias.BlockSamples, _dueSample = Never, _mountingSample;

    // Of the window under way.
    private int _swingStartSample, _seenSwingSamples, _swingSamples;
    private float _swingDegPerS;
    private bool _isSwingCutShort, _isTimed, _knowsGait, _continuesBout;

    // Of the last window reported.
    private int _lastAnchorSample, _reportedSample;
    private float _lastAnchorFraction, _lastLengthM;
    private Gait _lastGait;
    private bool _hasLast;

    public LegDetector(Site site, Orientation mounted, IWindowListener listener)
    {
        bool isFoot = Sites.IsFoot(site);
        _site = site;
        _listener = listener;
        _segment = new LegSegment(History);
        _mounting = new LegMounting(_segment, site, mounted);
        _swing = new SwingDetector(_segment);
        _strapdown = new Strapdown(_segment);
        _bias = new LegBias(_segment);
        _classifier = new GaitClassifier(_segment, isFoot);
        _gaits = LegGait.All(_segment, isFoot);
        _meter = new StrideMeter(_segment, _strapdown, _bias, isFoot);
        _strapdown.Restart();
    }

    /// <summary>With <see cref="Meter"/>, lets a listener follow the path of the stride that it is told of.</summary>
    public Strapdown Strapdown => _strapdown;

    public StrideMeter Meter => _meter;

    /// <summary>The length of the swing that the window under way ends.</summary>
    public int SwingSamples => _seenSwingSamples;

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
        if (sample < dueSample || (isBusy && mounting.Checks > 0)
            || !mounting.Check(sample, isStepping && _hasLast && _meter.WentForward()))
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

        // After less than a stride, it was only a hitch in this swing.
        if (_dueSample != Never && swing.EndSample - _window.AnchorSample >= 2 * ShortestPeriodSamples)
        {
            ReportEarly(swing.EndSample);
        }

        float period = (swing.EndSample - _lastAnchorSample + (swing.EndFraction - _lastAnchorFraction)) * 0.5f;
        if (_hasLast && period < ShortestPeriodSamples)
        {
            return;
        }

        OpenWindow(swing, period);
        if (!_continuesBout)
        {
            _strapdown.Advance(swing.Position, _bias.Counts);
            _meter.StartFromStanding(swing.StartSample);
        }
    }

    // A whole stride came sooner than expected, so the window under way was too wide.
    private void ReportEarly(int nextAnchorSample)
    {
        StepWindow window = _window;
        window.PeriodSamples = (nextAnchorSample - window.AnchorSample) * 0.5f;
        window.Flags |= StepFlags.WarmUp;
        window.Gait = _classifier.Tell(window);
        Report();
    }

    // Until the gait is known, the window has room for the slowest, and the swing is taken for the quickest's.
    private void OpenWindow(SwingDetector swing, float period)
    {
        StepWindow window = _window;
        _swingStartSample = swing.StartSample;
        _seenSwingSamples = swing.EndSample + 1 - swing.StartSample;
        _isSwingCutShort = swing.IsCutShort;
        _swingDegPerS = swing.MeanDegPerS;
        float longestPeriod = PeriodFromSwing(_gaits[(int)Gait.Walk]);
        _continuesBout = _hasLast && period <= StepWindow.LongestPeriodSamples;
        _isTimed = _continuesBout && period <= longestPeriod * MostPeriodRatio;
        _swingSamples = _isSwingCutShort ? WholeSwingSamples(_gaits[(int)Gait.Run], period) : _seenSwingSamples;
        _knowsGait = false;
        window.AnchorSample = swing.EndSample;
        window.AnchorFraction = swing.EndFraction;
        window.PeriodSamples = _isTimed ? period : longestPeriod;
        window.Flags = _isTimed ? StepFlags.None : StepFlags.WarmUp;
        _dueSample = window.SampleAt(GaitClassifier.Known);
    }

    private float PeriodFromSwing(LegGait gait) => Scalar.Clamp(
        _seenSwingSamples * gait.PeriodPerSwing,
        _isSwingCutShort ? gait.TypicalPeriodSamples : ShortestPeriodSamples,
        StepWindow.LongestPeriodSamples);

    private int WholeSwingSamples(LegGait gait, float period) =>
        (int)((_isTimed ? period : PeriodFromSwing(gait)) / gait.PeriodPerSwing);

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
        window.Gait = _classifier.Tell(window);
        if (!_isTimed)
        {
            window.PeriodSamples = PeriodFromSwing(_gaits[(int)window.Gait]);
        }

        _dueSample = EndSample();
    }

    private int EndSample() => 2 + _window.SampleAt((float)StepWindow.EndDeg(_site, _window.Gait) / StepWindow.StepDeg);

    private void Report()
    {
        StepWindow window = _window;
        LegGait gait = _gaits[(int)window.Gait];
        _dueSample = Never;
        window.ImpactPeakG = ImpactPeakG(window.AnchorSample);
        _hasLast = gait.Lands(window, _swingSamples, _swingDegPerS, _continuesBout) && MeasureStride(window, gait);
        if (!_hasLast)
        {
            return;
        }

        int end = EndSample();
        gait.FindEvents(window, end);
        Label(window, end);
        Remember(window);
        _listener.OnWindow(window);
    }

    private float ImpactPeakG(int anchor) =>
        Scalar.SquareRoot(_segment.SquaredG(anchor - ImpactLeadSamples, anchor + ImpactSamples + 1, 1, isLargest: true));

    // Returns whether the stride is long enough to count.
    private bool MeasureStride(StepWindow window, LegGait gait)
    {
        _strapdown.Advance(_swing.Position, _bias.Counts);
        _meter.Measure(window, gait, _swingStartSample);
        bool mayBeShort = _continuesBout && _lastLengthM >= LeastStrideM;
        return mayBeShort || window.StrideLengthM == Step.Unknown || window.StrideLengthM >= LeastStrideM;
    }

    private void Label(StepWindow window, int endSample)
    {
        int firstSample = window.SampleAt((float)StepWindow.StartDeg / StepWindow.StepDeg) - 2;
        window.Flags |= History.Faults(firstSample, endSample - 1) | _mounting.Flags;
        window.FollowsStep = _continuesBout && window.Gait == _lastGait;
        window.Side = _mounting.Side;
    }

    private void Remember(StepWindow window)
    {
        _lastAnchorSample = window.AnchorSample;
        _lastAnchorFraction = window.AnchorFraction;
        _lastLengthM = window.StrideLengthM;
        _lastGait = window.Gait;
        _reportedSample = _swing.Position;
    }
}
