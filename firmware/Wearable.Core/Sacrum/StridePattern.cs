using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Tells steps at the sacrum from other movement with a rhythm. Two legs take turns, so from one step to the next the
/// bounce repeats while the sway and the pelvis's turning reverse. Shaking repeats everything, and jostling nothing.
/// A steady step passes whichever way it points, so that forward can be found. Tests of absent channels are passed.
/// </summary>
/// <remarks>
/// Holding force back until a walk is beyond doubt would spare some false steps, but a short true walk would lose its force too.
/// </remarks>
internal sealed class StridePattern(SignalHistory history, Channels channels)
{
    // Sizes are compared as squares of counts, summed over a step's four bins. So are the shares that they are scaled by.
    private const float G = 4f * Imu.CountsPerG * Imu.CountsPerG, DegPerS = 4 * Imu.CountsPerDegPerS * Imu.CountsPerDegPerS;

    private const float LeastTurning = 10 * 10 * DegPerS, MostWalkingTurning = 85 * 85 * DegPerS;
    private const float MostWalkingNodding = 30 * 30 * DegPerS, MostLean = 0.2f * 0.2f * G;
    private const float LeastYawShare = 0.35f * 0.35f, LeastRunningSway = 0.05f * 0.05f * G;
    private const float LeastRunningTurning = LeastTurning / 4, LeastTurningShare = 0.8f * 0.8f, LeastSwayShare = 0.1f * 0.1f;

    // A walker rises and falls by 4 mm or more either way, and is slowed and sped up in turn. A saddle allows neither.
    private const float LeastBounceM = 0.004f, LeastSurge = 0.03f * 0.03f * G;

    // A clear step bounces 10 mm, repeats well, and keeps its level motion out of phase with the bounce.
    private const float ClearBounceRatio = 2.5f * 2.5f, MostClearUnevenness = 0.6f, MostClearInPhase = 0.7f * 0.7f;

    // A step that passes earns trust, in steps, which carries the bout through turns, stumbles and its end.
    private const int Refused = 0, Likely = 2, Clear = 12, MostTrust = 20, TrustedSamples = 30 * Imu.RateHz;

    // Refusals run into debt. After a few, the odd step that passes by chance only pays some of it off.
    private const int LeastTrust = -8, MostForgiven = -3, SuspectedSamples = 3 * Imu.RateHz / 2;

    private readonly bool _hasX = (channels & Channels.AccelerationX) != 0, _hasY = (channels & Channels.AccelerationY) != 0;
    private readonly bool _hasGyroscope = (channels & Channels.Gyroscope) != 0;
    private int _trust, _steps, _lastSample, _start, _lag, _bins, _width;

    // Of the channel last split: the parts that repeat and that reverse, the mean, and the wave at the step frequency.
    private float _repeated, _reversed, _mean, _cosine, _sine;

    /// <summary>Whether the window is a step. The history must reach the window's end.</summary>
    public bool Accepts(StepWindow window)
    {
        int trust = window.AnchorSample - _lastSample > (_trust < 0 ? SuspectedSamples : TrustedSamples) ? 0 : _trust;
        _lastSample = window.AnchorSample;
        if (trust == MostTrust && window.FollowsStep && (++_steps & 3) != 0)
        {
            return true;
        }

        bool runs = window.Gait == Gait.Run;
        _lag = (int)(window.PeriodSamples + 0.5f);
        _bins = runs && _hasGyroscope ? 2 : 4;
        _width = _lag / _bins;
        _start = window.AnchorSample + (int)(window.PeriodSamples * (runs ? 0.6f : 1.2f)) - _lag - _bins * _width;
        int earned = runs ? JudgeRunning() : JudgeWalking();
        if (earned == Refused)
        {
            _trust = trust > LeastTrust ? trust - 1 : trust;
            return trust > 0;
        }

        if (trust < MostForgiven && earned != Clear)
        {
            _trust = trust - MostForgiven;
            return false;
        }

        trust = earned + (trust > 0 ? trust : 0);
        _trust = trust < MostTrust ? trust : MostTrust;
        return true;
    }

