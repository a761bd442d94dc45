using Wearable.Recordings.Signals;

namespace Wearable.Import.Aligning;

/// <summary>How one device's clock maps onto another's.</summary>
/// <param name="Fixed">The load that the device with the kept clock felt, in units of gravity.</param>
/// <param name="Moved">The other device's, still on its own clock.</param>
/// <param name="OffsetS">What is added to the moved clock at its first sample.</param>
/// <param name="Confidence">1 minus the score of the best other alignment over this one's.</param>
/// <param name="Marks">On the moved clock: the offset measured at each jump, or in each stretch of movement.</param>
internal sealed record Alignment(
    Load Fixed, Load Moved, string Method, double OffsetS, double DriftPpm, double Confidence,
    IReadOnlyList<(double TimeS, double OffsetS)> Marks)
{
    public const double LeastConfidence = 0.4;

    /// <summary>How long after the fixed device's first sample the moved one's was taken.</summary>
    public double StartsLaterS => Map(Moved.Signal.StartS) - Fixed.Signal.StartS;

    public string Summary =>
        $"{Moved.Name} starts {Math.Abs(StartsLaterS):F4} s {(StartsLaterS < 0 ? "before" : "after")} {Fixed.Name}, and its "
        + "clock is "
        + $"{Math.Abs(DriftPpm):F0} ppm {(DriftPpm < 0 ? "fast" : "slow")}: found by {Method}, with confidence {Confidence:F2}.";

    public double Map(double timeS) => timeS + OffsetS + DriftPpm * 1e-6 * (timeS - Moved.Signal.StartS);

    public EvenSignal Map(EvenSignal signal) =>
        signal with { StartS = Map(signal.StartS), RateHz = signal.RateHz / (1 + DriftPpm * 1e-6) };

    /// <summary>The weighted line through the marks. Over a few seconds no drift can be told from their scatter.</summary>
    public static Alignment Through(
        Load kept, Load moved, string method, double confidence, List<(double TimeS, double OffsetS, double Weight)> marks)
    {
        const double ShortestForDriftS = 8;
        double weight = marks.Sum(mark => mark.Weight);
        double timeS = marks.Sum(mark => mark.Weight * mark.TimeS) / weight,
            offsetS = marks.Sum(mark => mark.Weight * mark.OffsetS) / weight;
        double drift = marks[^1].TimeS - marks[0].TimeS < ShortestForDriftS ? 0
            : marks.Sum(mark => mark.Weight * (mark.TimeS - timeS) * (mark.OffsetS - offsetS))
                / marks.Sum(mark => mark.Weight * Math.Pow(mark.TimeS - timeS, 2));
        return new Alignment(
            kept, moved, method, offsetS + drift * (moved.Signal.StartS - timeS), drift * 1e6, confidence,
            [.. marks.Select(mark => (mark.TimeS, mark.OffsetS))]);
    }
}
