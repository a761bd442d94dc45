using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// Sums over some footfalls. Values count as the export prints them, in whole units of its last decimal. So the sums are
/// those of its rows, in whatever order they are added up.
/// </summary>
internal sealed class Totals
{
    private const int StepsAt = 0, LoadAt = 1, UnseenStepsAt = 2, UnseenLoadAt = 3, MovingAt = 4, DistanceAt = 5, SureAt = 6;

    // For sure footfalls and then for flagged ones: a sum and a count for each foot's impulse, and for each gauge.
    private const int LeftImpulseAt = 0, RightImpulseAt = 2, GaugesAt = 4;
    private static readonly int FlaggedAt = SureAt + GaugesAt + 2 * Gauge.All.Length;
    private static readonly double UnitsPerOne = Math.Pow(10, StepsFile.Decimals);

    private const double ShortestGapPeriods = 0.6;

    private readonly double[] _sums = new double[2 * FlaggedAt - SureAt];

    /// <summary>The footfalls, which are the export's rows.</summary>
    public double Steps => _sums[StepsAt];

    /// <summary>The sum of their peak forces.</summary>
    public double LoadBw => _sums[LoadAt] / UnitsPerOne;

    /// <summary>Those of the other foot, while only one leg's pod gave any. They have no rows.</summary>
    public double UnseenSteps => _sums[UnseenStepsAt];

    /// <summary>If they were like the steps that were seen.</summary>
    public double UnseenLoadBw => _sums[UnseenLoadAt] / UnitsPerOne;

    /// <summary>How long the athlete was on the move.</summary>
    public double MovingS => _sums[MovingAt] / UnitsPerOne;

    public double DistanceM => _sums[DistanceAt] / UnitsPerOne / 2;

    /// <summary>The mean of the footfalls that are not in doubt. NaN if none of them has a value.</summary>
    public double this[Gauge gauge] => Mean(gauge, doubtsToo: false);

    public double Mean(Gauge gauge, bool doubtsToo)
    {
        double mean = MeanAt(GaugesAt + 2 * gauge.Index, doubtsToo);
        if (gauge != Gauge.Balance || !double.IsNaN(mean))
        {
            return mean;
        }

        // A leg's pod cannot tell the balance, but two can.
        double leftBwS = MeanAt(LeftImpulseAt, doubtsToo);
        return 100 * leftBwS / (leftBwS + MeanAt(RightImpulseAt, doubtsToo));
    }

    /// <param name="next">The footfall after it, if there is one yet.</param>
    public void Add(Footfall footfall, Footfall? next)
    {
        FinishedStep step = footfall.Step;
        double periodS = 60 / step[StepMetric.Cadence], peakBw = Units(step[StepMetric.ActivePeak]);
        double gapS = next is null ? double.NaN : next.Lead.ContactS - footfall.Lead.ContactS;
        int unseen = step.Site != Site.Sacrum && next?.Lead.Side == step.Side
            && gapS > 1.5 * periodS && gapS < Math.Min(3 * periodS, FootfallMerger.LongestStrideS) ? 1 : 0;

        // Pods that disagree on a contact make two footfalls of it, which must not cover the same time and ground twice.
        double periods = gapS < ShortestGapPeriods * periodS ? gapS / periodS : 1 + unseen;

        // Under a sacrum that gives no speed, one leg's stride stands for the other foot's too.
        bool isOnlyStride = footfall.StrideSource is { Site: not Site.Sacrum } && gapS < 1.5 * periodS
            && next is { PodSteps: [{ Site: Site.Sacrum }], StrideSource: null };
        _sums[StepsAt]++;
        _sums[LoadAt] += peakBw;
        _sums[UnseenStepsAt] += unseen;
        _sums[UnseenLoadAt] += unseen * peakBw;
        _sums[MovingAt] += Math.Round(periods * Units(periodS));
        _sums[DistanceAt] += Math.Round((isOnlyStride ? 2 : periods) * Units(step[StepMetric.StrideLength]));

        int at = step.IsDoubtful ? FlaggedAt : SureAt;
        double impulseBwS = step[StepMetric.AverageForce] * step[StepMetric.ContactTime];
        Count(at + (step.Side == Side.Left ? LeftImpulseAt : RightImpulseAt), step.Site == Site.Sacrum ? double.NaN : impulseBwS);
        foreach (Gauge gauge in Gauge.All)
        {
            Count((footfall.IsInDoubt(gauge.Metric) ? FlaggedAt : SureAt) + GaugesAt + 2 * gauge.Index, step[gauge.Metric]);
        }

        static double Units(double value) => value > 0 && double.IsFinite(value) ? Math.Round(value * UnitsPerOne) : 0;
    }

    public static Totals Sum(IEnumerable<Totals> parts)
    {
        var whole = new Totals();
        double[] sums = whole._sums;
        foreach (Totals part in parts)
        {
            for (int index = 0; index < sums.Length; index++)
            {
                sums[index] += part._sums[index];
            }
        }

        return whole;
    }

    public Totals Copy()
    {
        var copy = new Totals();
        _sums.CopyTo(copy._sums, 0);
        return copy;
    }

    public void Write(BinaryWriter writer) => writer.WriteAll(_sums);

    public static Totals Read(BinaryReader reader)
    {
        var totals = new Totals();
        reader.ReadAll(totals._sums);
        return totals;
    }

    private void Count(int at, double value)
    {
        if (!double.IsNaN(value))
        {
            _sums[at] += Math.Round(value * UnitsPerOne);
            _sums[at + 1]++;
        }
    }

    private double MeanAt(int at, bool doubtsToo) => doubtsToo
        ? (_sums[SureAt + at] + _sums[FlaggedAt + at]) / (_sums[SureAt + at + 1] + _sums[FlaggedAt + at + 1]) / UnitsPerOne
        : _sums[SureAt + at] / _sums[SureAt + at + 1] / UnitsPerOne;
}
