using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// The bias of a gyroscope on a leg, whose mean rate is not zero even on a straight path. It is read while the wearer
/// is still, and on the move from how fast gravity seems to turn.
/// </summary>
internal sealed class LegBias(LegSegment segment)
{
    public const int BlockSamples = 16;

    /// <summary>By the segment's axes.</summary>
    public readonly float[] Counts = new float[3];

    private const float MostCounts = 10 * Imu.CountsPerDegPerS, MostStillChangeCounts = Imu.CountsPerDegPerS;

    // About a second: longer than any stance.
    private const int LeastStillBlocks = 6;
    private const float StillGain = 0.1f, DriftGain = 0.1f;

    private readonly float[] _stillCounts = new float[3];
    private int _stillBlocks;

    /// <summary>Takes the block that ends before this sample.</summary>
    public void ObserveBlock(int endSample)
    {
        SignalHistory history = segment.History;
        _stillBlocks++;

        // One axis that moves settles it.
        for (int axis = 0; axis < 3 && _stillBlocks > 0; axis++)
        {
            float mean = history.Mean(3 + axis, endSample - BlockSamples, endSample), change = mean - _stillCounts[axis];
            if (change * change > MostStillChangeCounts * MostStillChangeCounts || mean * mean > MostCounts * MostCounts)
            {
                _stillCounts[axis] = mean;
                _stillBlocks = 0;
            }
        }

        for (int axis = 0; _stillBlocks >= LeastStillBlocks && axis < 3; axis++)
        {
            Move(axis, (history.Mean(3 + axis, endSample - BlockSamples, endSample) - Counts[axis]) * StillGain);
        }
    }

    /// <summary>Takes the rate at which gravity turned between two strides, in the segment's axes.</summary>
    public void ObserveDrift(Vector radPerSample)
    {
        const float Gain = DriftGain / Strapdown.RadPerCount;
        Move(0, radPerSample.X * Gain);
        Move(1, radPerSample.Y * Gain);
        Move(2, radPerSample.Z * Gain);
    }

    /// <summary>Starts again, once the axes have been turned.</summary>
    public void Forget()
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Move(axis, -Counts[axis]);
        }
    }

    private void Move(int axis, float counts)
    {
        Counts[axis] = Scalar.Clamp(Counts[axis] + counts, -MostCounts, MostCounts);
        segment.History.RotationBias[axis] = (int)Counts[axis];
    }
}
