using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// The gyroscope's slow mean. A pelvis ends each stride as it began, so the mean is bias, plus any steady turn round
/// a track, which the model should not see either. No still period is needed.
/// </summary>
internal sealed class GyroscopeBias
{
    private const int MemoryBlocks = 25;

    private readonly float[] _counts = new float[3];

    // Starting as if some blocks had read zero keeps the first half stride from being taken for bias.
    private int _blocks = 2;

    /// <summary>Takes the newest samples of a history.</summary>
    public void Update(SignalHistory history, int count)
    {
        if (_blocks < MemoryBlocks)
        {
            _blocks++;
        }

        float gain = 1f / _blocks, perSample = 1f / count;
        int[][] sums = history.Sums;
        int end = history.Count & SignalHistory.Mask, start = (end - count) & SignalHistory.Mask;
        for (int axis = 0; axis < 3; axis++)
        {
            _counts[axis] += ((sums[3 + axis][end] - sums[3 + axis][start]) * perSample - _counts[axis]) * gain;
            history.RotationBias[axis] = (int)_counts[axis];
        }
    }
}
