namespace Wearable.Core.Sacrum;

/// <summary>Where each of a running sacrum's cues lies in a window's.</summary>
internal static class RunningCue
{
    /// <summary>Acceleration above 1 g, averaged over the step.</summary>
    public const int ExcessG = 0;
    public const int StepsPerS = 1;

    /// <summary>The change in forward acceleration from braking to driving.</summary>
    public const int SurgeG = 2;
}
