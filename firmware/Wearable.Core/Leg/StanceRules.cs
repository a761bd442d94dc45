using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>Reads gait, events and impact from the stance after an anchor. Places are in step periods from it.</summary>
internal sealed class StanceRules(LegSegment segment, bool isFoot)
{
    /// <summary>The gait can be told once the stream has passed this place.</summary>
    public const float GaitKnown = 0.8f;

    private const int SlowestRunningPeriodSamples = 60;
    private const float LeastRunningShankG = 1.4f, LeastRunningFootG = 1.2f, LeastPushOffDeg = 20;

    private const float RunningContactDelaySamples = 2.5f, WalkingContactDelaySamples = 3;
    private const float FootToeOffDelaySamples = 1.5f, ShankToeOffDelaySamples = 3;
    private const float WalkingToeOffShareOfPeak = 0.8f;
    private const int ImpactLeadSamples = 2, ImpactSamples = 14;

    // Shares of the swing's mean rate. A pedalling or a dangling leg turns back as fast as it swung forward, or faster.
    private const float MostWalkingRoll = 0.6f, MostRunningRoll = 1, MostRollBack = 0.3f, MostTwist = 0.45f;
    private const float LeastWalkingImpactG = 1.15f, LeastStartingImpactG = 1.35f, LeastRunningImpactG = 2;

    // After a jolt this sharp, a walker may do anything with the foot but swing it back.
    private const float SharpImpactG = 2.5f;

    private readonly Vector _rate = new();

    /// <summary>While a walker's foot lies flat and the shank feels 1 g, a runner's is already pushing off.</summary>
    public Gait TellGait(StepWindow window)
    {
        int middle = At(window, 0.4f), end = At(window, GaitKnown);
        float leastG = isFoot ? LeastRunningFootG : LeastRunningShankG;
        bool pushesOff = !isFoot || segment.PitchDegPerS(middle, end - middle) * (end - middle) * Imu.SampleS > LeastPushOffDeg;
        return pushesOff && window.PeriodSamples <= SlowestRunningPeriodSamples
            && segment.SquaredG(At(window, 0.3f), end, 2, isLargest: false) > leastG * leastG
            ? Gait.Run
            : Gait.Walk;
    }

    /// <summary>
    /// Whether the swing ended on the ground, which stops the leg with a jolt and then holds it. Sets the impact.
    /// </summary>
    /// <param name="isInBout">A step that follows another may be softer, and may pivot.</param>
    public bool Lands(StepWindow window, int swingSamples, float swingDegPerS, bool isInBout)
    {
        bool runs = window.Gait == Gait.Run;
        int anchor = window.AnchorSample;
        window.ImpactPeakG =
            Scalar.SquareRoot(segment.SquaredG(anchor - ImpactLeadSamples, anchor + ImpactSamples + 1, 1, isLargest: true));
        Vector rate = _rate;

        // A run is timed by its swing, since the period of a first turn of the pedals is only a guess.
        int span = runs && swingSamples < window.PeriodSamples ? swingSamples : (int)(0.85f * window.PeriodSamples);
        rate.SetMean(segment.History, 3, anchor + span * 7 / 20, anchor + span * 17 / 20);
        rate.SetScaled(rate, 1 / (swingDegPerS * Imu.CountsPerDegPerS));
        if (runs || window.ImpactPeakG > SharpImpactG)
        {
            return rate.Y < MostRunningRoll && window.ImpactPeakG > LeastRunningImpactG && (!runs || rate.Y > -MostRollBack);
        }

        // A foot that is set down softly must still have been braked in the air.
        float leastG = isInBout ? LeastWalkingImpactG : LeastStartingImpactG;
        return rate.Y < MostWalkingRoll && rate.Y > -MostRollBack
            && (window.ImpactPeakG > leastG || segment.SquaredG(anchor - span / 2, anchor, 2, isLargest: true) > leastG * leastG)
            && (isInBout || rate.X * rate.X + rate.Z * rate.Z < MostTwist * MostTwist);
    }

    public void FindEvents(StepWindow window, int endSample)
    {
        float toeOff;
        if (window.Gait == Gait.Run)
        {
            // As the toes leave, the foot turns fastest, and the shank slowest because the knee has stopped straightening.
            toeOff = Extreme(At(window, 0.45f), At(window, 0.95f), isFoot ? 1 : -1) - window.AnchorSample
                + (isFoot ? FootToeOffDelaySamples : ShankToeOffDelaySamples);
        }
        else
        {
            int sample = Extreme(At(window, 0.95f), endSample - 1, 1);
            float level = segment.PitchDegPerS(sample, 1) * WalkingToeOffShareOfPeak;
            while (sample < endSample - 2 && segment.PitchDegPerS(sample + 1, 1) > level)
            {
                sample++;
            }

            float above = segment.PitchDegPerS(sample, 1), fall = above - segment.PitchDegPerS(sample + 1, 1);
            toeOff = sample - window.AnchorSample + (fall > 0 ? Scalar.Clamp((above - level) / fall, 0, 1) : 1);
        }

        window.Contact = (window.Gait == Gait.Run ? RunningContactDelaySamples : WalkingContactDelaySamples)
            / window.PeriodSamples;
        window.ToeOff = (toeOff - window.AnchorFraction) / window.PeriodSamples;
    }

    public static int At(StepWindow window, float periods) =>
        window.AnchorSample + (int)(window.AnchorFraction + 0.5f + periods * window.PeriodSamples);

    // The sample about which the pitch rate, over three samples and times the sign, is highest.
    private int Extreme(int firstSample, int endSample, int sign)
    {
        int[] sums = segment.PitchSums;
        int best = firstSample, highest = int.MinValue;
        for (int sample = firstSample; sample < endSample; sample++)
        {
            int rate = (sums[(sample + 2) & SignalHistory.Mask] - sums[(sample - 1) & SignalHistory.Mask]) * sign;
            if (rate > highest)
            {
                highest = rate;
                best = sample;
            }
        }

        return best;
    }
}
