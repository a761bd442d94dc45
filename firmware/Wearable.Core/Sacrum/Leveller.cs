using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// Appends sensor frames to a history: acceleration levelled, and rotation as it is, since only a few means of it are
/// needed and those are cheaper to level than every sample.
/// </summary>
internal sealed class Leveller(Channels channels, Orientation mounted, SignalHistory history)
{
    public readonly Tilt Tilt = new(channels, mounted, history.ToBody);

    /// <summary>The most frames that <see cref="Append"/> takes next. Tilt and bias change only between blocks.</summary>
    public int FramesLeftInBlock = BlockFrames;

    public const int BlockFrames = 3 * Imu.BatchFrames;

    private readonly SignalHistory _history = history;
    private readonly GyroscopeBias _bias = new();

    // What the floor took from the vertical in this block.
    private int _floored;

    public void Append(short[] frames, int firstFrame, int count)
    {
        int[] rotation = Tilt.Rotation;
        int xx = rotation[0], xy = rotation[1], xz = rotation[2];
        int yx = rotation[3], yy = rotation[4], yz = rotation[5];
        int zx = rotation[6], zy = rotation[7], zz = rotation[8];
        SignalHistory history = _history;
        int[][] sums = history.Sums;
        int[] forward = sums[0], left = sums[1], up = sums[2], roll = sums[3], pitch = sums[4], yaw = sums[5];
        int slot = history.Count & SignalHistory.Mask, squares = 0;
        int start = firstFrame * Imu.FrameLength, end = start + count * Imu.FrameLength;

        for (int at = start; at < end; at += Imu.FrameLength)
        {
            int x = frames[at], y = frames[at + 1], z = frames[at + 2];
            int aboutX = frames[at + 3], aboutY = frames[at + 4], aboutZ = frames[at + 5];
            squares |= x * x | y * y | z * z | aboutX * aboutX | aboutY * aboutY | aboutZ * aboutZ;
            int last = slot;
            slot = (slot + 1) & SignalHistory.Mask;
            forward[slot] = forward[last] + ((xx * x + xy * y + xz * z) >> Orientation.FractionBits);
            left[slot] = left[last] + ((yx * x + yy * y + yz * z) >> Orientation.FractionBits);
            roll[slot] = roll[last] + aboutX;
            pitch[slot] = pitch[last] + aboutY;
            yaw[slot] = yaw[last] + aboutZ;

            // Floored at free fall: what lies below is the pod's own bounce and the pelvis rocking, never ground force.
            int vertical = (zx * x + zy * y + zz * z) >> Orientation.FractionBits;
            if (vertical < 0)
            {
                _floored += vertical;
                vertical = 0;
            }

            up[slot] = up[last] + vertical;
        }

        if (squares >= SignalHistory.LargeSquare)
        {
            history.MarkClipping(frames, start, end);
        }

        history.Count += count;
        FramesLeftInBlock -= count;
    }

    /// <summary>Call when no frames are left in the block.</summary>
    public void EndBlock()
    {
        // The block's mean is turned back into the sensor's axes, which costs less than summing it in both.
        const float MeanG = 1f / (BlockFrames * Imu.CountsPerG << Orientation.FractionBits);
        int[][] sums = _history.Sums;
        int[] rotation = Tilt.Rotation;
        int end = _history.Count & SignalHistory.Mask, start = (end - BlockFrames) & SignalHistory.Mask;
        float forward = (sums[0][end] - sums[0][start]) * MeanG, left = (sums[1][end] - sums[1][start]) * MeanG;
        float up = (sums[2][end] - sums[2][start] + _floored) * MeanG;
        Tilt.Update(
            rotation[0] * forward + rotation[3] * left + rotation[6] * up,
            rotation[1] * forward + rotation[4] * left + rotation[7] * up,
            rotation[2] * forward + rotation[5] * left + rotation[8] * up);
        _bias.Update(_history, BlockFrames);
        _floored = 0;
        FramesLeftInBlock = BlockFrames;
    }
}
