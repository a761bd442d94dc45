namespace Wearable.Import.Markers;

/// <param name="Import">The sites, each with its markers separated by commas if the user named them; and how to read
/// force.</param>
/// <param name="StandingPath">A trial of quiet standing, in which the sensors are level.</param>
internal sealed record SynthesisOptions(
    ImportOptions Import, string? StandingPath = null, double CutoffHz = SynthesisOptions.UsualCutoffHz)
{
    public const double UsualCutoffHz = 30;
}
