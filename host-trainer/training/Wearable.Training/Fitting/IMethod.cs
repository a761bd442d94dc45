namespace Wearable.Training.Fitting;

/// <summary>A way to fit a pod-sized network, with the settings that are worth searching.</summary>
internal interface IMethod
{
    string Name { get; }

    IEnumerable<Setting> Settings { get; }

    /// <summary>Does the work that all settings share, and returns the fit of one.</summary>
    Func<Setting, Network> Prepare(Matrices training, int seed);
}

/// <summary>One choice of a method's hyperparameters.</summary>
/// <param name="HiddenWidths">The outputs of each layer but the last; with the steps per row, they fix the cost.</param>
internal abstract record Setting(int StepsPerRow, int[] HiddenWidths)
{
    public const int MostStepsPerRow = 3;

    public abstract string Description { get; }
}
