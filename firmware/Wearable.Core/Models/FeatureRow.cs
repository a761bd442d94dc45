using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>A model's input: this step's features, then those of the steps before it. Each fits 16 bits.</summary>
internal sealed class FeatureRow(ModelLayout layout)
{
    /// <summary>Makes the period vary about as widely as the other features.</summary>
    public const int PeriodCountsPerSample = 128;
    public const int CueCounts = 1000;

    /// <summary>
    /// Sensor counts to one count of a feature. Levelling can make a value 3.5 times larger, and it still fits.
    /// </summary>
    public const int SensorCounts = 4;

    // Positions are in 64ths of a sample. Sums scaled by that wrap, which leaves their differences right.
    private const int FractionBits = 6, One = 1 << FractionBits;

    public readonly int[] Values = new int[PackedLayer.Padded(layout.FeatureCount * layout.StepsPerRow)];

    /// <summary>Makes room for a new step and reads its features, as the sensor saw them.</summary>
    public void Read(SignalHistory history, StepWindow window)
    {
        int[] values = Values;
        int featureCount = layout.FeatureCount;
        if (layout.StepsPerRow > 1)
        {
            System.Array.Copy(values, 0, values, featureCount, featureCount * (layout.StepsPerRow - 1));
        }

        // In 256ths of a position, and half a sample on, since sum n lies at time n - 0.5.
        int anchor = (int)(((window.AnchorSample & SignalHistory.Mask) + window.AnchorFraction + 0.5f) * (One << 8));
        int perDeg = (int)(window.PeriodSamples * ((float)(One << 8) / StepWindow.StepDeg) + 0.5f);
        values[0] = (int)(window.PeriodSamples * PeriodCountsPerSample);
        for (int cue = 0; cue < StepWindow.CueCount; cue++)
        {
            float counts = window.Cues[cue] * CueCounts;
            values[1 + cue] = counts > short.MaxValue ? short.MaxValue : counts < -short.MaxValue ? -short.MaxValue : (int)counts;
        }

        int at = ModelLayout.LeadingFeatures;
        foreach (InputBins input in layout.Inputs)
        {
            if (input.Channel == InputBins.Gyroscope)
            {
                ReadRotation(history, input.EdgesDeg, anchor, perDeg, at);
            }
            else
            {
                ReadAcceleration(history.Sums[input.Channel], input.EdgesDeg, anchor, perDeg, at);
            }

            at += input.FeatureCount;
        }
    }

    /// <summary>Makes a right step look like a left one, so that one model serves both; fills in any missing past.</summary>
    public void Finish(bool mirror, bool followsStep)
    {
        int[] values = Values;
        if (mirror)
        {
            foreach (int at in layout.LateralFeatures)
            {
                values[at] = -values[at];
            }
        }

        for (int step = 1; !followsStep && step < layout.StepsPerRow; step++)
        {
            System.Array.Copy(values, 0, values, step * layout.FeatureCount, layout.FeatureCount);
        }
    }

    private void ReadAcceleration(int[] sums, short[] edgesDeg, int anchor, int perDeg, int at)
    {
        int[] values = Values;

        // The first edge ends no bin. It writes over the feature before, which costs less to put back than to avoid.
        at--;
        int first = at, kept = values[first], lastPosition = -One * SignalHistory.Capacity * 4, lastSum = 0;
        foreach (int edgeDeg in edgesDeg)
        {
            int position = (anchor + edgeDeg * perDeg) >> 8;
            int before = sums[position >> FractionBits & SignalHistory.Mask];
            int sum =
                before * One + (sums[(position + One) >> FractionBits & SignalHistory.Mask] - before) * (position & One - 1);
            values[at] = (sum - lastSum) / (position - lastPosition) / SensorCounts;
            at++;
            lastPosition = position;
            lastSum = sum;
        }

        values[first] = kept;
    }

    private void ReadRotation(SignalHistory history, short[] edgesDeg, int anchor, int perDeg, int at)
    {
        const int Shift = Orientation.FractionBits + 2, Unit = 1 << Orientation.FractionBits;
        bool isTurned = history.IsRotationTurned;
        int[] values = Values, rotation = history.ToBody;
        int[][] sums = history.Sums;
        int[] roll = sums[3], pitch = sums[4], yaw = sums[5];
        int biasX = history.RotationBias[0], biasY = history.RotationBias[1], biasZ = history.RotationBias[2];
        int lastPosition = 0, lastX = 0, lastY = 0, lastZ = 0;
        for (int edge = 0, count = edgesDeg.Length; edge < count; edge++)
        {
            int position = (anchor + edgesDeg[edge] * perDeg) >> 8, part = position & One - 1, rest = One - part;
            int before = position >> FractionBits & SignalHistory.Mask, after = (before + 1) & SignalHistory.Mask;
            int sumX = roll[before] * rest + roll[after] * part;
            int sumY = pitch[before] * rest + pitch[after] * part;
            int sumZ = yaw[before] * rest + yaw[after] * part;
            if (edge > 0)
            {
                int width = position - lastPosition;
                int x = (sumX - lastX) / width - biasX, y = (sumY - lastY) / width - biasY, z = (sumZ - lastZ) / width - biasZ;
                values[at] = (isTurned ? x * Unit : rotation[0] * x + rotation[1] * y + rotation[2] * z) >> Shift;
                values[at + 1] = (isTurned ? y * Unit : rotation[3] * x + rotation[4] * y + rotation[5] * z) >> Shift;
                values[at + 2] = (isTurned ? z * Unit : rotation[6] * x + rotation[7] * y + rotation[8] * z) >> Shift;
                at += 3;
            }

            lastPosition = position;
            lastX = sumX;
            lastY = sumY;
            lastZ = sumZ;
        }
    }
}
