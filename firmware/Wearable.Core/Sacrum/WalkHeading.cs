using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Finds which way is forward in walking. The body speeds up as it falls towards a heel strike and is braked after it:
/// the reverse of a runner's order. People also step backwards and sideways, so a turn takes four steps that agree,
/// and many more once steps have confirmed the present axis.
/// </summary>
internal sealed class WalkHeading(SignalHistory history, Channels channels)
{
    /// <summary>Whether the last steps pointed away from the present forward axis.</summary>
    public bool IsInDoubt;

    // Walkers give about 0.25 g.
    private const float LeastChangeCounts = 0.1f * Imu.CountsPerG;
    private const float FallingFrom = -0.5f, FallingTo = -0.18f, BrakingTo = 0.15f;

    // Quicker than this, a walk with the pod reversed cannot be told from a jog without flight.
    private const int ShortestTurningPeriodSamples = 45;
    private const int StepsBeforeDoubt = 1, StepsBeforeTurning = 4, MostTrustSteps = 28;

    private readonly bool _hasX = (channels & Channels.AccelerationX) != 0, _hasY = (channels & Channels.AccelerationY) != 0;
    private float _lastX, _lastY;
    private int _vote, _votes, _trustSteps;

    /// <summary>Turns the axes if need be. Returns false if the step looks like jogging.</summary>
    public bool Observe(StepWindow window, Tilt tilt)
    {
        int start = window.AnchorSample + (int)(FallingFrom * window.PeriodSamples);
        int middle = window.AnchorSample + (int)(FallingTo * window.PeriodSamples);
        int end = window.AnchorSample + (int)(BrakingTo * window.PeriodSamples);
        float x = _hasX ? -Heading.Change(history.Sums[0], start, middle, end) : 0;
        float y = _hasX && _hasY ? -Heading.Change(history.Sums[1], start, middle, end) : 0;
        bool isQuick = window.PeriodSamples < ShortestTurningPeriodSamples;

        // Over a stride the sideways parts cancel.
        float meanX = (x + _lastX) * 0.5f;
        int vote = window.FollowsStep && tilt.IsSteady && !isQuick ? Heading.Choose(meanX, (y + _lastY) * 0.5f) : 0;
        _lastX = x;
        _lastY = y;
        _votes = vote == 0 ? 0 : vote == _vote ? _votes + 1 : 1;
        _vote = vote;
        if (vote == 0 && meanX > LeastChangeCounts && _trustSteps < MostTrustSteps)
        {
            _trustSteps += 2;
        }

        IsInDoubt = _votes >= StepsBeforeDoubt + _trustSteps / 8;
        if (_votes >= StepsBeforeTurning + _trustSteps)
        {
            tilt.Turn(vote);
            _votes = _trustSteps = 0;
        }

        return !isQuick || x > -LeastChangeCounts;
    }
}
