using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;

namespace Wearable.Recordings.Streams;

/// <summary>
/// Finds the steps of a shank without a gyroscope, by the jolt of each landing. A pod always has one, so this stays out of its
/// image. The history gets what no turning of the sensor changes: as x the acceleration across the shank, as y its whole
/// size (negated on the right, which mirroring undoes), and as z that along the shank.
/// </summary>
internal sealed class ImpactDetector : StepDetector
{
    // A swell is judged once this much has passed: most of a runner's step, and a walker's flat foot.
    private const int WaitSamples = 40, StanceSamples = 22;
    private const int ShortestStrideSamples = 44, MemorySamples = 150;
    private const float MostStrideRatio = 1.3f;
    private const float LeastRunningUnrestG = 0.75f, MostWalkingUnrestG = 0.5f, MostStanceShare = 0.85f, LeastStanceG = 0.85f;
    private const float LeastJoltG = 0.15f, LeastRunningJoltG = 0.5f, EndOfSwellShare = 0.25f;

    // A jolt peaks this long after contact, and the anchor is as far before contact as the end of a swing is.
    private const int JoltDelaySamples = 3, LeadSamples = 2;

    // A runner's first jolt, which neither clipping nor a later one moves, and a walker's sharpest. A stance takes about a
    // third of a runner's stride, and 62 % of a walker's.
    private static readonly Rules Running = new(
        Gait.Run, ReachSamples: 35, LeastSwellG: 2.3f, JoltLeadSamples: 12, JoltShare: 0.6f, LongestStrideSamples: 120,
        StancePeriods: 0.7f);

    private static readonly Rules Walking = new(
        Gait.Walk, ReachSamples: 15, LeastSwellG: 1.35f, JoltLeadSamples: 6, JoltShare: 1, LongestStrideSamples: 200,
        StancePeriods: 1.24f);

    private readonly IWindowListener _listener;
    private readonly StepWindow _window = new();
    private readonly Vector _felt = new(), _mean = new(), _up = new();
    private readonly int _sign;
    private int _samples, _position = WaitSamples, _dueSample = int.MaxValue, _lastSample = -SignalHistory.Capacity;
    private int _lastStrideSamples;

    private ImpactDetector(Site site, IWindowListener listener)
    {
        _listener = listener;
        _window.Side = Sites.SideOf(site);
        _sign = _window.Side == Side.Right ? -1 : 1;
    }

    /// <summary>This one where a recording needs it, and otherwise the pod's own.</summary>
    public static StepDetector OrPods(Site site, Channels channels, Orientation mounted, IWindowListener listener) =>
        site == Site.Sacrum || channels == Channels.All
            ? Estimator.DetectorFor(site, channels, mounted, listener)
            : new ImpactDetector(site, listener);

    public override void Push(short[] frames, int firstFrame, int count)
    {
        for (int at = firstFrame * Imu.FrameLength; count-- > 0; at += Imu.FrameLength)
        {
            const float PerCount = 1f / Imu.CountsPerG;
            _felt.Set(frames[at] * PerCount, frames[at + 1] * PerCount, frames[at + 2] * PerCount);
            _samples += _samples < MemorySamples ? 1 : 0;
            _mean.Add(_mean, -1f / _samples);
            _mean.Add(_felt, 1f / _samples);
            _up.Approach(_mean, Scalar.Clamp(3f / _samples, 0, 1));
            float square = _felt.Dot(_felt), along = _felt.Dot(_up);
            Append(0, Scalar.SquareRoot(square - along * along));
            Append(1, Scalar.SquareRoot(square) * _sign);
            Append(2, along);
            History.MarkClipping(frames, at, at + 3);
            History.Count++;
            Scan();
        }
    }

    protected override void Restart()
    {
        _position = History.Count + WaitSamples;
        _dueSample = int.MaxValue;
        _lastSample = History.Count - SignalHistory.Capacity;
    }

    protected override void Scan()
    {
        for (; _position <= History.Count; _position++)
        {
            Judge(_position - WaitSamples);
            if (_position >= _dueSample)
            {
                _dueSample = int.MaxValue;
                _window.Flags = History.Faults(_window.SampleAt(-1), _position - 1);
                _listener.OnWindow(_window);
            }
        }
    }

