using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using static TorchSharp.torch;

namespace Wearable.Networks.Song;

/// <summary>
/// Sequences as a row for each step, and rows back to sequences. A row covers its step in phase, with a margin. Where legs
/// show the side, right steps are mirrored, so that the stance leg's signals are always in the same columns.
/// </summary>
internal sealed class PhaseRows(DesktopLayout layout)
{
    private const int InputPoints = 24, TargetPoints = 44;

    // In step periods on each side of the anchor. A lone leg's steps are a stride apart.
    private readonly double _reach =
        layout.Sites.Where(PodSites.IsOne).Select(Sites.SideOf).Distinct().ToList() is [not Side.Unknown] ? 1.2 : 0.6;

    private readonly (Mirror Inputs, Mirror Targets)? _mirrors = layout.Mirrors;

    public int TargetCount => layout.Curves.Length * TargetPoints;

    public Tensor Inputs(Sequence sequence) => Cut(sequence.Inputs, sequence.Anchors, InputPoints, _mirrors?.Inputs);

    public Tensor Targets(Sequence sequence) => Cut(sequence.Targets, sequence.Anchors, TargetPoints, _mirrors?.Targets);

    /// <summary>Where rows overlap, they fade into each other. Away from any step a curve is zero.</summary>
    public float[][] Paste(float[] rows, Sequence sequence)
    {
        float[][] curves = [.. layout.Curves.Select(_ => new float[sequence.Count])];
        float[] weights = new float[sequence.Count];
        foreach ((Anchor anchor, float[] row) in sequence.Anchors.Zip(rows.Chunk(TargetCount)))
        {
            float[][] points = [.. row.Chunk(TargetPoints)];
            points = anchor.Side == Side.Right ? _mirrors?.Targets.Apply(points) ?? points : points;
            double reach = _reach * anchor.PeriodSamples;
            int first = Math.Max(0, (int)(anchor.Sample - reach) + 1);
            for (int sample = first; sample < Math.Min(sequence.Count, anchor.Sample + reach); sample++)
            {
                double place = (sample - anchor.Sample) / reach;
                float weight = (float)(1 - Math.Abs(place)) + 1e-6f;
                weights[sample] += weight;
                for (int curve = 0; curve < curves.Length; curve++)
                {
                    float value = Sequence.At(points[curve], (place + 1) / 2 * (TargetPoints - 1));
                    curves[curve][sample] += (value - curves[curve][sample]) * weight / weights[sample];
                }
            }
        }

        return curves;
    }

    private Tensor Cut(float[][] signals, List<Anchor> anchors, int points, Mirror? mirror)
    {
        float[][] mirrored = mirror?.Apply(signals) ?? signals;
        float[] values = [.. from anchor in anchors
                             from signal in anchor.Side == Side.Right ? mirrored : signals
                             from point in Enumerable.Range(0, points)
                             let offset = (2.0 * point / (points - 1) - 1) * _reach * anchor.PeriodSamples
                             select Sequence.At(signal, anchor.Sample + offset)];
        return tensor(values, [anchors.Count, signals.Length * points]);
    }
}
