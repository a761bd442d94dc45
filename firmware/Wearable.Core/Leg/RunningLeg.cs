using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

internal sealed class RunningLeg : LegGait
{
    private const float LeastImpactG = 2;

    private readonly bool _isFoot;

    public RunningLeg(LegSegment segment, bool isFoot)
        : base(segment)
    {
        _isFoot = isFoot;
        PeriodPerSwing = LegFit.RunningPeriodPerSwing;
        TypicalPeriodSamples = LegFit.TypicalRunningPeriodSamples;
        ContactDelaySamples = LegFit.RunningContactDelaySamples;
        ShankRest = 0.35f;
        FootRestFirst = 0.2f;
        FootRestLast = 0.45f;
        HalfRest = 0.1f;
    }

    public override bool Lands(StepWindow window, int swingSamples, float swingDegPerS, bool isInBout)
    {
        // A run is timed by its swing, since the period of a first turn of the pedals is only a guess.
        int span = swingSamples < window.PeriodSamples ? swingSamples : UsualSpanSamples(window);
        float roll = StanceRate(window.AnchorSample, span, swingDegPerS).Y;
        return roll < MostRoll && roll > -MostRollBack && window.ImpactPeakG > LeastImpactG;
    }

    // As the toes leave, the foot turns fastest, and the shank slowest because the knee has stopped straightening.
    protected override float ToeOffSamples(StepWindow window, int endSample) =>
        Segment.PitchExtreme(window.SampleAt(0.45f), window.SampleAt(0.95f), _isFoot ? 1 : -1) - window.AnchorSample
        + (_isFoot ? LegFit.FootToeOffDelaySamples : LegFit.ShankToeOffDelaySamples);
}
