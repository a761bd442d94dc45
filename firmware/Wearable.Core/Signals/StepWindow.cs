namespace Wearable.Core.Signals;

/// <summary>
/// Where one step lies in the stream, and what physics alone says of it. Places within it are phases: degrees from the
/// anchor, 360 to a step period. A model that works in phase need not learn the same shape again at each cadence.
/// </summary>
internal sealed class StepWindow
{
    public const int StepDeg = 360;
    public const int StartDeg = -260;

    /// <summary>60 steps a minute. A slower window would not fit the history.</summary>
    public const int LongestPeriodSamples = 100;

    public const int CueCount = 3;

    public Gait Gait;

    /// <summary>From a leg: which it is.</summary>
    public Side Side;

    /// <summary>The anchor is this sample plus <see cref="AnchorFraction"/>. Each detector says what it marks.</summary>
    public int AnchorSample;
    public float AnchorFraction;

    /// <summary>Half the last stride, so that it is the same for both feet of an uneven gait.</summary>
    public float PeriodSamples;

    /// <summary>Whether this sensor's step before this one was reported too, in the same gait.</summary>
    public bool FollowsStep;

    public StepFlags Flags;

    /// <summary>The events by the detector's own rules, in step periods from the anchor, for when no model gives them.</summary>
    public float Contact = Step.Unknown, ToeOff = Step.Unknown;

    /// <summary>From a leg: the stride that ends with this contact, by plain integration.</summary>
    public float StrideLengthM = Step.Unknown, PeakFootSpeedMps = Step.Unknown;

    /// <summary>From a leg: the largest acceleration at landing.</summary>
    public float ImpactPeakG = Step.Unknown;

    /// <summary>
    /// Further features, from which speed is learned: each is of the order of 1, and within ±30. 0 if unused. Each detector
    /// names its own.
    /// </summary>
    public readonly float[] Cues = new float[CueCount];

    /// <summary>Whether the detector gave both events, in order.</summary>
    public bool HasStance => Contact != Step.Unknown && ToeOff > Contact;

    /// <summary>Where the window ends. A step is reported as soon as the stream has passed it.</summary>
    public static int EndDeg(Site site, Gait gait) => GaitProfile.Of(gait).At(site).WindowEndDeg;

    /// <summary>The sample nearest to a place that is given in step periods from the anchor.</summary>
    public int SampleAt(float periods) => AnchorSample + (int)(AnchorFraction + 0.5f + periods * PeriodSamples);
}
