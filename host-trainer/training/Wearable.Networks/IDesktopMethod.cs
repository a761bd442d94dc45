using Wearable.Core;
using Wearable.DataSets;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;

namespace Wearable.Networks;

/// <summary>A way to fit a model that is too large for a pod, or that looks ahead.</summary>
internal interface IDesktopMethod
{
    string Name { get; }

    /// <summary>A network takes minutes to train, so it is tested on one fold of people instead of five.</summary>
    bool IsNetwork => Hyperparameters.Count > 0;

    IReadOnlyList<Hyperparameter> Hyperparameters => [];

    /// <summary>If not, it is given no measurement to train on, also where the trials have them.</summary>
    bool NeedsLabels => true;

    /// <summary>Whether it reads <see cref="TrainingOptions.Unlabelled"/>.</summary>
    bool PreTrains => false;

    DesktopLayout Plan(IReadOnlyList<Trial> trials, SignalSet set) => DesktopLayout.Plan(trials, set, Quantity.ForceZ);

    Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run);

    /// <summary>By curve and then by sample.</summary>
    float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence);
}
