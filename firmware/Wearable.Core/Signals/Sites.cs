namespace Wearable.Core.Signals;

internal static class Sites
{
    public static Side SideOf(Site site) =>
        site == Site.Sacrum || site == Site.Trunk ? Side.Unknown : (int)site % 2 == 1 ? Side.Left : Side.Right;

    /// <summary>A sensor that does must tell left steps from right ones; a leg's sees only its own.</summary>
    public static bool SeesBothFeet(Site site) => site == Site.Sacrum;

    /// <summary>How many steps a sensor there reports for each stride.</summary>
    public static int StepsPerStride(Site site) => SeesBothFeet(site) ? 2 : 1;

    public static bool IsFoot(Site site) => Unsided(site) == Site.LeftFoot;

    /// <summary>The left site for a right one. A model is for both legs, since a right step is a mirrored left one.</summary>
    public static Site Unsided(Site site) => SideOf(site) == Side.Right ? site - 1 : site;
}
