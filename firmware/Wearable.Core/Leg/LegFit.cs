namespace Wearable.Core.Leg;

/// <summary>
/// The leg's numbers that were fitted to recordings. LegFitTests fits each again from the public data, prints what it finds and
/// holds these to that. Limits that only refuse a movement, and lengths from anatomy, stay beside the rules that use them.
/// </summary>
internal static class LegFit
{
    /// <summary>The tangent of how far behind the up axis the mean pull lies: 14° on a shank, and 30° on a foot.</summary>
    public const float ShankLean = 0.25f, FootLean = 0.58f;

    /// <summary>A step's period over the length of its swing.</summary>
    public const float RunningPeriodPerSwing = 1.4f, WalkingPeriodPerSwing = 1.6f;

    /// <summary>For when the swing was not seen whole.</summary>
    public const float TypicalRunningPeriodSamples = 36, TypicalWalkingPeriodSamples = 50;

    /// <summary>From the end of the swing to contact.</summary>
    public const float RunningContactDelaySamples = 2.5f, WalkingContactDelaySamples = 3;

    /// <summary>In running, to toe-off from when a foot turns fastest, or a shank slowest.</summary>
    public const float FootToeOffDelaySamples = 1.5f, ShankToeOffDelaySamples = 3;

    /// <summary>In walking, what is left of the pitch rate's peak as the toes leave.</summary>
    public const float WalkingToeOffShareOfPeak = 0.8f;

    /// <summary>By <see cref="SwingTerm"/>: those that best part forwards from backwards, and left from right.</summary>
    public static float[] SwingWeights()
    {
        float[] weights = new float[SwingTerm.Count];
        weights[SwingTerm.ShankPitch] = 0.82f;
        weights[SwingTerm.ShankPitchCubed] = -0.77f;
        weights[SwingTerm.ShankPress] = 1;
        weights[SwingTerm.ShankRollAhead] = 1;
        weights[SwingTerm.ShankAsideInSwing] = 0.6f;
        weights[SwingTerm.ShankCircling] = 0.35f;
        weights[SwingTerm.FootPushOff] = 0.27f;
        weights[SwingTerm.FootThrow] = 0.5f;
        weights[SwingTerm.FootAheadAbove] = -0.45f;
        weights[SwingTerm.FootRollLag] = 0.4f;
        weights[SwingTerm.FootAsideLag] = 0.5f;
        weights[SwingTerm.FootAsideAhead] = 0.7f;
        return weights;
    }
}
