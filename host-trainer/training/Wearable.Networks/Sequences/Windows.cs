using Wearable.Core;
using Wearable.IO;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Sequences;

/// <summary>Stretches of equal length, which are what a network reads: a tensor of windows, samples and then signals.</summary>
internal sealed class Windows
{
    private const int WindowsAtOnce = 64;

    private readonly Tensor _starts, _offsets;

    /// <summary>
    /// Every window of the sequences that has something measured at its middle. Shorter sequences are left out.
    /// </summary>
    /// <param name="mirrors">If given, each sequence's mirror image is there too.</param>
    public Windows(IEnumerable<Sequence> sequences, int length, (Mirror Inputs, Mirror Targets)? mirrors = null)
    {
        List<Sequence> all = [.. sequences.SelectMany<Sequence, Sequence>(sequence => mirrors is var (inputs, targets)
            ? [sequence, sequence with { Inputs = inputs.Apply(sequence.Inputs), Targets = targets.Apply(sequence.Targets) }]
            : [sequence])];
        List<long> starts = [];
        long first = 0;
        foreach (Sequence sequence in all)
        {
            starts.AddRange(Enumerable.Range(0, Math.Max(0, sequence.Count - length + 1))
                .Where(start => sequence.Targets.Length == 0
                    || sequence.Targets.Any(curve => float.IsFinite(curve[start + length / 2])))
                .Select(start => first + start));
            first += sequence.Count;
        }

        if (starts.Count == 0)
        {
            throw new InputException(
                $"No trial is as long as the network's window of {length * Imu.SampleS:G3} s. Add longer ones.");
        }

        Inputs = cat([.. all.Select(sequence => BySample(sequence.Inputs, sequence.Count))]);
        Targets = cat([.. all.Select(sequence => BySample(sequence.Targets, sequence.Count))]);
        (_starts, _offsets) = (tensor([.. starts]), arange(length));
    }

    private Windows(Windows all, Tensor starts) =>
        (Inputs, Targets, _offsets, _starts) = (all.Inputs, all.Targets, all._offsets, starts);

    /// <summary>By sample, of all the sequences one after another.</summary>
    public Tensor Inputs { get; }

    public Tensor Targets { get; }

    public long Count => _starts.shape[0];

    /// <summary>The mean square of the differences, where the target is known.</summary>
    public static Tensor SquaredError(Tensor estimates, Tensor targets)
    {
        Tensor known = targets.isfinite();
        return ((estimates - targets.nan_to_num()).square() * known).sum() / known.sum().clamp_min(1);
    }

    /// <summary>Runs a network along a whole sequence. Windows overlap by half, and each counts most at its middle.</summary>
    /// <returns>By output and then by sample.</returns>
    public static float[][] Slide(Sequence sequence, int length, Func<Tensor, Tensor> network)
    {
        int count = Math.Max(length, sequence.Count);
        Tensor inputs = BySample(sequence.Inputs, sequence.Count)[arange(count).clamp_max(sequence.Count - 1)];
        Tensor starts = cat([arange(0, count - length, length / 2), tensor(new long[] { count - length })]);
        Tensor samples = starts.unsqueeze(1) + arange(length), fade = hann_window(length, periodic: false).unsqueeze(1) + 1e-3;
        Tensor outputs = cat(Array.ConvertAll(samples.split(WindowsAtOnce), part =>
        {
            using var scope = NewDisposeScope();
            return (network(inputs[part]).cpu() * fade).flatten(0, 1).MoveToOuterDisposeScope();
        }));
        Tensor sums = zeros(count, outputs.shape[1]).index_add(0, samples.flatten(), outputs, 1);
        Tensor weights = zeros(count, 1).index_add(0, samples.flatten(), fade.repeat(starts.shape[0], 1), 1);
        return [.. Network.Values((sums / weights).narrow(0, 0, sequence.Count).t()).Chunk(sequence.Count)];
    }

    /// <summary>As many windows, drawn with replacement. Neighbours are near copies, so they are drawn in runs.</summary>
    public Windows Bootstrap(Random random) => new(
        this, cat(random.GetItems(_starts.split(_offsets.shape[0]), (int)((Count - 1) / _offsets.shape[0] + 1))));

    /// <summary>Chosen by libtorch's own generator.</summary>
    public (Tensor Inputs, Tensor Targets) Draw(int count, Device device)
    {
        Tensor samples = _starts[randint(Count, [count])].unsqueeze(1) + _offsets;
        return (Inputs[samples].to(device), Targets[samples].to(device));
    }

    private static Tensor BySample(float[][] signals, int count) =>
        tensor([.. signals.SelectMany(signal => signal)], [signals.Length, count]).t().contiguous();
}
