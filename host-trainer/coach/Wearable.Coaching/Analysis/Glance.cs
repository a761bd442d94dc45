using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Recordings;

namespace Wearable.Coaching.Analysis;

/// <summary>An athlete right now: the means of the last few footfalls, their doubts, and each foot's newest curve.</summary>
internal sealed class Glance
{
    public const int Footfalls = 6;

    /// <summary>A slow walker's step, the wait for its report, and a missed one.</summary>
    public const double StaleS = 3.5;

    /// <summary>Running that the model knows gives 0.6 to 0.8. At this, it expects about twice the error.</summary>
    public const double LowConfidence = 0.4;

    private readonly Tally _tally = new();
    private readonly StepFlags _sacrumFlags, _legFlags;
    private readonly int _sitesOnWrongLeg;

    public Glance(Timeline timeline)
    {
        IReadOnlyList<Footfall> footfalls = timeline.Footfalls;
        TimeS = footfalls.Count > 0 ? footfalls[^1].TimeS : double.NaN;
        IsWalking = footfalls.Count > 0 && footfalls[^1].Lead.Step.Gait == Gait.Walk;
        (double confidenceSum, int confidences) = (0, 0);
        for (int index = Math.Max(0, footfalls.Count - Footfalls); index < footfalls.Count; index++)
        {
            // Steps from before a pause say nothing of the present.
            Footfall footfall = footfalls[index];
            if (footfall.TimeS < TimeS - 2 * StaleS)
            {
                continue;
            }

            PodStep shown = footfall.Shown;
            for (int pod = 0; pod < footfall.Steps.Count; pod++)
            {
                PodStep step = pod == 0 ? shown : footfall.Steps[pod];
                _tally.Add(step, doubtsToo: true);
                (step.Site == Site.Sacrum ? ref _sacrumFlags : ref _legFlags) |= step.Step.Flags & ~StepFlags.WrongLeg;
                _sitesOnWrongLeg |= step.WornAt != step.Site ? 1 << (int)step.Site : 0;
            }

            JoinsLeft |= shown is { JoinedWith: not null, Step.Side: Side.Left };
            JoinsRight |= shown is { JoinedWith: not null, Step.Side: Side.Right };
            if (shown.Step.Confidence >= 0)
            {
                (confidenceSum, confidences) = (confidenceSum + shown.Step.Confidence, confidences + 1);
            }
        }

        Confidence = confidenceSum / confidences;

        // One pod reports a contact before the other does. Its curve must not flash up until the better one replaces it.
        UsesLegsAlone = _tally.UsesLegs(Gauge.PeakForce);
        for (int index = footfalls.Count - 1; index >= 0 && (Left is null || Right is null); index--)
        {
            Footfall footfall = footfalls[index];
            bool awaitsLeg = index == footfalls.Count - 1 && footfall.Steps.Count == 1
                && (footfall.Side == Side.Right ? JoinsRight : JoinsLeft);
            if (UsesLegsAlone || (footfall.Lead.Site == Site.Sacrum && !awaitsLeg))
            {
                Left ??= footfall.Side != Side.Right ? footfall.Shown : null;
                Right ??= footfall.Side == Side.Right ? footfall.Shown : null;
            }
        }
    }

    /// <summary>Of the newest footfall. NaN before the first.</summary>
    public double TimeS { get; }

    public bool IsWalking { get; }

    /// <summary>A step of unknown side counts as left.</summary>
    public PodStep? Left { get; }

    public PodStep? Right { get; }

    /// <summary>Whether that foot's force comes from the sacrum and its leg together.</summary>
    public bool JoinsLeft { get; }

    public bool JoinsRight { get; }

    /// <summary>Whether the force comes from the legs' pods, for want of the sacrum's.</summary>
    public bool UsesLegsAlone { get; }

    /// <summary>From 0 to 1, or NaN.</summary>
    public double Confidence { get; }

    /// <summary>Those that are reasons for doubt.</summary>
    public StepFlags Flags => _sacrumFlags | _legFlags;

    public double this[Gauge gauge] => _tally[gauge];

    public bool IsOnWrongLeg(Site site) => (_sitesOnWrongLeg >> (int)site & 1) != 0;

    public bool IsStaleAt(double nowS) => !(nowS - TimeS < StaleS);

    public bool IsFlagged(Gauge gauge) => (_tally.UsesLegs(gauge) ? _legFlags : _sacrumFlags) != StepFlags.None;

    public static Curve? CurveOf(PodStep? step) =>
        step?.ShapeBw is { } shapeBw
            ? new Curve(shapeBw, step.Step.ContactTimeS, step.IsDoubtful, StepMetric.Confidence.Of(step.Step))
            : null;
}
