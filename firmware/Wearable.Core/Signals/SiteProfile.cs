namespace Wearable.Core.Signals;

/// <summary>One gait as the sacrum or a leg sees it. <see cref="GaitProfile"/> holds the values.</summary>
internal sealed class SiteProfile(int windowEndDeg, int mostMultiplyAdds, bool detectorGivesEvents, bool givesLoadingRate)
{
    /// <summary>A step is reported as soon as the stream has passed this phase.</summary>
    public readonly int WindowEndDeg = windowEndDeg;

    /// <summary>Of a pod's model, for one step. A sacrum sees the steps of both legs, so has the least room for each.</summary>
    public readonly int MostMultiplyAdds = mostMultiplyAdds;

    /// <summary>If not, a model must give contact and toe-off.</summary>
    public readonly bool DetectorGivesEvents = detectorGivesEvents;

    public readonly bool GivesLoadingRate = givesLoadingRate;
}
