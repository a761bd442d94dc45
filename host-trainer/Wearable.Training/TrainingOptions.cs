using Wearable.Core.Sensing;
using Wearable.Core.Tables;
using Wearable.Recordings;
using Wearable.Recordings.DataSets;
using Wearable.Recordings.Models;
using Wearable.Training.Desktop;
using Wearable.Training.Desktop.Running;
using Wearable.Training.Desktop.Sequences;
using Wearable.Training.Fitting;

namespace Wearable.Training;

/// <param name="Method">A method's name, or null for the best of <see cref="Methods"/>.</param>
/// <param name="OnlyFor">Trains just the variants that these trials would use; null for all that the data allows.</param>
internal sealed record TrainingOptions(
    string? Method = null,
    int Seed = 1,
    int WeightBits = 8,
    IReadOnlyList<Trial>? OnlyFor = null)
{
    /// <summary>What a user calls a null <see cref="Method"/>.</summary>
    public const string Best = "best";

    /// <summary>Those that compete for a pod's model.</summary>
    public static readonly IReadOnlyList<IMethod> Methods = [new SerMethod(), new LinearMethod(), new MlpMethod()];

    public static IEnumerable<string> PodMethodNames => [Best, .. Methods.Select(method => method.Name), LimMethod.Name];

    public static IEnumerable<string> MethodNames => PodMethodNames.Union(DesktopTrainer.Methods.Select(method => method.Name));

    /// <summary>Gives the model to adapt for a site and gait, in place of training afresh.</summary>
    public Func<Site, Gait, ModelFile>? General { get; init; }

    /// <summary>Others to compete in place of <see cref="Methods"/>, for experiments.</summary>
    public IReadOnlyList<IMethod> Competitors { get; init; } = Methods;

    /// <summary>Of the model whose estimates are the trials' labels, if no lab measured them.</summary>
    public ModelDescription? Teacher { get; init; }

    /// <summary>The inputs of a desktop model. With them, <c>ser</c> makes one too.</summary>
    public SignalSet? Signals { get; init; }

    public NetworkSize Size { get; init; }

    /// <summary>Values of a desktop network's knobs by name, in place of those of its <see cref="Size"/>.</summary>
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
