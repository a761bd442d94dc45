using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.ModelFiles;
using Wearable.Training.Fitting;
using Wearable.Training.Forms;

namespace Wearable.Training;

/// <param name="Method">A method's name, or null for the best of <see cref="Methods"/>.</param>
/// <param name="OnlyFor">Trains just the variants that these trials would use; null for all that the data allows.</param>
internal record PodTrainingOptions(
    string? Method = null,
    int Seed = 1,
    int WeightBits = 8,
    IReadOnlyList<Trial>? OnlyFor = null)
{
    /// <summary>What a user calls a null <see cref="Method"/>.</summary>
    public const string Best = "best";

    /// <summary>Those that compete for a pod's model.</summary>
    public static readonly IReadOnlyList<IMethod> Methods = [new SerMethod(), new LinearMethod(), new MlpMethod()];

    public static IEnumerable<string> PodMethodNames => [Best, .. FormTrainers.All.SelectMany(form => form.MethodNames)];

    /// <summary>Gives the model to adapt for a site and gait, in place of training afresh.</summary>
    public Func<Site, Gait, ModelFile>? General { get; init; }

    /// <summary>Others to compete in place of <see cref="Methods"/>, for experiments.</summary>
    public IReadOnlyList<IMethod> Competitors { get; init; } = Methods;

    /// <summary>Of the model whose estimates are the trials' labels, if no lab measured them.</summary>
    public ModelDescription? Teacher { get; init; }
}