    // One axis is enough, since a pod on a runner's waistband can nod far more than the pelvis turns.
    private int JudgeRunning()
    {
        for (int channel = _hasGyroscope ? 5 : 1, last = _hasGyroscope ? 3 : 0; channel >= last; channel--)
        {
            Split(channel);
            if (!_hasY || (_reversed > (_hasGyroscope ? LeastRunningTurning : LeastRunningSway)
                && _reversed > LeastTurningShare * _repeated))
            {
                return Likely;
            }
        }

        return Refused;
    }

    private int JudgeWalking()
    {
        Split(SignalHistory.Vertical);
        float bounce = _repeated, unevenness = _reversed, cosine = _cosine, sine = _sine, wave = cosine * cosine + sine * sine;
        float radPerS = 6.2832f * Imu.RateHz / _lag, leastG = LeastBounceM * radPerS * radPerS / Imu.GravityMps2;
        float surge = 0, inPhase = 0, rocking = 0, sway = 0, lean = 0, leastWave = leastG * leastG * G;
        bool isForward = true;
        for (int channel = 0; _hasX && channel < (_hasY ? 2 : 1); channel++)
        {
            Split(channel);
            float across = _cosine * sine - _sine * cosine, along = _cosine * cosine + _sine * sine;
            isForward &= channel > 0 || across < 0;
            surge += across * across;
            inPhase += along * along;
            rocking += _repeated;
            sway += _reversed;
            lean += _mean * _mean;
        }

        if (wave < leastWave || unevenness > bounce || lean > MostLean || (_hasX && surge < LeastSurge * wave)
            || (_hasY && sway < LeastSwayShare * (bounce + rocking)))
        {
            return Refused;
        }

        bool isSteady = unevenness < MostClearUnevenness * bounce && MostClearUnevenness * sway <= rocking
            && inPhase < MostClearInPhase * wave * wave && 4 * lean < MostLean;
        int earned = isSteady && wave > ClearBounceRatio * leastWave ? Clear : Likely;
        if (!isSteady && !(isForward && _hasGyroscope))
        {
            return Refused;
        }

        return !_hasGyroscope || PelvisTurns() ? earned : Refused;
    }

    private bool PelvisTurns()
    {
        float nodding = 0, turning = 0, aboutVertical = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            Split(3 + axis);
            float upward = history.ToBody[6 + axis] * (1f / (1 << Orientation.FractionBits));
            nodding += _repeated;
            turning += _reversed;
            aboutVertical += _reversed * upward * upward;
        }

        return turning > LeastTurning && turning < MostWalkingTurning && nodding < MostWalkingNodding
            && turning > LeastTurningShare * nodding && aboutVertical > LeastYawShare * turning;
    }

    // Each of two steps in a few bins: their mean is what repeats, and half their difference what reverses.
    private void Split(int channel)
    {
        const int Mask = SignalHistory.Mask;
        int[] sums = history.Sums[channel];
        int at = _start, width = _width, lag = _lag, early = sums[at & Mask], late = sums[(at + lag) & Mask];
        float repeated = 0, products = 0, total = 0, cosine = 0, sine = 0, scale = 0.5f / width;
        for (int bin = _bins; bin > 0; bin--)
        {
            float before = early - (early = sums[(at += width) & Mask]), after = late - (late = sums[(at + lag) & Mask]);
            float both = before + after, turned = sine;
            total += both;
            repeated += both * both;
            products += before * after;

            // A quarter turn for each bin.
            sine = cosine + both;
            cosine = -turned;
        }

        _repeated = (repeated - total * total / _bins) * scale * scale;
        _reversed = (repeated - 4 * products) * scale * scale;
        _mean = total * scale * 0.5f;
        _cosine = cosine * scale;
        _sine = sine * scale;
    }
}
