using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// The cues to a walker's speed: acceleration's size in g, steps a second, and an inverted pendulum's speed in m/s. Only
/// the wave at the step frequency is used, which leaves out both drift and the ringing of a worn sensor.
/// </summary>
internal sealed class WalkCues(SignalHistory history, Channels channels)
{
    /// <summary>The share of the last window's vertical variance that was in that wave.</summary>
    public float VerticalShare;

    // The bins fill the window, which is nearly a stride.
    private const int BinsPerStep = 12, Bins = 23;
    private const float FirstPeriods = -0.7f;
    private const float LegM = 0.9f;

    // In steady walking about half of the fore-aft variance is in that wave. Turning and shuffling bounce the body too,
    // but carry it less far, so the cues shrink with the share, unless the bounce is too large for a shuffle.
    private const float SteadyShare = 2f / 3, BriskG = 0.5f, LeastProgress = 0.4f;

    // Twice the cosine of a bin's share of a turn, for Goertzel's recurrence.
    private const float Resonance = 1.732f;

    private readonly bool _hasX = (channels & Channels.AccelerationX) != 0;
    private float _share;

    public void Measure(StepWindow window)
    {
        float verticalSquared = AmplitudeSquared(history.Sums[SignalHistory.Vertical], window);
        VerticalShare = _share;
        float forwardSquared = 0, progress = 1;
        if (_hasX)
        {
            forwardSquared = AmplitudeSquared(history.Sums[0], window);
            float steadiness = (_share + verticalSquared / (BriskG * BriskG)) / SteadyShare;
            progress = steadiness < 1 ? LeastProgress + (1 - LeastProgress) * steadiness : 1;
        }

        // Integrating a wave twice divides it by its angular frequency squared.
        const float MetresPerG = 2 * Imu.GravityMps2 / (6.2832f * 6.2832f);
        float stepsPerS = Imu.RateHz / window.PeriodSamples;
        float riseM = Scalar.Clamp(Scalar.SquareRoot(verticalSquared) * MetresPerG / (stepsPerS * stepsPerS), 0, LegM);
        window.Cues[WalkingCue.AmplitudeG] = progress * Scalar.SquareRoot(verticalSquared + forwardSquared);
        window.Cues[WalkingCue.StepsPerS] = progress * stepsPerS;
        window.Cues[WalkingCue.PendulumSpeedMps] = progress * stepsPerS * 2 * Scalar.SquareRoot(riseM * (2 * LegM - riseM));
    }

    /// <summary>Of the wave at the step frequency, in g². Also finds that wave's share of the variance.</summary>
    private float AmplitudeSquared(int[] sums, StepWindow window)
    {
        float width = window.PeriodSamples / BinsPerStep;
        int start = window.AnchorSample + 1 + (int)(FirstPeriods * window.PeriodSamples), count = (int)(Bins * width);
        int lastSum = sums[start & SignalHistory.Mask], last = 0;
        float mean = (float)(sums[(start + count) & SignalHistory.Mask] - lastSum) / count, wave = 0, earlier = 0, squares = 0;

        // Leaning makes a trend. Two spans a step apart differ by that alone.
        int step = (int)(window.PeriodSamples + 0.5f), span = count - step;
        float trend = (sums[(start + count) & SignalHistory.Mask] - sums[(start + step) & SignalHistory.Mask]
            - sums[(start + span) & SignalHistory.Mask] + lastSum) / (float)(span * BinsPerStep);
        float leaning = -BinsPerStep * trend;
        for (int bin = 0; ++bin <= Bins;)
        {
            int edge = (int)(bin * width);
            float value = (float)(lastSum - (lastSum = sums[(start + edge) & SignalHistory.Mask])) / (last - edge) - mean;
            last = edge;
            squares += value * value;
            wave = value - (leaning += trend) - earlier + Resonance * (earlier = wave);
        }

        float power = wave * wave + earlier * earlier - Resonance * wave * earlier;
        _share = 2 * power / (Bins * (squares + 1));
        return power * (4f / (Bins * Bins) / (Imu.CountsPerG * Imu.CountsPerG));
    }
}
