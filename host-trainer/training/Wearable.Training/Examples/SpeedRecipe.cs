namespace Wearable.Training.Examples;

/// <summary>
/// What a speed layer reads. Most read only the detector's cues, since a few physical numbers carry over to other sensors and
/// walking data is scarce.
/// </summary>
/// <param name="ReadsBins">Whether it reads every feature, and learns from augmented steps too.</param>
/// <param name="CorrectsIntegration">Whether it only scales and offsets the speed that a leg integrated.</param>
internal sealed record SpeedRecipe(bool ReadsBins, bool CorrectsIntegration, bool HasOffset, double Penalty)
{
    public static readonly SpeedRecipe FromFeatures = new(ReadsBins: true, CorrectsIntegration: false, HasOffset: true, 0.003);

    /// <summary>With no offset, so that it still holds for steps slower than any that it has seen.</summary>
    public static readonly SpeedRecipe FromCues = new(ReadsBins: false, CorrectsIntegration: false, HasOffset: false, 0.001);

    public static readonly SpeedRecipe FromIntegration = new(ReadsBins: false, CorrectsIntegration: true, HasOffset: true, 0.003);
}