    private void Judge(int swell)
    {
        float stanceG = Unrest(swell + StanceSamples, swell + WaitSamples);
        bool runs = stanceG > LeastRunningUnrestG;
        Rules rules = runs ? Running : Walking;
        float swellG = SwellG(swell);

        // A runner's landing is the largest swell of the stride. A walker's may be smaller than the push-off, but only
        // the landing has a swing before it and a quiet stance after.
        for (int reach = rules.ReachSamples; reach > 0; reach--)
        {
            if (swellG < rules.LeastSwellG || SwellG(swell - reach) >= swellG || SwellG(swell + reach) > swellG)
            {
                return;
            }
        }

        int contact = FindContact(swell, rules, out float sharpestG);
        int elapsed = contact - _lastSample, lastStride = _lastStrideSamples;

        // A landing that was missed does not end the bout.
        int stride = 2 * elapsed > 3 * lastStride && lastStride > 0 && _window.FollowsStep ? elapsed / 2 : elapsed;
        bool isEven = stride < lastStride * MostStrideRatio && lastStride < stride * MostStrideRatio;
        bool lands = runs
            ? sharpestG > LeastRunningJoltG
            : stanceG < MostWalkingUnrestG && stanceG < MostStanceShare * Unrest(swell - 30, swell)
                && Mean(2, swell + 15, swell + 35) > LeastStanceG;
        if (!lands || stride < ShortestStrideSamples)
        {
            return;
        }

        _lastSample = contact;
        _lastStrideSamples = stride <= rules.LongestStrideSamples ? stride : 0;
        if (_lastStrideSamples > 0 && (isEven || lastStride == 0))
        {
            StepWindow window = _window;
            window.FollowsStep = window.AnchorSample == contact - stride - LeadSamples && window.Gait == rules.Gait;
            window.Gait = rules.Gait;
            window.AnchorSample = contact - LeadSamples;
            window.PeriodSamples = isEven ? (stride + lastStride) * 0.25f : stride * 0.5f;
            window.Contact = LeadSamples / window.PeriodSamples;
            window.ToeOff = window.Contact + rules.StancePeriods;
            _dueSample = 2 + window.SampleAt((float)StepWindow.EndDeg(Site.LeftShank, window.Gait) / StepWindow.StepDeg);
        }
    }

    // Signals from markers have no jolt in walking, and there the foot lands as the swell dies away.
    private int FindContact(int swell, Rules rules, out float sharpestG)
    {
        int first = swell - rules.JoltLeadSamples, end = swell + StanceSamples, sample;
        sharpestG = Enumerable.Range(first, end - first).Max(JoltG);
        if (sharpestG < LeastJoltG)
        {
            for (sample = swell; sample < end && SwellG(sample) - 1 > EndOfSwellShare * (SwellG(swell) - 1);)
            {
                sample++;
            }

            return sample;
        }

        for (sample = first; JoltG(sample) < rules.JoltShare * sharpestG;)
        {
            sample++;
        }

        return sample - JoltDelaySamples;
    }

    private void Append(int channel, float valueG)
    {
        int[] sums = History.Sums[channel];
        int slot = History.Count & SignalHistory.Mask;
        sums[(slot + 1) & SignalHistory.Mask] = sums[slot] + (int)(valueG * Imu.CountsPerG);
    }

    private float SizeG(int first, int end) => Mean(1, first, end) * _sign;

    private float SwellG(int sample) => SizeG(sample - 4, sample + 5);

    private float JoltG(int sample) => SizeG(sample, sample + 1) - SizeG(sample - 2, sample + 3);

    // How far the shank is from feeling gravity alone, along its length.
    private float Unrest(int first, int end) => Enumerable.Range(first, end - first)
        .Average(sample => float.Hypot(Mean(0, sample, sample + 1), Mean(2, sample, sample + 1) - 1));

    private float Mean(int channel, int first, int end) => History.Mean(channel, first, end) / Imu.CountsPerG;

    /// <param name="ReachSamples">How far to each side a landing's swell is the largest.</param>
    /// <param name="JoltShare">Contact is at the first jolt with this share of the sharpest.</param>
    private sealed record Rules(
        Gait Gait, int ReachSamples, float LeastSwellG, int JoltLeadSamples, float JoltShare, int LongestStrideSamples,
        float StancePeriods);
}
