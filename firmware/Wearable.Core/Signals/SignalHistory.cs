namespace Wearable.Core.Signals;

/// <summary>
/// The last seconds of the signals, as running sums: the mean over any span is then one subtraction. The sums wrap,
/// which leaves their differences right.
/// </summary>
internal sealed class SignalHistory
{
    public const int Capacity = 256;
    public const int Mask = Capacity - 1;
    public const int Vertical = 2;

    /// <summary>A count whose square has this bit or a higher one is over 70 % of the range: a cheap test for clipping.</summary>
    public const int LargeSquare = 1 << 29;

    /// <summary>By channel; <c>[n &amp; Mask]</c> is the sum of all samples before sample n.</summary>
    public readonly int[][] Sums = new int[Imu.FrameLength][];

    /// <summary>
    /// Acceleration is summed in the body's axes, and a sacrum's rotation in the sensor's. Less this bias and turned by this
    /// matrix (row after row, with <see cref="Orientation.FractionBits"/>), rotation is in the body's axes too.
    /// </summary>
    public readonly int[] RotationBias = new int[3], ToBody = new int[9];

    /// <summary>A leg's rotation is turned before it is summed, and needs no <see cref="ToBody"/>.</summary>
    public bool IsRotationTurned;

    /// <summary>Samples so far, lost ones included.</summary>
    public int Count;

    // A slot holds a sample's number above its flags, so old marks need no clearing.
    private const int FlagBits = 3;
    private readonly int[] _marks = new int[Capacity];
    private int _markedUntil;

    public SignalHistory()
    {
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            Sums[channel] = new int[Capacity];
        }
    }

    /// <summary>A channel's mean in counts, from one sample to before another.</summary>
    public float Mean(int channel, int firstSample, int endSample) =>
        (float)(Sums[channel][endSample & Mask] - Sums[channel][firstSample & Mask]) / (endSample - firstSample);

    /// <summary>Marks those of the next frames that reach the end of the range. They lie between two indices.</summary>
    public void MarkClipping(short[] frames, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            if (frames[at] > Imu.ClippedCounts || frames[at] < -Imu.ClippedCounts)
            {
                Mark(Count + (at - start) / Imu.FrameLength, StepFlags.Clipped);
            }
        }
    }

    /// <summary>Repeats the last sample in place of lost ones, and marks them.</summary>
    public void Bridge(int count)
    {
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            int[] sums = Sums[channel];
            int sum = sums[Count & Mask];
            int last = sum - sums[(Count - 1) & Mask];
            for (int sample = Count + 1; sample <= Count + count; sample++)
            {
                sum += last;
                sums[sample & Mask] = sum;
            }
        }

        for (int sample = Count; sample < Count + count; sample++)
        {
            Mark(sample, StepFlags.Gap);
        }

        Count += count;
    }

    /// <summary>Moves the clock over lost samples, and drops everything before them.</summary>
    public void Jump(int count)
    {
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            System.Array.Clear(Sums[channel], 0, Capacity);
        }

        Count += count;
        Mark(Count - 1, StepFlags.Gap);
    }

    /// <summary>What went wrong between two samples, both included.</summary>
    public StepFlags Faults(int firstSample, int lastSample)
    {
        StepFlags flags = StepFlags.None;
        for (int sample = firstSample < 0 ? 0 : firstSample; sample <= lastSample && sample < _markedUntil; sample++)
        {
            int mark = _marks[sample & Mask] ^ sample << FlagBits;
            flags |= mark >> FlagBits == 0 ? (StepFlags)mark : StepFlags.None;
        }

        return flags;
    }

    private void Mark(int sample, StepFlags flag)
    {
        _marks[sample & Mask] = sample << FlagBits | (int)flag;
        _markedUntil = sample + 1;
    }
}
