namespace Wearable.Core.Models;

/// <summary>
/// A step's confidence, from the errors that its model made on held-out people at that place in the embedding. The layer
/// reads each value and then each magnitude, which comes to one slope for a value above zero and another below.
/// </summary>
internal sealed class ConfidenceLayer
{
    /// <summary>
    /// A confidence of 1 expects this RMSE of the vertical force, and it doubles so many times on the way to 0.
    /// </summary>
    public const float SureErrorBw = 0.05f, Doublings = 4;

    // Training leaves out flagged steps, so the layer knows nothing of them. This stands for a third more error.
    private const float FlaggedLoss = 0.1f;

    private readonly float[] _slopesAbove, _slopesBelow;
    private readonly float _bias;

    public ConfidenceLayer(StoredLayer layer)
    {
        int count = layer.InputCount / 2;
        float scale = layer.Scales[0] * layer.ScaleUnit;
        _bias = layer.Biases[0] * layer.BiasUnit;
        _slopesAbove = new float[count];
        _slopesBelow = new float[count];
        for (int index = 0; index < count; index++)
        {
            _slopesAbove[index] = (layer.Weights[index] + layer.Weights[count + index]) * scale;
            _slopesBelow[index] = (layer.Weights[index] - layer.Weights[count + index]) * scale;
        }
    }

    /// <param name="values">As in <see cref="Embedding.Values"/>.</param>
    public float Run(byte[] values, StepFlags flags)
    {
        float[] above = _slopesAbove, below = _slopesBelow;
        float confidence = _bias;
        for (int index = above.Length; index != 0;)
        {
            index--;
            int value = (sbyte)values[index];
            confidence += value * (value < 0 ? below : above)[index];
        }

        confidence = (confidence < 1 ? confidence : 1) - ((flags & ~StepFlags.SideUnsure) != 0 ? FlaggedLoss : 0);

        // In hundredths, as the radio sends it.
        return confidence > 0 ? (int)(confidence * 100 + 0.5f) / 100f : 0;
    }
}
