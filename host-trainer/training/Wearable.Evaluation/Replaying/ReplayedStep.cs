using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Replaying;

/// <summary>A lasting copy of a step that Core reported, on the recording's clock.</summary>
/// <param name="sources">The streams that its force came from.</param>
/// <param name="emittedS">NaN for a model that needs the whole recording.</param>
internal sealed class ReplayedStep(Step step, IReadOnlyList<ImuStream> sources, double emittedS)
{
    private readonly double[] _metrics =
        Array.ConvertAll(StepMetric.All, metric => StepMetric.OfLaterStep.Contains(metric) ? double.NaN : metric.Of(step));

    private readonly float[]?[] _curves =
        [.. step.Curves.Select((curve, index) => step.Has(Quantity.ForceX + index) ? curve[..step.SampleCount] : null)];

    public Side Side { get; } = step.Side;

    public Gait Gait { get; } = step.Gait;

    public StepFlags Flags { get; } =
        step.Flags | (sources.Any(stream => SourceClipped(step, stream)) ? StepFlags.Clipped : StepFlags.None);

    public IEnumerable<Site> Sensors => sources.Select(stream => stream.Site);

    public double ContactS { get; } = sources[0].TimeS(step.FirstSample) - step.ContactLeadS;

    public double ToeOffS => ContactS + this[StepMetric.ContactTime];

    public double EmittedS { get; } = emittedS;

    public int FirstSample { get; } = step.FirstSample;

    public int SampleCount { get; } = step.SampleCount;

    public int EndSample => FirstSample + SampleCount;

    /// <summary>The same foot's next contact, once that has been reported with a speed.</summary>
    public double StrideEndS { get; private set; } = double.NaN;

    public IEnumerable<string> FlagNames =>
        Enum.GetValues<StepFlags>().Where(flag => (Flags & flag) != 0).Select(flag => Names.Of(flag));

    /// <summary>NaN if unknown.</summary>
    public double this[StepMetric metric] => _metrics[Array.FindIndex(StepMetric.All, known => ReferenceEquals(known, metric))];

    /// <summary>From <see cref="FirstSample"/>; null for a curve that the model does not give.</summary>
    public float[]? this[Quantity curve] => _curves[curve - Quantity.ForceX];

    public Contact AsContact() => new(
        Side, ContactS, ToeOffS, StrideEndS,
        this[StepMetric.StrideLength], this[StepMetric.Speed], this[StepMetric.PeakFootSpeed]);

    public void EndStride(Step later, double contactS)
    {
        StrideEndS = contactS;
        foreach (StepMetric metric in StepMetric.OfLaterStep)
        {
            _metrics[Array.IndexOf(StepMetric.All, metric)] = metric.Of(later);
        }
    }

    /// <summary>Takes the stride and the impact from the first of the same contact's steps that knows them.</summary>
    public void TakeStride(IReadOnlyList<ReplayedStep> others)
    {
        ReplayedStep strider = others.FirstOrDefault(other => double.IsFinite(other[StepMetric.Speed])) ?? this;
        StrideEndS = strider.StrideEndS;
        foreach (StepMetric metric in StepMetric.OfLaterStep)
        {
            _metrics[Array.IndexOf(StepMetric.All, metric)] = strider[metric];
        }

        _metrics[Array.IndexOf(StepMetric.All, StepMetric.ImpactPeak)] = others[0][StepMetric.ImpactPeak];
    }

    private static bool SourceClipped(Step step, ImuStream stream)
    {
        int found = Array.BinarySearch(stream.ClippedS, stream.TimeS(step.FirstSample - 1));
        int next = found < 0 ? ~found : found;
        return next < stream.ClippedS.Length && stream.ClippedS[next] <= stream.TimeS(step.FirstSample + step.SampleCount);
    }
}
