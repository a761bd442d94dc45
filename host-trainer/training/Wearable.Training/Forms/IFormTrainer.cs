using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;

namespace Wearable.Training.Forms;

/// <summary>The trainer's side of an <see cref="IModelForm"/>: how such a variant is laid out, fed, fitted and adapted.</summary>
internal interface IFormTrainer
{
    /// <summary>As <see cref="IModelForm.Code"/>.</summary>
    int Code { get; }

    /// <summary>The values of --method that train it.</summary>
    IEnumerable<string> MethodNames { get; }

    /// <summary>Those that it may give. Forces come first, so that a pod can stop after them.</summary>
    IEnumerable<Quantity> Curves { get; }

    /// <summary>What a variant cannot do without, beyond what its site needs.</summary>
    Channels NeededChannels { get; }

    /// <summary>Whether the speed layer's answer is an input, which that layer must then go on giving.</summary>
    bool ReadsSpeed { get; }

    /// <summary>If not, it learns each curve from the steps that have it.</summary>
    bool NeedsEveryCurve { get; }

    /// <exception cref="InputException">If the form is not for these trials.</exception>
    void Require(IReadOnlyList<Trial> trials);

    /// <param name="trials">Those that will teach it.</param>
    ModelLayout Layout(Site site, Gait gait, Channels channels, IReadOnlyList<Quantity> curves, IReadOnlyList<Trial> trials);

    /// <summary>As <see cref="Example.Inputs"/>.</summary>
    short[][] Inputs(ModelLayout layout, SignalHistory history, StepWindow window, short[] row, float speedMps);

    /// <summary>Where a curve's points lie on the recording's clock.</summary>
    (double StartS, double SpacingS) Times(OutputPoints curve, StepWindow window, double anchorS, double periodS);

    /// <summary>The numbers that a variant's stored layers stand for.</summary>
    FloatNetwork Network(StoredLayer[] layers);

    /// <param name="isAffordable">Whether a pod has room for a setting.</param>
    Fitted Fit(Lesson lesson, Func<Setting, bool> isAffordable, Action<double> advance);

    /// <param name="general">The network to start from.</param>
    Fitted Adapt(Lesson lesson, FloatNetwork general, Action<double> advance);
}
