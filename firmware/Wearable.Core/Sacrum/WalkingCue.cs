namespace Wearable.Core.Sacrum;

/// <summary>Where each of a walking sacrum's cues lies in a window's. <see cref="WalkCues"/> measures them.</summary>
internal static class WalkingCue
{
    public const int AmplitudeG = 0, StepsPerS = 1, PendulumSpeedMps = 2;
}
