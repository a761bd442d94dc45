using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>A gauge that has left its baseline's band.</summary>
internal sealed record Drift(Gauge Gauge, double Baseline, double Now);

/// <summary>Holds an athlete's baselines, and says what has drifted from them.</summary>
internal sealed class DriftWatch
{
    /// <summary>Every metric changes with speed, so none is judged at a pace further than this from the baseline's.</summary>
    public const double MostPaceChange = 0.15;

    // A pod that has been silent for this long, while another has not, no longer has a say.
    private const double SilenceS = 10;

    // Fused steps of one foot alone would pass for a drift in anyone whose feet differ. The other's must be this near.
    private const double OtherFootS = 1;
    private const int SiteCount = (int)Site.RightFoot + 1, FusedAt = SiteCount;

    private static readonly int[] BestFirst = [FusedAt, .. Enumerable.Range(0, SiteCount)];
    private static readonly int[] FeetFirst = [.. Enumerable.Range(0, SiteCount).Reverse()];

    // Each site's, and then the fused model's.
    private readonly Baseline[] _baselines = new Baseline[FusedAt + 1];

    // The newest of the left foot, and of the right.
    private readonly double[] _fusedS = new double[2];
    private double _fromS;

    public DriftWatch(double fromS) => Restart(fromS);

    /// <summary>From 0 to 1, of the sources still heard from.</summary>
    public double Progress => _baselines.Max(baseline => IsHeard(baseline) ? baseline.Progress : 0);

    /// <summary>How much faster than in the baseline, as a share. NaN if unknown.</summary>
    public double PaceChange =>
        For(Gauge.Pace) is { } baseline ? baseline.Recent(Gauge.Pace) / baseline.Mean(Gauge.Pace) - 1 : double.NaN;

    public bool IsOffPace => Math.Abs(PaceChange) > MostPaceChange;

    public Baseline this[Site site] => _baselines[(int)site];

    /// <summary>Forgets the baselines, and learns them from this time on.</summary>
    public void Restart(double fromS)
    {
        _fromS = fromS;
        for (int source = 0; source < _baselines.Length; source++)
        {
            _baselines[source] = new Baseline();
        }
    }

    public void Add(FinishedStep step)
    {
        if (step.ContactS < _fromS)
        {
            return;
        }

        if (step.FusedWith is null)
        {
            this[step.WornAt].Add(step);
            return;
        }

        int foot = step.Side == Side.Left ? 0 : 1;
        _fusedS[foot] = Math.Max(_fusedS[foot], step.ContactS);
        if (Math.Abs(step.ContactS - _fusedS[1 - foot]) < OtherFootS)
        {
            _baselines[FusedAt].Add(step);
        }
    }

    /// <summary>The baseline's curve for a foot, from the same pods as a step if they have one.</summary>
    public StanceCurve? CurveLike(FinishedStep? step, Side side) =>
        step is null ? null
        : (step.FusedWith is null ? null : _baselines[FusedAt].CurveOf(side)) ?? this[step.WornAt].CurveOf(side);

    /// <summary>The baseline of the source that measures a gauge best, among those still heard from.</summary>
    public Baseline? For(Gauge gauge)
    {
        foreach (int source in gauge.Metric.IsOfLaterStep ? FeetFirst : BestFirst)
        {
            Baseline baseline = _baselines[source];
            if (baseline.Knows(gauge) && IsHeard(baseline))
            {
                return baseline;
            }
        }

        return null;
    }

    /// <summary>Pace is the athlete's choice, and never a drift.</summary>
    public List<Drift> Drifts()
    {
        List<Drift> drifts = [];
        foreach (Gauge gauge in IsOffPace ? [] : Gauge.All)
        {
            // Legs that came late have a fused baseline of tired running, which must not hide what the sacrum has seen.
            Baseline? baseline = gauge == Gauge.Pace ? null : For(gauge);
            baseline = baseline == _baselines[FusedAt] && !baseline.Drifts(gauge) ? this[Site.Sacrum] : baseline;
            if (baseline?.Drifts(gauge) == true)
            {
                drifts.Add(new Drift(gauge, baseline.Mean(gauge), baseline.Recent(gauge)));
            }
        }

        return drifts;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_fromS);
        writer.WriteAll(_fusedS);
        Array.ForEach(_baselines, baseline => baseline.Write(writer));
    }

    public void Read(BinaryReader reader)
    {
        _fromS = reader.ReadDouble();
        reader.ReadAll(_fusedS);
        for (int source = 0; source < _baselines.Length; source++)
        {
            _baselines[source] = Baseline.Read(reader);
        }
    }

    private bool IsHeard(Baseline baseline)
    {
        foreach (Baseline other in _baselines)
        {
            if (other.LastStepS >= baseline.LastStepS + SilenceS)
            {
                return false;
            }
        }

        return true;
    }
}
