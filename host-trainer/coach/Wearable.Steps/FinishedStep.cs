using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Steps;

/// <summary>
/// One foot contact once Core has finished with it, whether a pod sent it, a replay found it or several pods gave it together.
/// Core reuses its own <see cref="Step"/>; this one never changes.
/// </summary>
internal sealed record FinishedStep
{
    /// <summary>Copies what it needs of the step.</summary>
    public FinishedStep(Step step, Site site, double contactS)
    {
        (Site, Sensors, ContactS) = (site, [site], contactS);
        (Side, Gait, Flags) = (step.Side, step.Gait, step.Flags);
        (FirstSample, SampleCount) = (step.FirstSample, step.SampleCount);
        (SampleS, ContactLeadS) = (step.SampleS, step.ContactLeadS);
        (EmbeddingTag, AnchorAfterContactS) = (step.Embedding.Tag, step.Embedding.AnchorAfterContactS);
        EmbeddingValues = step.Embedding.Values[..step.Embedding.Count];
        EndedStrideTimeS = step.SpeedMps == Step.Unknown ? double.NaN : step.StrideTimeS;
        Metrics = new double[StepMetric.All.Length];
        foreach (StepMetric metric in StepMetric.All)
        {
            Metrics[metric.Index] = metric.Of(step);
        }

        Curves = new float[Step.CurveCount][];
        for (int curve = 0; step.KnownCurves >> curve != 0; curve++)
        {
            Curves[curve] = step.Has(Quantity.ForceX + curve) ? step.Curves[curve][..SampleCount] : null;
        }
    }

    /// <summary>Of the pod whose clock and samples it has.</summary>
    public Site Site { get; }

    /// <summary>Every site that gave one of its values.</summary>
    public IReadOnlyList<Site> Sensors { get; init; }

    /// <summary>The leg's pod that a sacrum's step was fused with. The events and the force are then the fusion's.</summary>
    public Site? FusedWith { get; init; }

    public Side Side { get; }

    public Gait Gait { get; }

    public StepFlags Flags { get; init; }

    public bool IsDoubtful => Doubts.Among(Flags) != StepFlags.None;

    /// <summary>Its site, or the same on the other leg if it has found itself there.</summary>
    public Site WornAt => (Flags & StepFlags.WrongLeg) == 0 ? Site : Site switch
    {
        Site.LeftShank => Site.RightShank,
        Site.RightShank => Site.LeftShank,
        Site.LeftFoot => Site.RightFoot,
        Site.RightFoot => Site.LeftFoot,
        _ => Site,
    };

    /// <summary>On a recording's clock, or in Unix seconds. NaN if the pod's clock was never compared with ours.</summary>
    public double ContactS { get; init; }

    public double ToeOffS => ContactS + this[StepMetric.ContactTime];

    /// <summary>When Core gave it. NaN if a pod sent it, or for a model that needs the whole recording.</summary>
    public double EmittedS { get; init; } = double.NaN;

    /// <summary>Of a replay's stream. Those of a step that a pod sent count from its own first.</summary>
    public int FirstSample { get; init; }

    public int SampleCount { get; }

    public int EndSample => FirstSample + SampleCount;

    public float SampleS { get; }

    public float ContactLeadS { get; }

    /// <summary>The same foot's next contact, once that has been reported with a speed.</summary>
    public double StrideEndS { get; private init; } = double.NaN;

    /// <summary>Of the stride that ended with this contact. NaN unless that has a speed.</summary>
    public double EndedStrideTimeS { get; }

    public ReadOnlySpan<byte> Embedding => EmbeddingValues;

    public int EmbeddingTag { get; }

    public float AnchorAfterContactS { get; }

    /// <summary>The pod's own bytes, which are what is stored. Empty unless a pod sent it.</summary>
    public byte[] Record { get; init; } = [];

    /// <summary>The step as finely as the radio codes it, which only in a replay is another than this.</summary>
    public FinishedStep AsSent { get => field ?? this; init; }

    private double[] Metrics { get; init; }

    // Those of the step that ended its stride.
    private double[]? LaterMetrics { get; init; }

    private float[]?[] Curves { get; }

    private byte[] EmbeddingValues { get; }

    /// <summary>NaN if unknown. A stride's metrics are those of the stride that this contact begins.</summary>
    public double this[StepMetric metric] => (metric.IsOfLaterStep ? LaterMetrics : Metrics)?[metric.Index] ?? double.NaN;

    /// <summary>From <see cref="FirstSample"/>; null for a curve that the model does not give.</summary>
    public float[]? this[Quantity curve] => Curves[curve - Quantity.ForceX];

    /// <summary>As its pod knew it at the time: a stride's metrics are those of the stride that this contact ends.</summary>
    public double AsReported(StepMetric metric) => Metrics[metric.Index];

    public FinishedStep With(StepMetric metric, double value)
    {
        double[] metrics = [.. Metrics];
        metrics[metric.Index] = value;
        return this with { Metrics = metrics };
    }

    /// <param name="later">Null if no step is known to end it.</param>
    public FinishedStep WithStrideEndedBy(FinishedStep? later) => later?.Metrics == LaterMetrics
        ? this
        : this with { LaterMetrics = later?.Metrics, StrideEndS = later?.ContactS ?? double.NaN };

    /// <summary>With the stride that another pod's step of the same contact begins.</summary>
    public FinishedStep WithStrideOf(FinishedStep other) =>
        this with { LaterMetrics = other.LaterMetrics, StrideEndS = other.StrideEndS };

    public override string ToString() => $"{Side} step at {ContactS:F3} s, from {string.Join(", ", Sensors)}";
}
