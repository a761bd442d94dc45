using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>A metric that the page shows and watches.</summary>
internal sealed class Gauge(int index, string label, StepMetric metric, double leastScatter)
{
    public static readonly Gauge Pace = new(0, "Pace", StepMetric.Speed, 0.1);
    public static readonly Gauge Cadence = new(1, "Cadence", StepMetric.Cadence, 4);
    public static readonly Gauge PeakForce = new(2, "Peak force", StepMetric.ActivePeak, 0.1);
    public static readonly Gauge LoadingRate = new(3, "Loading rate", StepMetric.LoadingRate, 5);
    public static readonly Gauge ContactTime = new(4, "Contact", StepMetric.ContactTime, 0.008);
    public static readonly Gauge Balance = new(5, "Balance", StepMetric.Balance, 1);

    public static readonly Gauge[] All = [Pace, Cadence, PeakForce, LoadingRate, ContactTime, Balance];

    /// <summary>Its place in <see cref="All"/>, and in stored summaries.</summary>
    public int Index => index;

    public string Label => label;

    public StepMetric Metric => metric;

    /// <summary>A drift smaller than this is never reported, however steady the baseline was.</summary>
    public double LeastScatter => leastScatter;
}
