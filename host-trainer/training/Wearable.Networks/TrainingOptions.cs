using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Training;

namespace Wearable.Networks;

/// <summary>How to train by any method: a pod's, or one of the desktop's, which take the options that this adds.</summary>
internal sealed record TrainingOptions(
    string? Method = null,
    int Seed = 1,
    int WeightBits = 8,
    IReadOnlyList<Trial>? OnlyFor = null) : PodTrainingOptions(Method, Seed, WeightBits, OnlyFor)
{
    public static IEnumerable<string> MethodNames => PodMethodNames.Union(DesktopTrainer.Methods.Select(method => method.Name));

    /// <summary>The inputs of a desktop model. With them, <c>ser</c> makes one too.</summary>
    public SignalSet? Signals { get; init; }

    public NetworkSize Size { get; init; }

    /// <summary>Values of a desktop network's hyperparameters by name, in place of those of its <see cref="Size"/>.</summary>
    public IReadOnlyDictionary<string, double> Settings { get; init; } = new Dictionary<string, double>();

    /// <summary>Further recordings for pre-training, with any sensors.</summary>
    public IReadOnlyList<Trial> Unlabelled { get; init; } = [];

    /// <summary>Null to keep none.</summary>
    public Checkpoints? Checkpoints { get; init; }

    /// <summary>Null if the options are for a pod's model.</summary>
    public IDesktopMethod? DesktopMethod => Signals is null && (Method is null || PodMethodNames.Contains(Method))
        ? null
        : DesktopTrainer.Methods.FirstOrDefault(method => method.Name == Method) ?? throw new InputException(
            "--signals is for the desktop's methods. "
            + $"Give --method {string.Join(", ", DesktopTrainer.Methods.Select(method => method.Name))}.");

    /// <param name="method">One of <see cref="MethodNames"/>, or null.</param>
    public static TrainingOptions Named(string? method, int seed, int weightBits) =>
        new(method is Best ? null : method, seed, weightBits);
}
