namespace Wearable.Core;

/// <summary>
/// One foot contact. docs/metrics.md defines each value. Fields rather than properties, since a getter costs the
/// interpreter a call.
/// </summary>
internal sealed class Step
{
    /// <summary>Marks a value that is not known. Not NaN, which the interpreter compares wrongly.</summary>
    public const float Unknown = float.MinValue;

    /// <summary>The vertical force at which a contact begins and ends.</summary>
    public const float ContactThresholdBw = 0.05f;
    public const int MostSamples = 160;
    public const int CurveCount = Quantity.AnkleAngle - Quantity.ForceX + 1;

    public Side Side;
    public Gait Gait;
    public StepFlags Flags;

    /// <summary>From 0 to 1: how far to trust the vertical force.</summary>
    public float Confidence = Unknown;
    public readonly Embedding Embedding = new();

    /// <summary>The true time between samples. A sensor's own clock can be 2 % out.</summary>
    public float SampleS = Imu.SampleS;

    /// <summary>The curves hold the samples that lie between contact and toe-off; outside them the force is zero.</summary>
    public int FirstSample, SampleCount;

    /// <summary>How long before <see cref="FirstSample"/> the foot landed: more than 0, at most one sample.</summary>
    public float ContactLeadS;

    /// <summary>By quantity, from <see cref="Quantity.ForceX"/> on.</summary>
    public readonly float[][] Curves = new float[CurveCount][];

    /// <summary>The first three of <see cref="Curves"/>.</summary>
    public readonly float[] ForceXBw, ForceYBw, ForceZBw;

    /// <summary>Bit n is set if curve n is known.</summary>
    public int KnownCurves;

    public float ContactTimeS;
    public float LoadingRateBwPerS;
    public float BrakingTimeS;
    public float BrakingPercent;
    public float ActivePeakBw;
    public float AverageVerticalForceBw;
    public float NetVerticalImpulseBwS;
    public float ForeAftVelocityChangeMps;

    /// <summary>The sum of the vertical force's samples, and the sum of those running sums.</summary>
    public float ForceSumBw, ForceMomentBw;

    public float CadenceStepsPerMinute;
    public float FlightTimeS;
    public float VerticalOscillationM;
    public float BalanceLeftPercent;
    public float ImpactPeakG = Unknown;

    /// <summary>These describe the stride that ends with this contact, since the one that it begins is not over.</summary>
    public float StrideTimeS = Unknown, StrideLengthM = Unknown, SpeedMps = Unknown, PeakFootSpeedMps = Unknown;

    /// <summary>That stride's speed from a leg's plain integration, before any learned correction.</summary>
    public float IntegratedSpeedMps = Unknown;

    public Step()
    {
        for (int curve = 0; curve < CurveCount; curve++)
        {
            Curves[curve] = new float[MostSamples];
        }

        ForceXBw = Curves[0];
        ForceYBw = Curves[1];
        ForceZBw = Curves[2];
    }

    public bool Has(Quantity curve) => (KnownCurves >> (curve - Quantity.ForceX) & 1) != 0;

    /// <summary>Forgets what a reused step may not be told again.</summary>
    public void Begin(Side side, Gait gait, StepFlags flags)
    {
        Side = side;
        Gait = gait;
        Flags = flags;
        KnownCurves = 0;
        Embedding.Count = 0;
        StrideTimeS = Unknown;
        StrideLengthM = Unknown;
        SpeedMps = Unknown;
        PeakFootSpeedMps = Unknown;
        IntegratedSpeedMps = Unknown;
    }
}
