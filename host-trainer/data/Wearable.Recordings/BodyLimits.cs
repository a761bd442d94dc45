namespace Wearable.Recordings;

/// <summary>What a user may give as an athlete's size. Beyond these, the unit is likely wrong.</summary>
internal static class BodyLimits
{
    public const double LeastMassKg = 10, MostMassKg = 300, LeastHeightM = 0.5, MostHeightM = 2.6;
}
