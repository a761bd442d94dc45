namespace Wearable.Core.Leg;

/// <summary>Where each of a leg's cues lies in a window's.</summary>
internal static class LegCue
{
    /// <summary>By plain integration.</summary>
    public const int SpeedMps = 0;

    /// <summary>The pitch rate in the rest, by which a wrong lever is multiplied.</summary>
    public const int RestPitchRadPerS = 1;

    /// <summary>Shows an accelerometer that reads low, or that missed part of the impact.</summary>
    public const int VerticalDriftMps = 2;
}
