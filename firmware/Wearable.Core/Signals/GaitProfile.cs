namespace Wearable.Core.Signals;

/// <summary>What differs from one gait to another. Code looks a value up here, and does not ask which gait it is.</summary>
internal sealed class GaitProfile(
    Gait gait, string name, string participle, bool hasFlight, double shortestSwingS, SiteProfile sacrum, SiteProfile leg)
{
    /// <summary>In the order of <see cref="Core.Gait"/>.</summary>
    public static readonly GaitProfile[] All =
    [
        new(Gait.Run, "run", "running", hasFlight: true, shortestSwingS: 0.3,
            sacrum: new(windowEndDeg: 220, mostMultiplyAdds: 2200, detectorGivesEvents: false, givesLoadingRate: true),
            leg: new(windowEndDeg: 360, mostMultiplyAdds: 4000, detectorGivesEvents: true, givesLoadingRate: true)),

        // A walking leg's contact and curve are placed apart, and differ by about the 25 ms that loading is taken over.
        new(Gait.Walk, "walk", "walking", hasFlight: false, shortestSwingS: 0.25,
            sacrum: new(windowEndDeg: 440, mostMultiplyAdds: 1700, detectorGivesEvents: true, givesLoadingRate: true),
            leg: new(windowEndDeg: 560, mostMultiplyAdds: 4000, detectorGivesEvents: true, givesLoadingRate: false)),
    ];

    public readonly Gait Gait = gait;

    /// <summary>As in a model file's name, and as in a sentence.</summary>
    public readonly string Name = name, Participle = participle;

    /// <summary>If so, the feet never overlap: one foot's force is the whole force, and says how the body moves.</summary>
    public readonly bool HasFlight = hasFlight;

    /// <summary>The least time for which one foot is in the air between its contacts.</summary>
    public readonly double ShortestSwingS = shortestSwingS;

    public readonly SiteProfile Sacrum = sacrum, Leg = leg;

    public static GaitProfile Of(Gait gait) => All[(int)gait];

    public SiteProfile At(Site site) => site == Site.Sacrum ? Sacrum : Leg;
}
