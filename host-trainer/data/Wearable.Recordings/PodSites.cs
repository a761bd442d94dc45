using Wearable.Core.Signals;
using Wearable.IO;

namespace Wearable.Recordings;

/// <summary>The sites at which a pod finds steps. Sensors elsewhere only feed desktop models.</summary>
internal static class PodSites
{
    public static readonly Site[] All = Array.FindAll(Enum.GetValues<Site>(), IsOne);

    public static bool IsOne(Site site) => site <= Site.RightFoot;

    public static void Require(IEnumerable<Site> sites)
    {
        if (sites.Where(site => !IsOne(site)).ToList() is [_, ..] others)
        {
            throw new InputException(
                $"No pod is worn at the {Names.List(others)}: only a desktop model reads a sensor there. "
                + $"Choose --site from {string.Join(", ", All.Select(site => Names.Of(site)))}.");
        }
    }
}
