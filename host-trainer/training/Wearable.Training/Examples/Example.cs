using Wearable.Core;
using Wearable.Core.Models;
using Wearable.DataSets;

namespace Wearable.Training.Examples;

/// <summary>One step to learn from, mirrored to be a left one wherever sides are told apart.</summary>
/// <param name="Row">The features, in counts.</param>
/// <param name="Targets">What the network should give, in the outputs' units; NaN where the lab did not measure it.</param>
/// <param name="SpeedMps">What the speed layer should give; NaN if unknown.</param>
/// <param name="MeasuredSide">The lab's word on which foot it was.</param>
/// <param name="Copy">Which wearing it is from: 0 for the recorded one.</param>
/// <param name="Inputs">What the network reads in each of its passes.</param>
internal sealed record Example(
    Trial Trial,
    double ContactS,
    short[] Row,
    float[] Targets,
    double SpeedMps,
    Side MeasuredSide,
    int Copy,
    short[][] Inputs)
{
    public bool IsRecorded => Copy == 0;

    public bool IsWhole => Array.TrueForAll(Targets, float.IsFinite);

    /// <summary>The first of a network's inputs, which all fit 16 bits.</summary>
    public static short[] Narrow(int[] values, int count) => Array.ConvertAll(values[..count], value => (short)value);

    public bool HasVerticalForce(ModelLayout layout) =>
        Targets.Skip(layout.OffsetOf(Quantity.ForceZ)).Take(layout.Find(Quantity.ForceZ)!.Count).All(float.IsFinite);
}
