using Wearable.Core;
using Wearable.Core.Metrics;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Steps;

namespace Wearable.Evaluation.Scoring;

/// <summary>One curve of a reference step, and the estimate at the same samples: zero for a missed step.</summary>
internal sealed record CurvePair(float[] Measured, float[] Estimated)
{
    public double Rmse => RmseOf(Measured, point => Estimated[point]);

    public double NrmsePercent => 100 * Rmse / (Measured.Max() - Measured.Min());

    /// <summary>Song's: over the mean of the two curves' ranges.</summary>
    public double RelativeRmsePercent => 200 * Rmse / (Measured.Max() - Measured.Min() + Estimated.Max() - Estimated.Min());

    /// <summary>Pearson's; 0 for a missed step.</summary>
    public double Correlation
    {
        get
        {
            double measuredMean = Measured.Average(), estimatedMean = Estimated.Average();
            double spread = Math.Sqrt(
                Measured.Sum(value => Math.Pow(value - measuredMean, 2))
                    * Estimated.Sum(value => Math.Pow(value - estimatedMean, 2)));
            return spread > 0
                ? Measured.Zip(Estimated, (first, second) => (first - measuredMean) * (second - estimatedMean)).Sum() / spread
                : 0;
        }
    }

    public static double RmseOf(float[] measured, Func<int, double> estimate) =>
        Math.Sqrt(measured.Select((value, point) => Math.Pow(value - estimate(point), 2)).Mean());
}

/// <summary>A reference step, beside what Core made of it.</summary>
/// <param name="EndS">Of the span on which force is scored: the next contact for a running sacrum, and otherwise toe-off.</param>
/// <param name="LeadS">How long before the first of the samples the measured contact lies.</param>
/// <param name="Curves">Those that were measured throughout the span, and that the model gives.</param>
/// <param name="Found">The reported step whose contact is within 0.1 s, if any.</param>
internal sealed record ScoredStep(
    Replay Replay,
    Contact Contact,
    double EndS,
    double LeadS,
    IReadOnlyDictionary<Quantity, CurvePair> Curves,
    FinishedStep? Found)
{
    public double LeadSamples => LeadS * Imu.RateHz;

    public double LengthSamples => (EndS - Contact.ContactS) * Imu.RateHz;

    public double ContactErrorS => Math.Abs(Timed?.ContactS - Contact.ContactS ?? double.NaN);

    public double ContactTimeErrorS =>
        Math.Abs(Timed?[StepMetric.ContactTime] - (Contact.ToeOffS - Contact.ContactS) ?? double.NaN);

    // Events that the lab gave have no error to report.
    private FinishedStep? Timed => Replay.EventsWereGiven ? null : Found;

    public CurvePair? this[Quantity quantity] => Curves.GetValueOrDefault(quantity);

    /// <summary>The stance metrics of the measured force, by the pod's own code; null if the stance is not all known.</summary>
    public Step? Measure()
    {
        double contactTimeS = Contact.ToeOffS - Contact.ContactS, count = Math.Ceiling((contactTimeS - LeadS) * Imu.RateHz);
        if (!(count >= 4 && count <= Math.Min(Step.MostSamples, this[Quantity.ForceZ]?.Measured.Length ?? 0)))
        {
            return null;
        }

        var step = new Step { SampleCount = (int)count, ContactLeadS = (float)LeadS, ContactTimeS = (float)contactTimeS };
        foreach ((Quantity quantity, CurvePair pair) in Curves.Where(curve => curve.Key <= Quantity.ForceZ))
        {
            pair.Measured.AsSpan(0, step.SampleCount).CopyTo(step.Curves[quantity - Quantity.ForceX]);
            step.KnownCurves |= 1 << (quantity - Quantity.ForceX);
        }

        StanceMetrics.Measure(step);
        return step;
    }
}
