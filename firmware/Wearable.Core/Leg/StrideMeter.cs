using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Measures a stride from one rest to the next. A rest is a short span of stance over which the segment's pivot stays
/// where it is on the ground: the ankle for a shank, the ball for a foot. The velocity that the pivot seems to gain
/// between two rests is gravity plus drift, and removing it gives the vertical too. A belt's steady speed drops out.
/// </summary>
internal sealed class StrideMeter(LegSegment segment, Strapdown strapdown, LegBias bias, bool isFoot)
{
    // From a pod on the instep.
    private const float BallAheadM = 0.05f, HeelAheadM = -0.12f, SoleAboveM = -0.05f;

    private const int LongestStrideSamples = 220;
    private const int StandingSearchSamples = 60, StandingHalfSamples = 4;
    private const float MostStandingDegPerS = 40;
    private const int SpeedSpans = 7, ImpactDelaySamples = 4;
    private const float GravityMPerSample2 = Imu.GravityMps2 * Imu.SampleS * Imu.SampleS;

    // Outside these, the pivot cannot have been still in both rests.
    private const float LeastGravityShare = 0.7f, MostGravityShare = 1.3f, MostSpeedMps = 15;
    private const float MostDriftRad = 0.2f, LeastForwardM = 0.5f;

    // Of the pivot in the stride's two rests: in metres, metres a sample, and g.
    private readonly Vector _startPlace = new(), _startVelocity = new(), _startForce = new();
    private readonly Vector _place = new(), _velocity = new(), _force = new();
    private readonly Vector _up = new(), _lastUp = new(), _scratch = new(), _stride = new();
    private readonly ShankLever _lever = new(strapdown);
    private int _startSample;
    private bool _hasStart, _startIsFlat, _hasLastUp;
    private float _quietestDegPerS;

    /// <summary>The middle of the latest rest.</summary>
    public int RestSample => _startSample;

    /// <summary>The ground's velocity in that rest, in metres a sample. Vectors are in the strapdown's frame.</summary>
    public Vector RestVelocity => _startVelocity;

    /// <summary>The vertical, in the stride that ended there.</summary>
    public Vector Up => _up;

    /// <summary>That stride's travel in metres, of which only the level part has a meaning.</summary>
    public Vector Stride => _stride;

    public void Restart()
    {
        _hasStart = false;
        _hasLastUp = false;
    }

    /// <summary>Begins a bout from the last rest before its first swing, if there is one.</summary>
    public void StartFromStanding(int swingStartSample)
    {
        _hasLastUp = false;
        int first = swingStartSample - StandingSearchSamples;
        first = first > strapdown.FirstSample ? first : strapdown.FirstSample;
        if (first + 2 * StandingHalfSamples < swingStartSample)
        {
            int middle = Quietest(first + StandingHalfSamples, swingStartSample - StandingHalfSamples, StandingHalfSamples);
            if (_quietestDegPerS < MostStandingDegPerS)
            {
                Start(middle, StandingHalfSamples, isFoot);
            }
        }
    }

    /// <summary>Fills in the stride that ends in this window's stance, with its cues, and starts the next.</summary>
    public void Measure(StepWindow window, LegGait gait, int swingStartSample)
    {
        bool isFlat = isFoot && gait.HasFlatFoot;
        int half = (int)(window.PeriodSamples * gait.HalfRest + 1) & Strapdown.Even, middle = FindRest(window, gait, half);
        Clear(window);
        int samples = middle - _startSample;
        bool isMeasured = _hasStart && samples > 0 && samples <= LongestStrideSamples && Integrate(window, middle, half, isFlat);
        if (isMeasured)
        {
            window.PeakFootSpeedMps = PeakSpeedMps(swingStartSample & Strapdown.Even, window.AnchorSample);
            LearnBias(middle, samples);
            if (!isFoot && gait.HasFlatFoot)
            {
                _lever.Observe(window, _up);
            }
        }

        _hasLastUp = isMeasured;
        Start(middle, half, isFlat);
    }

    /// <summary>Whether the last stride had a length, and carried the segment along its own forward axis.</summary>
    public bool WentForward()
    {
        Vector way = _scratch;
        way.SetScaled(_stride, 1);
        way.Add(_up, -way.Dot(_up));
        strapdown.Turn(_startSample, -1, way);
        return _hasLastUp && way.X > LeastForwardM;
    }

    private static void Clear(StepWindow window)
    {
        window.StrideLengthM = Step.Unknown;
        window.PeakFootSpeedMps = Step.Unknown;
        System.Array.Clear(window.Cues, 0, StepWindow.CueCount);
    }

    // The middle of the rest: a shank's is at mid-stance, and a foot's where it turns least.
    private int FindRest(StepWindow window, LegGait gait, int half) => isFoot
        ? Quietest(window.SampleAt(gait.FootRestFirst), window.SampleAt(gait.FootRestLast), half)
        : window.SampleAt(gait.ShankRest) & Strapdown.Even;

