using Wearable.Core.Signals;

namespace Wearable.Steps;

/// <summary>One contact of one foot: what each of the athlete's pods said of it, and which of them gives which value.</summary>
internal sealed class Footfall
{
    private readonly FinishedStep[] _steps;
    private readonly Lazy<FinishedStep?> _fused;

    /// <param name="steps">At most one a site.</param>
    public Footfall(IEnumerable<FinishedStep> steps, StepFusion? fusion)
    {
        _steps = [.. steps];
        Array.Sort(_steps, static (first, second) => first.Site - second.Site);
        _fused = new(() => Fuse(fusion), isThreadSafe: false);
    }

    private Footfall(FinishedStep[] steps, Lazy<FinishedStep?> fused) => (_steps, _fused) = (steps, fused);

    /// <summary>From the sacrum down to the foot.</summary>
    public IReadOnlyList<FinishedStep> PodSteps => _steps;

    /// <summary>The pod whose force is the most accurate: the one nearest the centre of mass.</summary>
    public FinishedStep Lead => _steps[0];

    /// <summary>The sacrum's and a leg's model together, if they can be fused.</summary>
    public FinishedStep? Fused => _fused.Value;

    /// <summary>The pod whose stride is the most accurate, of those that have one: the sure one nearest the ground.</summary>
    public FinishedStep? StrideSource => Array.FindLast(_steps, static step => HasStride(step) && !step.IsDoubtful)
        ?? Array.FindLast(_steps, HasStride);

    /// <summary>The best of each pod in one step, with the flags of those that gave its force.</summary>
    public FinishedStep Step => field ??= _steps.Length == 1 ? Lead : Combine();

    /// <summary>
    /// <see cref="Step"/> as a row of a table. A fusion moves contact and toe-off, so the flight between two footfalls can
    /// only be told from both.
    /// </summary>
    public FinishedStep RowAfter(Footfall? previous)
    {
        double flightS = Step[StepMetric.FlightTime];
        return Fused is { } fused && flightS > 0
            ? Step.With(
                StepMetric.FlightTime,
                (float)Math.Max(0, flightS + StepFusion.ContactShiftS(fused, Lead) - (previous?.ToeOffShiftS() ?? 0)))
            : Step;
    }

    /// <summary>Whether its row is flagged, or the metric comes from another pod that doubts its own step.</summary>
    public bool IsInDoubt(StepMetric metric) => Step.IsDoubtful || (metric.IsOfLaterStep && StrideSource is { IsDoubtful: true });

    /// <summary>The same, with a pod's step that has since learned of its stride.</summary>
    public Footfall With(FinishedStep step) =>
        new(Array.ConvertAll(_steps, other => other.Site == step.Site ? step : other), _fused);

    private static bool HasStride(FinishedStep step) => double.IsFinite(step[StepMetric.Speed]);

    private double ToeOffShiftS() => Fused is { } fused
        ? StepFusion.ContactShiftS(fused, Lead) + fused[StepMetric.ContactTime] - Lead.AsSent[StepMetric.ContactTime]
        : 0;

    private FinishedStep? Fuse(StepFusion? fusion)
    {
        for (int leg = 1; Lead.Site == Site.Sacrum && leg < _steps.Length; leg++)
        {
            // A loose or clipped leg must not cost that foot the sacrum's sure steps.
            if ((Lead.IsDoubtful || !_steps[leg].IsDoubtful) && fusion?.Fuse(Lead, _steps[leg]) is { } fused)
            {
                return fused;
            }
        }

        return null;
    }

    private FinishedStep Combine()
    {
        // The impact is a shank's before a foot's, since that is the one that the field reports.
        FinishedStep? impact = Array.Find(_steps, static step => step[StepMetric.ImpactPeak] >= 0);
        FinishedStep? stride = StrideSource;
        FinishedStep force = Fused ?? Lead;
        List<Site> sensors = [];
        foreach (FinishedStep step in _steps)
        {
            if (step.Site == force.Site || step.Site == force.FusedWith || step.Site == stride?.Site || step.Site == impact?.Site)
            {
                sensors.Add(step.Site);
            }
        }

        FinishedStep best =
            force.WithStrideOf(stride ?? Lead).With(StepMetric.ImpactPeak, (impact ?? Lead)[StepMetric.ImpactPeak]);
        return best with { Sensors = sensors };
    }
}
