using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>Tells the gait from the stance after an anchor. Places are in step periods from it.</summary>
internal sealed class GaitClassifier(LegSegment segment, bool isFoot)
{
    /// <summary>The gait can be told once the stream has passed this place.</summary>
    public const float Known = 0.8f;

    private const int SlowestRunningPeriodSamples = 60;
    private const float LeastRunningShankG = 1.4f, LeastRunningFootG = 1.2f, LeastPushOffDeg = 20;

    /// <summary>While a walker's foot lies flat and the shank feels 1 g, a runner's is already pushing off.</summary>
    public Gait Tell(StepWindow window)
    {
        int middle = window.SampleAt(0.4f), end = window.SampleAt(Known);
        float leastG = isFoot ? LeastRunningFootG : LeastRunningShankG;
        bool pushesOff = !isFoot || segment.PitchDegPerS(middle, end - middle) * (end - middle) * Imu.SampleS > LeastPushOffDeg;
        return pushesOff && window.PeriodSamples <= SlowestRunningPeriodSamples
            && segment.SquaredG(window.SampleAt(0.3f), end, 2, isLargest: false) > leastG * leastG
            ? Gait.Run
            : Gait.Walk;
    }
}
