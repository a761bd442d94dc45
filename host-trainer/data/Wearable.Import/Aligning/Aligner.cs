namespace Wearable.Import.Aligning;

internal static class Aligner
{
    /// <summary>Searched for, between the files' starts or their ends.</summary>
    public const double MostOffsetS = 120;

    public const double MostDrift = 1000e-6;

    /// <summary>By jumps where both devices show them, else by correlation. Refuses a doubtful result.</summary>
    public static Alignment Align(Load kept, Load moved)
    {
        if (JumpAligner.Align(kept, moved) is { Confidence: >= Alignment.LeastConfidence } byJumps)
        {
            return byJumps;
        }

        bool isOfLeg = kept.IsOfLeg || moved.IsOfLeg;
        Alignment? found = isOfLeg ? null : new CorrelationAligner(kept, moved).Align();
        return found is { Confidence: >= Alignment.LeastConfidence }
            ? found
            : throw new InputException(
                $"{moved.Name} cannot be aligned with {kept.Name}: "
                    + (isOfLeg ? "they show no jumps in common, and a leg's steps do not time another device's closely enough"
                        : found is null ? "they show no movement in common on a steady clock"
                        : $"other offsets fit nearly as well (confidence {found.Confidence:F2}, where "
                            + $"{Alignment.LeastConfidence} is needed)")
                    + ". Check that they are of one trial, record a jump before and after it, or give --offset.");
    }
}
