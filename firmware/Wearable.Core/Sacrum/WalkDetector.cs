using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// The walking half of <see cref="SacrumDetector"/>: bounces that keep a walking rhythm become windows. The first bounce
/// of a bout waits for the second, which shows that it was a step and gives its period.
/// </summary>
internal sealed class WalkDetector(SignalHistory history, Channels channels, Tilt tilt, IWindowListener listener)
{
    // 200 steps a minute. A step a little slower than the longest period still continues a bout.
    private const int ShortestIntervalSamples = 30, LongestIntervalSamples = 110;

    // Starting takes more than going on does, so that shifting one's weight is no walk while a turn on the spot is.
    private const float LeastStartingRiseG = 0.05f;

    // Fidgeting makes bounces too, but puts little of its variance at the step frequency.
    private const float LeastStartingRhythm = 0.2f, LeastRhythm = 0.1f, RhythmGain = 0.3f;

    // A slow step has a second, smaller swell in mid-stance. A real step is larger, even after a stumble or a run.
    private const float EchoRise = 0.5f, EchoPeriods = 0.75f, MostEchoRiseG = 0.15f;

    // Puts the anchor about 60° after heel strike, and with that the toe-off inside the window.
    private const float AnchorLagPeriods = 30f / StepWindow.StepDeg;

    // The history is filled up to a block ahead of the sample being looked at.
    private const int ReachSamples = SignalHistory.Capacity - Leveller.BlockFrames - 2;
    private const int QueueMask = 3;

    // Keeps two steps out of the same two ticks of a pod.
    private const int PostponedSamples = 3 * Imu.BatchFrames;

    private readonly BounceDetector _detector = new(history);
    private readonly WalkCheck _check = new(history);
    private readonly StridePattern _pattern = new(history, channels);
    private readonly WalkEvents _events = new(history, channels);
    private readonly WalkCues _cues = new(history, channels);
    private readonly WalkHeading _heading = new(history, channels);
    private readonly StepWindow[] _queue = [new(), new(), new(), new()];
    private readonly float _endPeriods = (float)StepWindow.EndDeg(Site.Sacrum, Gait.Walk) / StepWindow.StepDeg;
    private int _queued, _taken, _oldestSample, _dueSample = int.MaxValue;
    private int _lastSample = -2 * LongestIntervalSamples;
    private float _lastFraction, _lastRiseG, _periodSamples, _rhythm;
    private bool _wasReported;

    // The last window, if only its pattern was in doubt; and until when the one that vouched for it is put off.
    private StepWindow? _doubted;
    private int _postponedSample;

    // Zero unless the last bounce was a step.
    private float _lastIntervalSamples;

    /// <summary>Forgets the bout, and goes on from a sample that is still in the history.</summary>
    /// <param name="oldestSample">No window may start before it.</param>
    public void Restart(int sample, int oldestSample)
    {
        _detector.Restart(sample);
        _oldestSample = oldestSample;
        _taken = _queued;
        _doubted = null;
        _postponedSample = 0;
        _dueSample = int.MaxValue;
        _lastSample = sample - 2 * LongestIntervalSamples;
    }

    public void Advance(int endSample)
    {
        BounceDetector detector = _detector;
        while (detector.Position < endSample)
        {
            int dueSample = _dueSample;
            if (dueSample > detector.Position && detector.Scan(dueSample < endSample ? dueSample : endSample))
            {
                OnBounce();
                _dueSample = DueSample();
            }

            while (_dueSample <= detector.Position)
            {
                OnDue();
                _dueSample = DueSample();
            }
        }
    }

    private int DueSample()
    {
        StepWindow window = _queue[_taken & QueueMask];
        return _taken == _queued ? int.MaxValue
            : _postponedSample > 0 ? _postponedSample
            : window.AnchorSample + 2 + (int)(window.AnchorFraction + 0.5f + window.PeriodSamples * _endPeriods);
    }

