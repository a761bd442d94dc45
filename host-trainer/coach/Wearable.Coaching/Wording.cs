using Wearable.Coaching.Analysis;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Steps;

namespace Wearable.Coaching;

/// <summary>Numbers as a coach reads them, in kilometres or miles.</summary>
internal sealed class Wording(bool usesMiles)
{
    public const string Unknown = "–";

    private const double MileM = 1609.344, SlowestMps = 0.3;

    private static readonly string LoadingRateUnit = $"{Gauge.LoadingRate.Metric.Unit} ±{StepMetric.LoadingRateErrorPercent}%";

    public string DistanceUnit => usesMiles ? "mi" : "km";

    private double UnitM => usesMiles ? MileM : 1000;

    /// <summary>Such as 4:05 or 1:02:03.</summary>
    public static string Clock(double seconds)
    {
        int whole = (int)Math.Round(Math.Max(0, seconds));
        return whole < 3600 ? $"{whole / 60}:{whole % 60:D2}" : $"{whole / 3600}:{whole / 60 % 60:D2}:{whole % 60:D2}";
    }

    public static string Age(double seconds) =>
        seconds < 60 ? $"{(int)seconds} s" : seconds < 3600 ? $"{(int)seconds / 60} min" : $"{(int)seconds / 3600} h";

    public static string Count(double count, string noun) => $"{count:N0} {noun}{(Math.Round(count) == 1 ? "" : "s")}";

    /// <summary>Such as "Left shank".</summary>
    public static string Of(Site site) =>
        Names.Of(site).Replace('_', ' ') is var name ? char.ToUpperInvariant(name[0]) + name[1..] : "";

    /// <summary>Such as "Contact +9 %".</summary>
    public static string Of(Drift drift) => drift.Gauge == Gauge.Balance
        ? $"Balance {Math.Abs(drift.Now - drift.Baseline):F1} points {(drift.Now > drift.Baseline ? "left" : "right")}"
        : $"{drift.Gauge.Label} {Change(drift.Now / drift.Baseline - 1)}";

    /// <summary>Which pods the force comes from.</summary>
    public static string Source(RecentFootfalls recent) =>
        recent.IsStarting ? "Starting"
        : recent.UsesLegsAlone ? "Legs alone"
        : recent.FusesLeft && recent.FusesRight ? "Sacrum + both legs"
        : recent.FusesLeft ? "Sacrum + left leg"
        : recent.FusesRight ? "Sacrum + right leg"
        : "Sacrum alone";

    public static string Confidence(double confidence) => double.IsNaN(confidence) ? Unknown : Fixed(confidence, 2);

    public static string Change(double share) => $"{(share < 0 ? '−' : '+')}{Math.Abs(100 * share):F0}\u00A0%";

    public string Distance(double metres) => $"{metres / UnitM:F2}";

    public string Unit(Gauge gauge) =>
        gauge == Gauge.Pace ? (usesMiles ? "/mi" : "/km")
        : gauge == Gauge.Cadence ? "spm"
        : gauge == Gauge.ContactTime ? "ms"
        : gauge == Gauge.Balance ? "% left"
        : gauge == Gauge.LoadingRate ? LoadingRateUnit
        : gauge.Metric.Unit;

    public string Value(Gauge gauge, double value) =>
        !double.IsFinite(value) ? Unknown
        : gauge == Gauge.Pace ? (value < SlowestMps ? Unknown : Clock(UnitM / value))
        : gauge == Gauge.ContactTime ? Fixed(1000 * value, 0)
        : Fixed(value, gauge.Metric.Decimals);

    // By way of whole numbers, which the browser's interpreter prints many times faster than floats.
    private static string Fixed(double value, int decimals)
    {
        int scale = (int)Math.Pow(10, decimals), counts = (int)Math.Round(Math.Abs(value) * scale);
        string digits = counts.ToString().PadLeft(decimals + 1, '0');
        return (value < 0 && counts > 0 ? "−" : "") + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
    }
}
