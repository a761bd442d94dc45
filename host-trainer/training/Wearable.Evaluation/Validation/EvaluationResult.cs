using System.Text.Json.Serialization;
using Wearable.Evaluation.Scoring;

namespace Wearable.Evaluation.Validation;

/// <summary>All that <c>wearable evaluate</c> found. The names are the JSON keys.</summary>
internal sealed record EvaluationResult(string Site, [property: JsonPropertyOrder(1)] IReadOnlyList<DataSetResult> DataSets)
{
    /// <summary>The model that was scored, or null if a method was cross-validated.</summary>
    public string? Model { get; init; }

    /// <summary>The methods that the folds used.</summary>
    public string? Method { get; init; }

    public string? Scenario { get; init; }

    public string? Signals { get; init; }

    /// <summary>Of a desktop network.</summary>
    public IReadOnlyDictionary<string, double>? Settings { get; init; }

    /// <summary>What was done to the test trials, if anything.</summary>
    public string? Fault { get; init; }

    /// <summary>Of one model, search included.</summary>
    public double TrainingS { get; init; } = double.NaN;

    public double ReplayMsPerStep { get; init; }

    public long? ModelBytes { get; init; }

    /// <summary>Whether people beyond the first fold went untested.</summary>
    [JsonIgnore]
    public bool IsOfOneFold { get; init; }

    [JsonIgnore]
    public string Title => (Model is not null ? $"Model {Model}" : $"Method {Method}, scenario {Scenario}")
        + (Signals is null ? "" : $", signals {Signals}") + (Fault is null ? "" : $", fault {Fault}")
        + (IsOfOneFold ? ", first fold of people only" : "");
}
