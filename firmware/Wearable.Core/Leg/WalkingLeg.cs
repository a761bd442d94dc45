using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

internal sealed class WalkingLeg : LegGait
{
    /// <summary>The peak of push-off is looked for from here on, in step periods from the anchor.</summary>
    public const float EarliestPushOff = 0.95f;

    // Shares of the swing's mean rate.
    private const float MostSoftRoll = 0.6f, MostTwist = 0.45f;
    private const float LeastImpactG = 1.15f, LeastStartingImpactG = 1.35f;

    // After a jolt this sharp, a walker may do anything with the foot but swing it back.
    private const float SharpImpactG = 2.5f;

    public WalkingLeg(LegSegment segment)
        : base(segment)
    {
        PeriodPerSwing = LegFit.WalkingPeriodPerSwing;
        TypicalPeriodSamples = LegFit.TypicalWalkingPeriodSamples;
        ContactDelaySamples = LegFit.WalkingContactDelaySamples;
        ShankRest = 0.65f;
        FootRestFirst = 0.3f;
        FootRestLast = 0.8f;
        HalfRest = 0.15f;
        HasFlatFoot = true;
    }

    public override bool Lands(StepWindow window, int swingSamples, float swingDegPerS, bool isInBout)
    {
        int anchor = window.AnchorSample, span = UsualSpanSamples(window);
        Vector rate = StanceRate(anchor, span, swingDegPerS);
        if (window.ImpactPeakG > SharpImpactG)
        {
            return rate.Y < MostRoll;
        }

        // A foot that is set down softly must still have been braked in the air.
        float leastG = isInBout ? LeastImpactG : LeastStartingImpactG;
        return rate.Y < MostSoftRoll && rate.Y > -MostRollBack
            && (window.ImpactPeakG > leastG || Segment.SquaredG(anchor - span / 2, anchor, 2, isLargest: true) > leastG * leastG)
            && (isInBout || rate.X * rate.X + rate.Z * rate.Z < MostTwist * MostTwist);
    }

    // Where the pitch rate has fallen to a share of its peak in push-off.
    protected override float ToeOffSamples(StepWindow window, int endSample)
    {
        LegSegment segment = Segment;
        int sample = segment.PitchExtreme(window.SampleAt(EarliestPushOff), endSample - 1, 1);
        float level = segment.PitchDegPerS(sample, 1) * LegFit.WalkingToeOffShareOfPeak;
        while (sample < endSample - 2 && segment.PitchDegPerS(sample + 1, 1) > level)
        {
            sample++;
        }

        float above = segment.PitchDegPerS(sample, 1), fall = above - segment.PitchDegPerS(sample + 1, 1);
        return sample - window.AnchorSample + (fall > 0 ? Scalar.Clamp((above - level) / fall, 0, 1) : 1);
    }
}
