using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Recordings;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// Sums over a stretch of time. Each site has its own, and they are weighed against each other only when read. So nothing
/// is counted twice, in whatever order the pods deliver, and a pod that drops out is covered by the others.
/// </summary>
internal sealed class Tally
{
    public const int SiteCount = (int)Site.RightFoot + 1;

    // A site's sums: these, and then a sum and a count for each gauge.
    private const int SpanAt = 0, StepsAt = 1, DistanceAt = 2, LoadAt = 3, ImpulseAt = 4, GaugesAt = 6;
    private static readonly int Width = GaugesAt + 2 * Gauge.All.Length;

    // Pods that missed nothing still differ by a stride or so, where the stretch begins and ends.
    private const double EdgesS = 2;
    private static readonly Site[] Sites = PodSites.All;

    private readonly double[] _sums = new double[SiteCount * Width];

    /// <summary>How long the athlete was on the move.</summary>
    public double MovingS => Total(SpanAt, prefersLegs: false);

    public double Steps => Total(StepsAt, prefersLegs: false);

    public double DistanceM => Total(DistanceAt, prefersLegs: true);

    /// <summary>The sum of every step's peak force.</summary>
    public double LoadBw => Total(LoadAt, prefersLegs: false);

    /// <summary>The mean, from the pods that measure it best unless they missed half of the steps. NaN if none did.</summary>
    public double this[Gauge gauge]
    {
        get
        {
            int at = GaugesAt + 2 * gauge.Index;
            return gauge == Gauge.Balance && _sums[at + 1] == 0 ? BalanceOfLegs()
                : UsesLegs(gauge) ? OfLegs(at) / OfLegs(at + 1)
                : _sums[at] / _sums[at + 1];
        }
    }

    public bool UsesLegs(Gauge gauge)
    {
        // One leg makes half of the steps.
        int at = GaugesAt + 2 * gauge.Index + 1;
        return gauge.PrefersLegs ? 4 * OfLegs(at) >= _sums[at] : OfLegs(at) > 2 * _sums[at] || _sums[at] == 0;
    }

    /// <param name="doubtsToo">Flagged steps always count in the totals. This lets them into the means as well.</param>
    public void Add(PodStep told, bool doubtsToo = false) => Add(told, doubtsToo, weight: 1);

    /// <summary>Puts a joined step in the place of the sacrum's own, which was added before.</summary>
    public void Replace(PodStep alone, PodStep joined)
    {
        Add(alone, doubtsToo: false, weight: -1);
        Add(joined);
    }

    public void Add(Tally other)
    {
        for (int index = 0; index < _sums.Length; index++)
        {
            _sums[index] += other._sums[index];
        }
    }

    public void Write(BinaryWriter writer) => writer.WriteAll(_sums);

    public static Tally Read(BinaryReader reader)
    {
        var tally = new Tally();
        reader.ReadAll(tally._sums);
        return tally;
    }

    private void Add(PodStep told, bool doubtsToo, int weight)
    {
        (Step step, double[] sums) = (told.Step, _sums);
        int at = (int)told.WornAt * Width, steps = told.Site == Site.Sacrum ? weight : 2 * weight;
        sums[at + SpanAt] += weight * told.SpanS;
        sums[at + StepsAt] += steps;
        sums[at + DistanceAt] += step.StrideLengthM > 0 ? step.StrideLengthM * steps / 2 : 0;
        sums[at + LoadAt] += step.ActivePeakBw > 0 ? step.ActivePeakBw * steps : 0;
        if (told.IsDoubtful && !doubtsToo)
        {
            return;
        }

        double impulseBwS = step.AverageVerticalForceBw > 0 ? step.AverageVerticalForceBw * step.ContactTimeS : double.NaN;
        Count(at + ImpulseAt, impulseBwS, weight);
        foreach (Gauge gauge in Gauge.All)
        {
            Count(at + GaugesAt + 2 * gauge.Index, gauge.Metric.Of(step), weight);
        }
    }

    private void Count(int at, double value, int weight)
    {
        if (!double.IsNaN(value))
        {
            _sums[at] += weight * value;
            _sums[at + 1] += weight;
        }
    }

    private double Of(Site site, int at) => _sums[(int)site * Width + at];

    private double OfLegs(int at) => _sums[Width + at] + _sums[2 * Width + at] + _sums[3 * Width + at] + _sums[4 * Width + at];

    private double BalanceOfLegs()
    {
        double left = Mean(Site.LeftShank, Site.LeftFoot), right = Mean(Site.RightShank, Site.RightFoot);
        return 100 * left / (left + right);

        double Mean(Site shank, Site foot) =>
            (Of(shank, ImpulseAt) + Of(foot, ImpulseAt)) / (Of(shank, ImpulseAt + 1) + Of(foot, ImpulseAt + 1));
    }

    // Each site's sum is already for both legs. Only pods that were there nearly all the time have a say.
    private double Total(int at, bool prefersLegs)
    {
        double leastS = 0.98 * Sites.Max(site => Of(site, SpanAt)) - EdgesS;
        Site[] present = Array.FindAll(Sites, site => Of(site, SpanAt) >= leastS && Of(site, at) > 0);
        Site[] best = Array.FindAll(present, site => site != Site.Sacrum == prefersLegs);
        return present.Length == 0
            ? Sites.Max(site => Of(site, at))
            : (best.Length > 0 ? best : present).Average(site => Of(site, at));
    }
}
