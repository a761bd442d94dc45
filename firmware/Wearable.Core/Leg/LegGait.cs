using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>One gait as a shank or a foot sees it: its values, and its rules for a landing and a toe-off.</summary>
internal abstract class LegGait(LegSegment segment)
{
    public float PeriodPerSwing, TypicalPeriodSamples, ContactDelaySamples;

    /// <summary>In step periods from the anchor. A shank rests at one place, and a foot somewhere between two.</summary>
    public float ShankRest, FootRestFirst, FootRestLast;

    /// <summary>Half the length of a rest, in step periods.</summary>
    public float HalfRest;

    /// <summary>Whether the foot lies flat and still for long enough to show the vertical, or a shank's lever.</summary>
    public bool HasFlatFoot;

    // Shares of the swing's mean rate. A pedalling or a dangling leg turns back as fast as it swung forward, or faster.
    protected const float MostRoll = 1, MostRollBack = 0.3f;

    protected readonly LegSegment Segment = segment;

    private readonly Vector _rate = new();

    /// <summary>In the order of <see cref="Gait"/>.</summary>
    public static LegGait[] All(LegSegment segment, bool isFoot) => [new RunningLeg(segment, isFoot), new WalkingLeg(segment)];

    /// <summary>Whether the swing ended on the ground, which stops the leg with a jolt and then holds it.</summary>
    /// <param name="window">With its impact.</param>
    /// <param name="isInBout">A step that follows another may be softer, and may pivot.</param>
    public abstract bool Lands(StepWindow window, int swingSamples, float swingDegPerS, bool isInBout);

    public void FindEvents(StepWindow window, int endSample)
    {
        window.Contact = ContactDelaySamples / window.PeriodSamples;
        window.ToeOff = (ToeOffSamples(window, endSample) - window.AnchorFraction) / window.PeriodSamples;
    }

    /// <summary>From the anchor's sample.</summary>
    protected abstract float ToeOffSamples(StepWindow window, int endSample);

    /// <summary>About as long as a swing would be.</summary>
    protected static int UsualSpanSamples(StepWindow window) => (int)(0.85f * window.PeriodSamples);

    /// <summary>The mean rates in the middle of a span after the anchor, as shares of the swing's.</summary>
    protected Vector StanceRate(int anchorSample, int spanSamples, float swingDegPerS)
    {
        Vector rate = _rate;
        rate.SetMean(Segment.History, 3, anchorSample + spanSamples * 7 / 20, anchorSample + spanSamples * 17 / 20);
        rate.SetScaled(rate, 1 / (swingDegPerS * Imu.CountsPerDegPerS));
        return rate;
    }
}
