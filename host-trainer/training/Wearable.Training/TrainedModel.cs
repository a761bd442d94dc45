using Wearable.Core.Models;
using Wearable.Core.Tables;
using Wearable.ModelFiles;
using Wearable.Training.Quantization;

namespace Wearable.Training;

/// <param name="Bytes">The model file.</param>
/// <param name="Table">That file, as Core reads it back.</param>
/// <param name="Variants">In the table's order.</param>
internal sealed record TrainedModel(
    byte[] Bytes,
    WeightTable Table,
    IReadOnlyList<TrainedVariant> Variants,
    IReadOnlyList<string> Warnings)
{
    public ModelFile File { get; } = new("The trained model", Bytes, Table);
}

/// <summary>A method's result in the search; the loss is NaN for a method that has nothing to search.</summary>
internal sealed record Attempt(string Method, string Setting, double Loss);

/// <param name="Attempts">The chosen setting, then each other method's best.</param>
/// <param name="StepCount">Recorded steps learned from, not counting simulated wearings.</param>
/// <param name="FoldKind">What the search held out.</param>
internal sealed record TrainedVariant(
    TableVariant Stored,
    FloatNetwork? FloatSide,
    FloatNetwork? FloatSpeed,
    FloatNetwork FloatNetwork,
    IReadOnlyList<Attempt> Attempts,
    int StepCount,
    string FoldKind);
