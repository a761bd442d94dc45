using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Finds which way is forward. A runner's pelvis is braked at each landing and driven on after it; over a stride the
/// sideways parts cancel, so that change points forwards, to within about 30°. That is enough to choose a quarter turn.
/// </summary>
internal sealed class Heading(SignalHistory history, Channels channels)
{
    /// <summary>After <see cref="Observe"/>: quarter turns to the left, from the present forward axis to the true one.</summary>
    public int QuarterTurns;

    /// <summary>The change from braking to driving, over the last strides. Zero without a forward channel.</summary>
    public float ChangeG => _meanX / Imu.CountsPerG;

    // Runners give 0.3 g or more.
    private const float LeastChangeCounts = 0.1f * Imu.CountsPerG;
    private const float BrakingFrom = -0.55f, BrakingTo = -0.125f, DrivingTo = 0.28f;
    private const float Gain = 0.4f;
    private const int StepsBeforeTurning = 3;

    private readonly bool _hasX = (channels & Channels.AccelerationX) != 0, _hasY = (channels & Channels.AccelerationY) != 0;
    private float _lastX, _lastY, _meanX, _meanY;
    private int _steps;

    /// <summary>Returns whether the step looks like running in the present forward direction.</summary>
    /// <param name="isLevel">False if the axes were still changing within the step.</param>
    public bool Observe(StepWindow window, bool isLevel)
    {
        QuarterTurns = 0;
        if (!_hasX)
        {
            return true;
        }

        int start = window.AnchorSample + (int)(BrakingFrom * window.PeriodSamples);
        int middle = window.AnchorSample + (int)(BrakingTo * window.PeriodSamples);
        int end = window.AnchorSample + (int)(DrivingTo * window.PeriodSamples);
        float x = Change(history.Sums[0], start, middle, end), y = Change(history.Sums[1], start, middle, end);
        _steps = window.FollowsStep && isLevel ? _steps + 1 : 1;
        float gain = _steps <= 2 ? 1 : Gain;
        _meanX += ((_steps == 1 ? x : (x + _lastX) * 0.5f) - _meanX) * gain;
        _meanY += ((y + _lastY) * 0.5f - _meanY) * gain;
        _lastX = x;
        _lastY = y;

        if (_steps >= StepsBeforeTurning)
        {
            QuarterTurns = Choose(_meanX, _hasY ? _meanY : 0);
        }

        return QuarterTurns == 0 && _meanX > LeastChangeCounts;
    }

    /// <summary>The quarter turns to the left that bring the forward axis nearest to a direction, given in counts.</summary>
    public static int Choose(float x, float y)
    {
        // Well past half way, so that a pod worn askew does not swing between two choices.
        float sideways = y < 0 ? -y : y, along = x < 0 ? -x : x;
        return sideways > LeastChangeCounts && sideways > 1.5f * along ? (y > 0 ? 1 : 3) : x < -LeastChangeCounts ? 2 : 0;
    }

    /// <summary>A signal's mean after the middle sample, less its mean before.</summary>
    public static float Change(int[] sums, int start, int middle, int end)
    {
        int atMiddle = sums[middle & SignalHistory.Mask];
        return (float)(sums[end & SignalHistory.Mask] - atMiddle) / (end - middle)
            - (float)(atMiddle - sums[start & SignalHistory.Mask]) / (middle - start);
    }
}
