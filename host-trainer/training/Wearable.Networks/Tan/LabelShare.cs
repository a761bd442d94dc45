using Wearable.Networks.Sequences;

namespace Wearable.Networks.Tan;

/// <summary>Hides labels, to measure how few a method needs.</summary>
internal static class LabelShare
{
    /// <summary>Keeps the labels of a random share of the stretches that have any, and of one at least.</summary>
    /// <remarks>With the same seed, a smaller share is part of a larger one.</remarks>
    public static Sequence[] Keep(Sequence[] sequences, double share, int stretchSamples, int seed)
    {
        (int Sequence, int Stretch)[] labelled = [.. sequences.SelectMany((sequence, index) => Enumerable.Range(0, sequence.Count)
            .Where(sample => sequence.Targets.Any(curve => float.IsFinite(curve[sample])))
            .Select(sample => (index, sample / stretchSamples)).Distinct())];
        new Random(seed).Shuffle(labelled);
        var kept = labelled.Take((int)Math.Ceiling(share * labelled.Length)).ToHashSet();
        return [.. sequences.Select((sequence, index) => sequence with
        {
            Targets = Array.ConvertAll(sequence.Targets, curve =>
                curve.Select((value, sample) => kept.Contains((index, sample / stretchSamples)) ? value : float.NaN).ToArray()),
        })];
    }
}
