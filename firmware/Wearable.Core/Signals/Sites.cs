namespace Wearable.Core.Signals;

internal static class Sites
{
    public static Side SideOf(Site site) =>
        site == Site.Sacrum || site == Site.Trunk ? Side.Unknown : (int)site % 2 == 1 ? Side.Left : Side.Right;

    /// <summary>The left site for a right one. A model is for both legs, since a right step is a mirrored left one.</summary>
    public static Site Unsided(Site site) => SideOf(site) == Side.Right ? site - 1 : site;
}
