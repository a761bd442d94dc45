using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// The signals of a shank or a foot, in its own axes: forward, left and up as when standing. A leg turns too far to be
/// levelled, so these axes turn with it. <see cref="LegMounting"/> says how they lie in the sensor's.
/// </summary>
internal sealed class LegSegment
{
    public readonly SignalHistory History;

    /// <summary>The segment's axes by the sensor's, row after row, with <see cref="Orientation.FractionBits"/>.</summary>
    public readonly int[] Rotation = new int[9];

    /// <summary>The running sums of rotation about the left axis, before bias.</summary>
    public readonly int[] PitchSums;

    public LegSegment(SignalHistory history)
    {
        History = history;
        PitchSums = history.Sums[4];
        history.IsRotationTurned = true;
    }

    public void Append(short[] frames, int firstFrame, int count)
    {
        SignalHistory history = History;
        int[][] sums = history.Sums;
        int[] forward = sums[0], left = sums[1], up = sums[2], roll = sums[3], pitch = sums[4], yaw = sums[5];
        int[] rotation = Rotation;
        int xx = rotation[0], xy = rotation[1], xz = rotation[2];
        int yx = rotation[3], yy = rotation[4], yz = rotation[5];
        int zx = rotation[6], zy = rotation[7], zz = rotation[8];
        int slot = history.Count & SignalHistory.Mask, squares = 0;
        int start = firstFrame * Imu.FrameLength, end = start + count * Imu.FrameLength;
        for (int at = start; at < end; at += Imu.FrameLength)
        {
            int x = frames[at], y = frames[at + 1], z = frames[at + 2];
            int aboutX = frames[at + 3], aboutY = frames[at + 4], aboutZ = frames[at + 5], last = slot;
            squares |= x * x | y * y | z * z | aboutX * aboutX | aboutY * aboutY | aboutZ * aboutZ;
            slot = (slot + 1) & SignalHistory.Mask;
            forward[slot] = forward[last] + ((xx * x + xy * y + xz * z) >> Orientation.FractionBits);
            left[slot] = left[last] + ((yx * x + yy * y + yz * z) >> Orientation.FractionBits);
            up[slot] = up[last] + ((zx * x + zy * y + zz * z) >> Orientation.FractionBits);
            roll[slot] = roll[last] + ((xx * aboutX + xy * aboutY + xz * aboutZ) >> Orientation.FractionBits);
            pitch[slot] = pitch[last] + ((yx * aboutX + yy * aboutY + yz * aboutZ) >> Orientation.FractionBits);
            yaw[slot] = yaw[last] + ((zx * aboutX + zy * aboutY + zz * aboutZ) >> Orientation.FractionBits);
        }

        if (squares >= SignalHistory.LargeSquare)
        {
            history.MarkClipping(frames, start, end);
        }

        history.Count += count;
    }

    /// <summary>The mean rate about the left axis. It is negative while the leg swings forward.</summary>
    public float PitchDegPerS(int firstSample, int count) =>
        (PitchSums[(firstSample + count) & SignalHistory.Mask] - PitchSums[firstSample & SignalHistory.Mask]
            - History.RotationBias[1] * count) / (count * Imu.CountsPerDegPerS);

    /// <summary>The sample about which the pitch rate, over three samples and times the sign, is highest.</summary>
    public int PitchExtreme(int firstSample, int endSample, int sign)
    {
        int[] sums = PitchSums;
        int best = firstSample, highest = int.MinValue;
        for (int sample = firstSample; sample < endSample; sample++)
        {
            int rate = (sums[(sample + 2) & SignalHistory.Mask] - sums[(sample - 1) & SignalHistory.Mask]) * sign;
            if (rate > highest)
            {
                highest = rate;
                best = sample;
            }
        }

        return best;
    }

    /// <summary>The square of the acceleration in g², over every so many samples: the largest, or else the mean.</summary>
    public float SquaredG(int firstSample, int endSample, int spacing, bool isLargest)
    {
        int[][] sums = History.Sums;
        int[] forward = sums[0], left = sums[1], up = sums[2];
        float total = 0, largest = 0;
        for (int sample = firstSample; sample < endSample; sample += spacing)
        {
            int before = sample & SignalHistory.Mask, after = (sample + 1) & SignalHistory.Mask;
            float x = forward[after] - forward[before], y = left[after] - left[before], z = up[after] - up[before];
            float square = x * x + y * y + z * z;
            total += square;
            if (square > largest)
            {
                largest = square;
            }
        }

        return (isLargest ? largest : total / ((endSample - firstSample + spacing - 1) / spacing))
            / (Imu.CountsPerG * Imu.CountsPerG);
    }
}
