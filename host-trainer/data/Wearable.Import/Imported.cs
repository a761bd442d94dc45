using Wearable.Import.Aligning;

namespace Wearable.Import;

/// <summary>A recording made from a lab's files, and what the user should know about it.</summary>
/// <param name="MassKg">That the force is divided by; NaN if there is none.</param>
internal sealed record Imported(
    Recording Recording, double RateHz, double MassKg, IReadOnlyList<Alignment> Alignments, IReadOnlyList<string> Warnings);
