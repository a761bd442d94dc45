using Wearable.IO;

namespace Wearable.Networks.Running;

/// <summary>A setting of a desktop network, which <c>--set</c> changes and its model file keeps.</summary>
/// <param name="Usual">What trains in 15 minutes on two cores.</param>
/// <param name="Paper">What <c>--size paper</c> gives.</param>
internal sealed record Hyperparameter(string Name, double Usual, double Paper, double Least, double Most)
{
    /// <summary>The name of the one that <c>--iterations</c> sets.</summary>
    public const string IterationsName = "iterations";

    public const int MostIterations = 100_000_000;

    public bool IsWhole { get; init; } = true;

    /// <summary>
    /// False if all its effect on a stage of training shows in the stage's name and schedule, or if it has none. Runs that
    /// differ only in such hyperparameters share their checkpoints.
    /// </summary>
    public bool ShapesStages { get; init; } = true;

    public static Hyperparameter Iterations(int usual, int paper) =>
        new(IterationsName, usual, paper, 1, MostIterations) { ShapesStages = false };

    public static Hyperparameter Switch(string name, bool isOn) => new(name, isOn ? 1 : 0, isOn ? 1 : 0, 0, 1);

    /// <summary>The value of each of a method's hyperparameters.</summary>
    /// <exception cref="InputException">If a setting is not the method's, or is out of range.</exception>
    public static Dictionary<string, double> Choose(IDesktopMethod method, TrainingOptions options)
    {
        var values = method.Hyperparameters.ToDictionary(
            hyperparameter => hyperparameter.Name,
            hyperparameter => options.Size == NetworkSize.Paper ? hyperparameter.Paper : hyperparameter.Usual);
        foreach ((string name, double value) in options.Settings)
        {
            var hyperparameter = method.Hyperparameters.FirstOrDefault(known => known.Name == name) ?? throw new InputException(
                $"{method.Name} has no setting '{name}'. "
                + (values.Count == 0 ? "It searches its own, so drop --set." : $"Choose from {string.Join(", ", values.Keys)}."));
            values[name] = hyperparameter.Allows(value) ? value : throw new InputException(
                $"{name} is {value}, but must be a {(hyperparameter.IsWhole ? "whole " : "")}number "
                + $"from {hyperparameter.Least} to {hyperparameter.Most}.");
        }

        return values;
    }

    public bool Allows(double value) => value >= Least && value <= Most && (!IsWhole || double.IsInteger(value));
}