    private void OnBounce()
    {
        BounceDetector bounce = _detector;
        float interval = bounce.CentroidSample - _lastSample + (bounce.CentroidFraction - _lastFraction);
        bool isInBout = _lastIntervalSamples > 0;
        float echoSamples = EchoPeriods * (isInBout ? _periodSamples : StepWindow.LongestPeriodSamples);
        if (interval < echoSamples && bounce.RiseG < EchoRise * _lastRiseG && bounce.RiseG < MostEchoRiseG)
        {
            return;
        }

        bool isStep = interval >= ShortestIntervalSamples && interval <= LongestIntervalSamples
            && (isInBout || (bounce.RiseG >= LeastStartingRiseG && _lastRiseG >= LeastStartingRiseG));
        if (isStep)
        {
            float period = isInBout ? (interval + _lastIntervalSamples) * 0.5f : interval;
            _periodSamples = Scalar.Clamp(period, ShortestIntervalSamples, StepWindow.LongestPeriodSamples);
            if (!isInBout)
            {
                Enqueue(_lastSample, _lastFraction, false);
            }

            Enqueue(bounce.CentroidSample, bounce.CentroidFraction, true);
        }

        _lastIntervalSamples = isStep ? interval : 0;
        _lastSample = bounce.CentroidSample;
        _lastFraction = bounce.CentroidFraction;
        _lastRiseG = bounce.RiseG;
    }

    private void Enqueue(int sample, float fraction, bool followsStep)
    {
        if (_queued - _taken > QueueMask)
        {
            _taken++;
            _wasReported = false;
            _postponedSample = 0;
        }

        StepWindow window = _queue[_queued++ & QueueMask];
        _doubted = _doubted == window ? null : _doubted;
        fraction += AnchorLagPeriods * _periodSamples;
        window.Gait = Gait.Walk;
        window.AnchorSample = sample + (int)fraction;
        window.AnchorFraction = fraction - (int)fraction;
        window.PeriodSamples = _periodSamples;
        window.FollowsStep = followsStep;
    }

    // A step from standing is not yet like the next one. It is reported late, if that next one shows a walk.
    private void OnDue()
    {
        StepWindow window = _queue[_taken & QueueMask];
        StepWindow? doubted = _doubted;
        bool isSound = _postponedSample > 0 || (IsInReach(window) && _check.Passes(window));
        bool isStep = _postponedSample > 0 || (isSound && _pattern.Accepts(window));
        _doubted = isSound && !isStep ? window : null;
        _postponedSample = 0;
        if (isStep && doubted != null && window.FollowsStep && IsInReach(doubted))
        {
            _postponedSample = _detector.Position + PostponedSamples;
            Report(doubted);
            return;
        }

        _taken++;
        _wasReported &= isStep;
        if (isStep)
        {
            Report(window);
        }
    }

    private static int FirstSample(StepWindow window) =>
        window.AnchorSample - 1 + (int)(window.PeriodSamples * ((float)StepWindow.StartDeg / StepWindow.StepDeg));

    private bool IsInReach(StepWindow window)
    {
        int first = FirstSample(window);
        return first >= _oldestSample && _detector.Position - first <= ReachSamples;
    }

    private void Report(StepWindow window)
    {
        bool isFirst = !window.FollowsStep;
        window.FollowsStep &= _wasReported;
        _wasReported = false;
        _cues.Measure(window);
        _rhythm = window.FollowsStep ? _rhythm + (_cues.VerticalShare - _rhythm) * RhythmGain : _cues.VerticalShare;
        if (_rhythm > (window.FollowsStep ? LeastRhythm : LeastStartingRhythm) && _heading.Observe(window, tilt))
        {
            bool isUnsure = isFirst || !tilt.IsSettled;
            window.Flags = history.Faults(FirstSample(window), _detector.Position - 1)
                | (isUnsure ? StepFlags.WarmUp : StepFlags.None)
                | (_heading.IsInDoubt || tilt.IsShifting ? StepFlags.Mounting : StepFlags.None);
            _events.Place(window);
            _wasReported = true;
            listener.OnWindow(window);
        }
    }
}