    private bool Integrate(StepWindow window, int middle, int half, bool isFlat)
    {
        int samples = middle - _startSample;
        Vector up = _up, place = _place, gained = _velocity;
        Rest(middle, half, place, gained, _force);
        gained.Add(_startVelocity, -1);
        up.SetScaled(gained, 1 / (samples * GravityMPerSample2));
        float gravityShare = Scalar.SquareRoot(up.Dot(up));
        if (isFlat && _startIsFlat)
        {
            // A flat foot feels the vertical directly, and that counts for half.
            up.SetScaled(up, 0.5f);
            up.Add(_startForce, 0.25f);
            up.Add(_force, 0.25f);
        }

        if (up.Normalize() < LeastGravityShare || gravityShare < LeastGravityShare || gravityShare > MostGravityShare)
        {
            return false;
        }

        // Any level velocity that is left came from the impact, which is too sharp for the sampling.
        place.Add(_startPlace, -1);
        place.Add(_startVelocity, -samples);
        place.Add(gained, window.AnchorSample + ImpactDelaySamples - middle);
        float lengthM = Scalar.SquareRoot(LevelSquare(place));

        // A rest wanders within its stance while the pivot stays put, so the anchors time the stride better.
        float speedMps = lengthM * Imu.RateHz / ((window.Flags & StepFlags.WarmUp) == 0 ? 2 * window.PeriodSamples : samples);
        if (speedMps > MostSpeedMps)
        {
            return false;
        }

        _stride.SetScaled(place, 1);
        window.StrideLengthM = lengthM;
        window.Cues[LegCue.SpeedMps] = speedMps;
        window.Cues[LegCue.RestPitchRadPerS] =
            Scalar.Clamp(segment.PitchDegPerS(middle - half, 2 * half) * Strapdown.RadPerDeg, -30, 30);
        window.Cues[LegCue.VerticalDriftMps] = (gravityShare - 1) * samples * (Imu.GravityMps2 * Imu.SampleS);
        return true;
    }

    private float PeakSpeedMps(int swingStartSample, int anchorSample)
    {
        float aheadM = isFoot ? HeelAheadM : 0, aboveM = isFoot ? SoleAboveM : -_lever.LengthM, highest = 0;
        int span = ((anchorSample - swingStartSample) / SpeedSpans + 1) & Strapdown.Even;
        Vector before = _place, after = _scratch;
        strapdown.Locate(swingStartSample, aheadM, aboveM, before);
        for (int sample = swingStartSample + span; sample < anchorSample; sample += span)
        {
            strapdown.Locate(sample, aheadM, aboveM, after);
            before.Add(after, -1);
            before.Add(_startVelocity, span);
            float square = LevelSquare(before);
            highest = square > highest ? square : highest;
            Vector spare = before;
            before = after;
            after = spare;
        }

        return Scalar.SquareRoot(highest) * Imu.RateHz / span;
    }

    private void LearnBias(int sample, int samples)
    {
        Vector last = _lastUp, up = _up, drift = _scratch;
        drift.SetCross(last, up);
        if (_hasLastUp && drift.Dot(drift) < MostDriftRad * MostDriftRad)
        {
            strapdown.Turn(sample, -1, drift);
            drift.SetScaled(drift, 1f / samples);
            bias.ObserveDrift(drift);
        }

        last.SetScaled(up, 1);
    }

    private float LevelSquare(Vector vector)
    {
        float vertical = vector.Dot(_up);
        return vector.Dot(vector) - vertical * vertical;
    }

    private void Start(int middle, int half, bool isFlat)
    {
        strapdown.SetOrigin(middle);
        Rest(middle, half, _startPlace, _startVelocity, _startForce);
        _startSample = middle;
        _startIsFlat = isFlat;
        _hasStart = true;
    }

    // Following the pivot instead of the sensor is the update v = ω × r, summed over the rest.
    private void Rest(int middle, int half, Vector place, Vector velocity, Vector force)
    {
        float aheadM = isFoot ? BallAheadM : 0, aboveM = isFoot ? SoleAboveM : -_lever.LengthM;
        strapdown.Locate(middle - half, aheadM, aboveM, place);
        strapdown.Locate(middle, aheadM, aboveM, force);
        strapdown.Locate(middle + half, aheadM, aboveM, velocity);
        velocity.Add(place, -1);
        place.Add(velocity, 0.5f);
        velocity.SetScaled(velocity, 0.5f / half);
        force.Add(place, -1);
        force.SetScaled(force, -2 / (half * half * GravityMPerSample2));
    }

    // The middle of the span in which the pitch rate is least. Each half counts alone, or a reversal would pass for a rest.
    private int Quietest(int firstSample, int lastSample, int half)
    {
        int[] sums = segment.PitchSums;
        firstSample &= Strapdown.Even;
        int offset = segment.History.RotationBias[1] * half, best = firstSample;
        float least = float.MaxValue;
        for (int sample = firstSample; sample <= lastSample; sample += 2)
        {
            int sum = sums[sample & SignalHistory.Mask];
            float early = sum - sums[(sample - half) & SignalHistory.Mask] - offset;
            float late = sums[(sample + half) & SignalHistory.Mask] - sum - offset;
            if (early * early + late * late < least)
            {
                least = early * early + late * late;
                best = sample;
            }
        }

        _quietestDegPerS = Scalar.SquareRoot(least * 0.5f) / (half * Imu.CountsPerDegPerS);
        return best;
    }
}
