using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>An athlete right now: the means of the last few footfalls, their doubts, and each foot's newest step.</summary>
internal sealed class RecentFootfalls
{
    public const int MostFootfalls = 6;

    /// <summary>A slow walker's step, the wait for its report, and a missed one.</summary>
    public const double StaleS = 3.5;

    /// <summary>Running that the model knows gives 0.6 to 0.8. At this, it expects about twice the error.</summary>
    public const double LowConfidence = 0.4;

    // A pod that has been silent for this long, while another has not, is no longer waited for.
    private const double SilenceS = 2;
    private const int FewestToTellSource = 4;

    private readonly Totals _totals = new();
    private StepFlags _flags;
    private int _sitesOnWrongLeg, _gaugesInDoubt, _fromLegsAlone, _confidences;
    private double _confidenceSum;

    /// <param name="footfalls">Oldest first.</param>
    public RecentFootfalls(IReadOnlyList<Footfall> footfalls)
    {
        TimeS = footfalls.Count > 0 ? footfalls[^1].Lead.ContactS : double.NaN;

        // Pods report a contact one after the other. What the first says must not flash up until the rest replace it.
        int end = footfalls.Count;
        while (end > 1 && AwaitsPod(footfalls, end - 1))
        {
            end--;
        }

        for (int index = Math.Max(0, end - MostFootfalls); index < end; index++)
        {
            // Steps from before a pause say nothing of the present.
            if (footfalls[index].Lead.ContactS >= footfalls[end - 1].Lead.ContactS - 2 * StaleS)
            {
                Take(footfalls[index]);
            }
        }
    }

    /// <summary>Of the newest footfall. NaN before the first.</summary>
    public double TimeS { get; }

    public bool IsWalking { get; private set; }

    /// <summary>A step of unknown side counts as left.</summary>
    public FinishedStep? Left { get; private set; }

    public FinishedStep? Right { get; private set; }

    /// <summary>Pods take different times to find a bout, so its first steps do not say which will give the rest.</summary>
    public bool IsStarting => _totals.Steps < FewestToTellSource;

    /// <summary>Whether that foot's force comes from the sacrum and its leg together.</summary>
    public bool FusesLeft { get; private set; }

    public bool FusesRight { get; private set; }

    /// <summary>Whether most of the force comes from the legs' pods, for want of the sacrum's.</summary>
    public bool UsesLegsAlone => 2 * _fromLegsAlone > _totals.Steps;

    /// <summary>From 0 to 1, or NaN.</summary>
    public double Confidence => _confidenceSum / _confidences;

    /// <summary>Those that are reasons for doubt, from any pod.</summary>
    public StepFlags Flags => Doubts.Among(_flags);

    public double this[Gauge gauge] => _totals.Mean(gauge, doubtsToo: true);

    public bool IsOnWrongLeg(Site site) => (_sitesOnWrongLeg >> (int)site & 1) != 0;

    public bool IsStaleAt(double nowS) => !(nowS - TimeS < StaleS);

    public bool IsFlagged(Gauge gauge) => (_gaugesInDoubt >> gauge.Index & 1) != 0;

    // Whether a pod that has lately reported this foot has not yet reported this contact, or any after it.
    private bool AwaitsPod(IReadOnlyList<Footfall> footfalls, int awaiting)
    {
        int sitesHeard = 0;
        for (int index = footfalls.Count - 1; index >= 0 && footfalls[index].Lead.ContactS > TimeS - SilenceS; index--)
        {
            foreach (FinishedStep step in footfalls[index].PodSteps)
            {
                int site = 1 << (int)step.Site;
                if (index < awaiting && (sitesHeard & site) == 0
                    && (step.Site == Site.Sacrum || step.Side == footfalls[awaiting].Lead.Side))
                {
                    return true;
                }

                sitesHeard |= site;
            }
        }

        return false;
    }

    private void Take(Footfall footfall)
    {
        FinishedStep step = footfall.Step;
        _totals.Add(footfall, next: null);
        IsWalking = step.Gait == Gait.Walk;
        (Left, Right) = step.Side == Side.Right ? (Left, step) : (step, Right);
        FusesLeft |= step is { FusedWith: not null, Side: Side.Left };
        FusesRight |= step is { FusedWith: not null, Side: Side.Right };
        _fromLegsAlone += step.Site == Site.Sacrum ? 0 : 1;
        _flags |= step.Flags;
        foreach (Gauge gauge in Gauge.All)
        {
            _gaugesInDoubt |= footfall.IsInDoubt(gauge.Metric) ? 1 << gauge.Index : 0;
        }

        foreach (FinishedStep own in footfall.PodSteps)
        {
            _flags |= own.Site == step.Site ? StepFlags.None : own.Flags;
            _sitesOnWrongLeg |= own.WornAt != own.Site ? 1 << (int)own.Site : 0;
        }

        if (step[StepMetric.Confidence] >= 0)
        {
            _confidenceSum += step[StepMetric.Confidence];
            _confidences++;
        }
    }
}
