using System.Numerics;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using Wearable.DataSets;

namespace Wearable.Tests.Core.Refitting;

/// <summary>
/// Fits what <see cref="SwingPlane"/> needs. Its sums are linear in their weights, so its own code gives each term, under a
/// weight of 1 for that term and 0 for the others.
/// </summary>
internal sealed class SwingFit
{
    private const int SpanSamples = SwingPlane.MostBins * SwingPlane.BinSamples;

    private readonly List<Span> _spans = [];

    /// <param name="shape">The three terms that tell forwards from backwards.</param>
    /// <param name="side">The three that tell left from right.</param>
    public SwingFit(IEnumerable<Trial> trials, int[] shape, int[] side)
    {
        foreach (Trial trial in trials)
        {
            Read(trial, shape, side);
        }
    }

    public double Lean => LegRecordings.Typical(_spans.Select(span => (span.Trial, span.Lean)));

    public Discriminant Shape => new(Weighted(span => span.Shape));

    public Discriminant Side => new(Weighted(span => span.Side));

    // Each data set has the same weight in all.
    private List<(Vector3 Terms, float Weight)> Weighted(Func<Span, Vector3> terms) =>
        [.. _spans.GroupBy(span => span.Trial.Entry.DataSet, (_, set) => set.ToList())
            .SelectMany(set => set.Select(span => (terms(span), 1f / set.Count)))];

    private void Read(Trial trial, int[] shape, int[] side)
    {
        var segment = new LegSegment(new SignalHistory());
        Array.ForEach([0, 4, 8], at => segment.Rotation[at] = 1 << Orientation.FractionBits);
        SignalHistory history = segment.History;
        float[] weights = LegFit.SwingWeights();
        var plane = new SwingPlane(history, Sites.IsFoot(trial.Stream.Site), weights);
        float leftness = Sites.SideOf(trial.Stream.Site) == Wearable.Core.Side.Left ? 1 : -1;
        for (int end = SpanSamples; end <= trial.Stream.Count; end += SpanSamples)
        {
            segment.Append(trial.Stream.Frames, end - SpanSamples, SpanSamples);
            if (plane.Read(end, SwingPlane.MostBins, goesForward: true) && plane.Left.Y > 0.7f && plane.Up.Z > 0.7f)
            {
                double lean = -history.Mean(0, end - SpanSamples, end) / history.Mean(2, end - SpanSamples, end);
                Vector3 shapes = Terms(shape, () => plane.Lopsidedness), sides = Terms(side, () => plane.Leftness);
                _spans.Add(new Span(trial, lean, shapes, leftness * sides));
            }
        }

        Vector3 Terms(int[] terms, Func<float> sum)
        {
            float[] values = Array.ConvertAll(terms, term =>
            {
                Array.ForEach(terms, other => weights[other] = other == term ? 1 : 0);
                plane.Read(history.Count, SwingPlane.MostBins, goesForward: true);
                return sum();
            });
            LegFit.SwingWeights().CopyTo(weights, 0);
            return new Vector3(values);
        }
    }

    /// <summary>Its terms are signed so that the right answer is above zero.</summary>
    private sealed record Span(Trial Trial, double Lean, Vector3 Shape, Vector3 Side);
}
