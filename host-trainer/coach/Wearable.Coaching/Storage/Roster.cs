using Wearable.Core.Signals;
using Wearable.Link;

namespace Wearable.Coaching.Storage;

/// <summary>Where an athlete's steps come from.</summary>
internal enum Origin
{
    Worn,
    Simulated,
    Recording,
}

internal sealed class Athlete
{
    public const int LongestName = 40;

    public int Id { get; init; }

    public string Name { get; set; } = "";

    public double? MassKg { get; set; }

    public double? HeightM { get; set; }

    public Origin Origin { get; init; }
}

internal sealed class KnownPod
{
    public int Id { get; init; }

    /// <summary>The browser's name for it, which need not outlast the browser.</summary>
    public string DeviceId { get; set; } = "";

    /// <summary>As advertised.</summary>
    public string Name { get; set; } = "";

    /// <summary>The name in the pod's settings, if known. It is advertised only from its next start.</summary>
    public string? StoredName { get; set; }

    /// <summary>The last that the pod took from this page. A locked pod does not tell its own.</summary>
    public double? HeightM { get; set; }

    public int? AthleteId { get; set; }

    public Site Site { get; set; }

    public bool IsVirtual { get; init; }

    /// <summary>Written together with the steps before it.</summary>
    public LogBookmark? Bookmark { get; set; }
}

/// <summary>What outlasts a workout.</summary>
internal sealed class Roster : Document
{
    public int LastId { get; set; }

    public List<Athlete> Athletes { get; set; } = [];

    public List<KnownPod> Pods { get; set; } = [];

    protected override bool IsSound() =>
        Athletes?.TrueForAll(IsSound) == true
        && Pods?.TrueForAll(pod =>
            pod is { Name: not null, DeviceId: not null, Site: >= 0 and <= Site.RightFoot }
            && pod.Bookmark is null or { Wanted: not null }) == true;
}
