namespace Wearable.Core.Models;

/// <summary>
/// The pod runs a <see cref="QuantizedNetwork"/>. The trainer puts its float network in the same place, to compare.
/// </summary>
internal interface INetwork
{
    /// <summary>The last run's largest hidden value, as a multiple of the largest in training; 0 if that is not known.</summary>
    float Novelty { get; }

    /// <summary>After a run, the inputs of the last layer; null if they are not whole numbers.</summary>
    int[]? Hidden { get; }

    /// <param name="inputs">Within 16 bits, in an array of at least <see cref="PackedLayer.Padded"/> length.</param>
    /// <returns>Values in the outputs' own units, in an array that is reused.</returns>
    float[] Run(int[] inputs);
}
