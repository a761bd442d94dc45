using Wearable.IO;
using Wearable.Networks.Running;
using Wearable.Training.Fitting;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Networks.Files;

/// <summary>Numbers, row after row, that outlive libtorch's scopes.</summary>
internal sealed record StoredTensor(long[] Shape, float[] Values)
{
    public static StoredTensor Of(Tensor values) => new(values.shape, Network.Values(values.detach().cpu()));

    public long SizeBytes => (long)sizeof(float) * Values.Length;

    /// <summary>Whether the shape holds just these values, and they are finite.</summary>
    public bool IsSound =>
        Shape.Length <= 8 && Array.TrueForAll(Shape, size => size is >= 0 and <= int.MaxValue)
        && Shape.Aggregate(1.0, (count, size) => count * size) == Values.Length && Array.TrueForAll(Values, float.IsFinite);

    public Tensor ToTensor() => tensor(Values, Shape);
}

/// <summary>All that a desktop method learned or chose.</summary>
internal sealed record Fit(IReadOnlyDictionary<string, double> Settings, IReadOnlyDictionary<string, StoredTensor> Tensors)
{
    public const string LossPrefix = "loss.";

    /// <summary>Stands in a shape for any size but zero.</summary>
    public const long Any = -1;

    /// <summary>The file, for the message if what it holds does not fit its method.</summary>
    public string Source { get; init; } = "The trained model";

    public string Summary => string.Join(", ", Settings.Select(setting => $"{setting.Key}={setting.Value}"));

    /// <summary>For each stage of a network's training, its mean loss over up to twenty equal parts.</summary>
    public IEnumerable<(string Stage, float[] Means)> Losses => Tensors
        .Where(tensor => tensor.Key.StartsWith(LossPrefix, StringComparison.Ordinal))
        .Select(tensor => (tensor.Key[LossPrefix.Length..], tensor.Value.Values));

    public double this[Hyperparameter hyperparameter] =>
        Settings.TryGetValue(hyperparameter.Name, out double value) && hyperparameter.Allows(value)
            ? value
            : throw Misfit($"setting {hyperparameter.Name}");

    public int Whole(Hyperparameter hyperparameter) => (int)this[hyperparameter];

    /// <summary>A count that the method's search chose.</summary>
    public int Count(string name, int most) => Whole(new Hyperparameter(name, 1, 1, 1, most));

    public Tensor Shaped(string name, params long[] shape) =>
        Tensors.TryGetValue(name, out StoredTensor? stored) && stored.Shape.Length == shape.Length
        && stored.Shape.Zip(shape).All(size => size.Second == Any ? size.First > 0 : size.First == size.Second)
            ? stored.ToTensor()
            : throw Misfit($"tensor {name}");

    /// <summary>So many numbers of rows, of a table that has <paramref name="rows"/>.</summary>
    public Tensor Indices(string name, long count, long rows) =>
        Shaped(name, count) is var indices && Array.TrueForAll(Tensors[name].Values, index => index >= 0 && index < rows)
            ? indices.@long()
            : throw Misfit($"tensor {name}");

    /// <summary>The first of a network's tensors that is absent or of another shape; null if there is none.</summary>
    public static string? Lacking(nn.Module module, IReadOnlyDictionary<string, StoredTensor> weights, string prefix = "") =>
        Named(module).Find(weight =>
            weights.GetValueOrDefault(prefix + weight.Key)?.Shape.SequenceEqual(weight.Value.shape) != true).Key;

    public static Dictionary<string, StoredTensor> Weights(nn.Module module, string prefix = "") =>
        Named(module).ToDictionary(weight => prefix + weight.Key, weight => StoredTensor.Of(weight.Value));

    public static void Load(nn.Module module, IReadOnlyDictionary<string, StoredTensor> weights, string prefix = "")
    {
        using var untracked = no_grad();
        Named(module).ForEach(weight => weight.Value.copy_(weights[prefix + weight.Key].ToTensor()));
    }

    /// <summary>Makes a network with the stored weights, ready to estimate on the CPU.</summary>
    public T Restore<T>(Func<T> create, string prefix = "")
        where T : nn.Module
    {
        T module;
        try
        {
            module = TorchRuntime.Seeded(0, create);
        }
        catch (InputException clash) when (!clash.Message.StartsWith(Source, StringComparison.Ordinal))
        {
            // Its own message is for someone who is training.
            throw Misfit("set of settings");
        }

        if (Lacking(module, Tensors, prefix) is { } name)
        {
            module.Dispose();
            throw Misfit($"tensor {prefix}{name}");
        }

        Load(module, Tensors, prefix);
        module.eval();
        return module;
    }

    private InputException Misfit(string part) =>
        new($"{Source} cannot be used: its {part} is missing or does not fit its method. Train it again.");

    // TorchSharp lists a nested module's tensors again under the names of its fields, which no file may depend on.
    private static List<KeyValuePair<string, Tensor>> Named(nn.Module module) =>
        [.. module.state_dict().DistinctBy(weight => weight.Value.Handle)];
}
