using Wearable.Training.Desktop.Running;
using Wearable.Training.Fitting;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Desktop.Files;

/// <summary>Numbers, row after row, that outlive libtorch's scopes.</summary>
internal sealed record StoredTensor(long[] Shape, float[] Values)
{
    public static StoredTensor Of(Tensor values) => new(values.shape, Network.Values(values.detach().cpu()));

    public Tensor ToTensor() => tensor(Values, Shape);
}

/// <summary>All that a desktop method learned or chose.</summary>
internal sealed record Fit(IReadOnlyDictionary<string, double> Settings, IReadOnlyDictionary<string, StoredTensor> Tensors)
{
    public const string LossPrefix = "loss.";

    public string Summary => string.Join(", ", Settings.Select(setting => $"{setting.Key}={setting.Value}"));

    /// <summary>For each stage of a network's training, its mean loss over up to twenty equal parts.</summary>
    public IEnumerable<(string Stage, float[] Means)> Losses => Tensors
        .Where(tensor => tensor.Key.StartsWith(LossPrefix, StringComparison.Ordinal))
        .Select(tensor => (tensor.Key[LossPrefix.Length..], tensor.Value.Values));

    public double this[Knob knob] => Settings[knob.Name];

    public int Whole(Knob knob) => (int)this[knob];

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
        T module = TorchRuntime.Seeded(0, create);
        Load(module, Tensors, prefix);
        module.eval();
        return module;
    }

    // TorchSharp lists a nested module's tensors again under the names of its fields, which no file may depend on.
    private static List<KeyValuePair<string, Tensor>> Named(nn.Module module) =>
        [.. module.state_dict().DistinctBy(weight => weight.Value.Handle)];
}
