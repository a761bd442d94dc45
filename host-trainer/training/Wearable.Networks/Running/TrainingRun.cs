using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TorchSharp;
using TorchSharp.Modules;
using Wearable.IO;
using Wearable.Networks.Files;
using Wearable.Networks.Sequences;
using Wearable.Recordings.Streams;
using Wearable.Training.Fitting;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Networks.Running;

/// <summary>
/// What a desktop method trains with: its settings, a device, and stages of descent that resume from checkpoints. Each
/// iteration's random numbers follow from the seed, the stage and its number, so a resumed run ends as an unbroken one does.
/// </summary>
internal sealed class TrainingRun
{
    private const int LossPoints = 20;

    private readonly Dictionary<string, double> _settings;
    private readonly Dictionary<string, StoredTensor> _losses = [];
    private readonly string _shaping;
    private readonly Lazy<byte[]> _data;

    /// <param name="advance">Told of each finished share of the work; the shares add up to 1.</param>
    public TrainingRun(IDesktopMethod method, IReadOnlyList<Sequence> sequences, TrainingOptions options, Action<double> advance)
    {
        (Options, Advance, _settings) = (options, advance, Hyperparameter.Choose(method, options));
        _shaping = string.Join(' ', method.Hyperparameters.Where(hyperparameter => hyperparameter.ShapesStages)
            .Select(hyperparameter => FormattableString.Invariant($"{hyperparameter.Name}={this[hyperparameter]}"))
            .Prepend(method.Name));

        // A method may read more of a stream than its inputs, as pinn does for the feet's speed.
        _data = new(() => Hash("", sequences
            .SelectMany(sequence => sequence.Inputs.Concat(sequence.Targets).Append([(float)sequence.HeightM]))
            .Concat(sequences.SelectMany(sequence => sequence.Streams)
                .Concat(options.Unlabelled.SelectMany(trial => trial.Streams)).SelectMany(Rows))));

        static IEnumerable<float[]> Rows(ImuStream stream) =>
            [[(int)stream.Site, (int)stream.Channels], [.. stream.Lost.Select(isLost => isLost ? 1 : 0)], .. stream.Signals()];
    }

    public TrainingOptions Options { get; }

    public Action<double> Advance { get; }

    public Device Device { get; } = TorchRuntime.BestDevice;

    public double this[Hyperparameter hyperparameter] => _settings[hyperparameter.Name];

    public int Whole(Hyperparameter hyperparameter) => (int)this[hyperparameter];

    /// <summary>Makes a network on the device, with first weights that follow from the seed and the name.</summary>
    public T Create<T>(string name, Func<T> create)
        where T : nn.Module => TorchRuntime.Seeded(Seed(name, -1), create).to(Device);

    /// <summary>Trains those of a network's parameters that require a gradient, or takes them from a checkpoint.</summary>
    /// <param name="stage">Unique in this run, and fit for a file's name.</param>
    /// <param name="share">Of the run's work.</param>
    /// <param name="batchLoss">Draws a batch with libtorch's own generator and returns its loss.</param>
    public void Descend(string stage, nn.Module network, Schedule schedule, double share, Func<Tensor> batchLoss)
    {
        using var scope = NewDisposeScope();
        Parameter[] parameters = [.. network.parameters().Where(parameter => parameter.requires_grad)];
        using var descent = new Descent(parameters, schedule);
        Checkpoints? checkpoints = Options.Checkpoints;
        string fingerprint = checkpoints is null ? "" : Fingerprint(network, schedule);
        List<float> losses = [];
        if (checkpoints?.Find(stage, fingerprint, schedule.Iterations, Fits) is { } found)
        {
            Restore(found, network, descent);
            losses.AddRange(found.Losses);
            Advance(share * losses.Count / schedule.Iterations);
        }

        // An earlier stage's gradients would make weights decay that a resumed run leaves alone.
        network.zero_grad(set_to_none: true);
        network.train();
        var clock = Stopwatch.StartNew();
        descent.Run(() => TorchRuntime.Seeded(Seed(stage, losses.Count), batchLoss), loss =>
        {
            losses.Add(float.IsFinite(loss) ? loss : throw new InputException(
                $"Training diverged in iteration {losses.Count + 1} of {stage}. Check the recordings with wearable inspect, or "
                + "try another --seed."));
            bool isLast = losses.Count == schedule.Iterations;
            if (checkpoints is not null && (isLast || clock.Elapsed >= checkpoints.Interval))
            {
                checkpoints.Save(stage, fingerprint, new Checkpoint(
                    [.. losses], Fit.Weights(network), isLast ? [] : [.. descent.Moments.Select(StoredTensor.Of)]));
                clock.Restart();
            }

            FinalizerPause.Breathe();
            Advance(share / schedule.Iterations);
        });
        network.eval();
        float[] means = [.. losses.Chunk((losses.Count + LossPoints - 1) / LossPoints).Select(part => part.Average())];
        _losses[Fit.LossPrefix + stage] = new StoredTensor([means.Length], means);

        bool Fits(Checkpoint stored) => Fit.Lacking(network, stored.Weights) is null
            && stored.Moments.Length == (stored.Losses.Length == schedule.Iterations ? 0 : descent.Moments.Count())
            && stored.Moments.Zip(descent.Moments).All(pair => pair.First.Shape.SequenceEqual(pair.Second.shape));
    }

    /// <summary>The settings, these tensors, and how each stage's loss fell.</summary>
    public Fit Finish(IReadOnlyCollection<KeyValuePair<string, StoredTensor>> tensors) =>
        tensors.Concat(_losses).All(tensor => tensor.Value.IsSound)
            ? new(_settings, tensors.Concat(_losses).ToDictionary())
            : throw new InputException("Training diverged at its end. Delete any checkpoints, and try another --seed.");

    private static void Restore(Checkpoint checkpoint, nn.Module network, Descent descent)
    {
        using var untracked = no_grad();
        Fit.Load(network, checkpoint.Weights);
        descent.Skip(checkpoint.Losses.Length);
        foreach ((Tensor moment, StoredTensor stored) in descent.Moments.Zip(checkpoint.Moments))
        {
            moment.copy_(stored.ToTensor());
        }
    }

    private static byte[] Hash(string text, IEnumerable<float[]> rows)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(text));
        foreach (float[] row in rows)
        {
            hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        return hash.GetHashAndReset();
    }

    // The part for the settings is the same on every machine, so a stored checkpoint can show that a release has kept it.
    private string Fingerprint(nn.Module network, Schedule schedule)
    {
        byte[] settings = Hash(
            FormattableString.Invariant($"{_shaping} {Options.Seed} {schedule.Iterations}"),
            [[(float)schedule.LearningRate, (float)schedule.WeightDecay]]);

        // The first weights stand for every earlier stage.
        byte[] data = Hash(Convert.ToHexString(_data.Value), Fit.Weights(network).Values.Select(weight => weight.Values));
        return $"{Convert.ToHexStringLower(settings[..4])}-{Convert.ToHexStringLower(data[..8])}";
    }

    private long Seed(string name, int iteration) =>
        BitConverter.ToInt64(Hash(FormattableString.Invariant($"{Options.Seed} {name} {iteration}"), [])) & long.MaxValue;
}
