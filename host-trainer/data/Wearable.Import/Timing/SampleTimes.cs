using Wearable.Recordings.Signals;

namespace Wearable.Import.Timing;

/// <summary>When each row was sampled, on its device's clock, without the rounding and jitter of its stamps.</summary>
/// <param name="TimesS">Rising, from zero.</param>
/// <param name="RateHz">NaN if the file gives none; the times then count samples.</param>
/// <param name="OriginS">The clock's reading at the first row.</param>
internal sealed record SampleTimes(double[] TimesS, double RateHz, double OriginS = 0)
{
    // One lost sample is bridged down to about 50 Hz.
    private const double LongestLostSampleS = 0.045;

    private EvenClock? _clock;

    /// <summary>Whether other devices can share the clock: it is a date or a time of day.</summary>
    public bool IsCalendar { get; init; }

    /// <summary>Whether the clock counts seconds of the trial, which a result keeps.</summary>
    public bool IsTrialTime { get; init; }

    /// <summary>The file's rows in the order of time; null if they already are.</summary>
    public int[]? Order { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The whole message, if the times cannot be used.</summary>
    public string? Problem { get; init; }

    public int Rows => TimesS.Length;

    public double DurationS => Rows == 0 ? 0 : TimesS[^1];

    public static SampleTimes Even(int rows, double rateHz) =>
        new([.. Enumerable.Range(0, rows).Select(row => row / rateHz)], rateHz);

    /// <summary>The number of samples that are missing in each hole. They can be summed, however wrong a stamp is.</summary>
    public IEnumerable<long> Holes() => Enumerable.Range(1, Math.Max(0, Rows - 1))
        .Select(row => Math.Round((TimesS[row] - TimesS[row - 1]) * (double.IsNaN(RateHz) ? 1 : RateHz)) - 1)
        .Select(lost => (long)Math.Min(lost, int.MaxValue))
        .Where(lost => lost > 0);

    public float[] Arrange(float[] values) =>
        Order is not null ? Array.ConvertAll(Order, row => values[row]) : values.Length == Rows ? values : values[..Rows];

    public SampleTimes RequireSound() => Problem is null ? this : throw new InputException(Problem);

    /// <summary>On an even grid that starts at <see cref="OriginS"/>. Short holes are bridged; the others are unknown.</summary>
    public EvenSignal Place(float[] values)
    {
        _clock ??= new EvenClock(RequireSound().TimesS, RateHz, Math.Min(2.5 / RateHz, LongestLostSampleS));
        return _clock.Place(values) with { StartS = OriginS };
    }

    /// <summary>Refuses a grid that a wrong stamp has made too long to hold.</summary>
    public void RequireRoom(string path, int channels) =>
        Limits.RequireRoom(path, RequireSound().DurationS * RateHz * (channels + 2));
}
