using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// How one pod, or the fused model, saw the athlete's first minute of running, and how it sees them now. They are never
/// compared with each other, since their models differ by more than a drift would.
/// </summary>
internal sealed class Baseline
{
    public const double LearningS = 60;

    private const double SmoothingS = 10, Deviations = 2, ClearingShare = 0.75;
    private const int CurveLength = StanceCurve.Points + 2;

    private readonly double[] _counts = ByGauge(), _sums = ByGauge(), _squares = ByGauge(), _recent = ByGauge();

    // 1 while a gauge is outside its band.
    private readonly double[] _drifts = ByGauge();

    // Left and then right: the shapes' sums, the contact times' sum, and their count.
    private readonly double[] _curves = new double[2 * CurveLength];
    private double _learnedS;

    public double LastStepS { get; private set; }

    /// <summary>From 0 to 1.</summary>
    public double Progress => Math.Min(1, _learnedS / LearningS);

    public bool IsLearned => _learnedS >= LearningS;

    public bool Knows(Gauge gauge) => IsLearned && _counts[gauge.Index] > 1;

    public double Mean(Gauge gauge) => _sums[gauge.Index] / _counts[gauge.Index];

    /// <summary>Half the width of the band that held about 95 % of the baseline's steps.</summary>
    public double Scatter(Gauge gauge)
    {
        double mean = Mean(gauge), variance = _squares[gauge.Index] / _counts[gauge.Index] - mean * mean;
        return Math.Max(gauge.LeastScatter, Deviations * Math.Sqrt(Math.Max(0, variance)));
    }

    /// <summary>The mean of about the last ten seconds.</summary>
    public double Recent(Gauge gauge) => _recent[gauge.Index];

    public bool Drifts(Gauge gauge) => _drifts[gauge.Index] != 0;

    /// <summary>The mean curve of a foot, if this pod gave any.</summary>
    public StanceCurve? CurveOf(Side side)
    {
        int at = side == Side.Left ? 0 : CurveLength;
        double count = _curves[at + CurveLength - 1];
        return !IsLearned || count == 0
            ? null
            : new StanceCurve(
                [.. _curves.Skip(at).Take(StanceCurve.Points).Select(sum => (float)(sum / count))],
                _curves[at + StanceCurve.Points] / count);
    }

    public void Add(FinishedStep step)
    {
        // A gap that is filled late must not pass for the present.
        if (step.IsDoubtful || step.Gait != Gait.Run || (IsLearned && step.ContactS < LastStepS))
        {
            return;
        }

        // A step stands for half a stride at the sacrum, and a whole one on a leg.
        double cadenceSpm = step[StepMetric.Cadence];
        double spanS = cadenceSpm > 0 ? 120 / Sites.StepsPerStride(step.Site) / cadenceSpm : 0;
        LastStepS = Math.Max(LastStepS, step.ContactS);
        foreach (Gauge gauge in Gauge.All)
        {
            double value = step.AsReported(gauge.Metric);
            if (!double.IsNaN(value) && !IsLearned)
            {
                Learn(gauge, value);
            }
            else if (!double.IsNaN(value) && Knows(gauge))
            {
                Watch(gauge, value, spanS);
            }
        }

        if (!IsLearned)
        {
            LearnCurve(step);
            _learnedS += spanS;
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_learnedS);
        writer.Write(LastStepS);
        Array.ForEach(Arrays(), writer.WriteAll);
    }

    public static Baseline Read(BinaryReader reader)
    {
        var baseline = new Baseline { _learnedS = reader.ReadDouble(), LastStepS = reader.ReadDouble() };
        Array.ForEach(baseline.Arrays(), reader.ReadAll);
        return baseline;
    }

    private static double[] ByGauge() => new double[Gauge.All.Length];

    private double[][] Arrays() => [_counts, _sums, _squares, _recent, _drifts, _curves];

    private void Learn(Gauge gauge, double value)
    {
        _counts[gauge.Index]++;
        _sums[gauge.Index] += value;
        _squares[gauge.Index] += value * value;
        _recent[gauge.Index] = Mean(gauge);
    }

    private void Watch(Gauge gauge, double value, double spanS)
    {
        _recent[gauge.Index] += (value - _recent[gauge.Index]) * Math.Min(1, spanS / SmoothingS);

        // An alert clears well inside the band, so that it does not flicker on the edge.
        double change = Recent(gauge) - Mean(gauge);
        _drifts[gauge.Index] = Math.Abs(change) > Scatter(gauge) * (Drifts(gauge) ? ClearingShare : 1) ? 1 : 0;
    }

    private void LearnCurve(FinishedStep step)
    {
        if (StanceCurve.Of(step) is not { } curve || step.Side == Side.Unknown)
        {
            return;
        }

        int at = step.Side == Side.Left ? 0 : CurveLength;
        foreach (float forceBw in curve.ForceBw)
        {
            _curves[at++] += forceBw;
        }

        _curves[at] += curve.ContactTimeS;
        _curves[at + 1]++;
    }
}
