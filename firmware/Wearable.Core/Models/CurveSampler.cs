using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>Takes a model's curves from phase back to the sensor's samples.</summary>
internal sealed class CurveSampler(ModelLayout layout, Quantity last)
{
    // In points a sample. Below this, it is cheaper to read each line between two points once for all of its samples.
    private const float SparseAdvance = 0.45f;

    public void Sample(float[] outputs, StepWindow window, Step step)
    {
        float degPerSample = StepWindow.StepDeg / window.PeriodSamples;
        float firstDeg = (step.FirstSample - window.AnchorSample - window.AnchorFraction) * degPerSample;
        int offset = 0;
        foreach (OutputPoints points in layout.Outputs)
        {
            if (points.Quantity >= Quantity.ForceX && points.Quantity <= last)
            {
                float position = (firstDeg - points.StartDeg) / points.SpacingDeg;
                Fill(step, points, outputs, offset, position, degPerSample / points.SpacingDeg);
            }

            offset += points.Count;
        }
    }

    /// <summary>Fills one curve of a step whose events have been placed.</summary>
    /// <param name="offset">Where the curve's points start in the outputs.</param>
    /// <param name="position">Of the step's first sample, in points from the curve's first.</param>
    /// <param name="advance">In points a sample.</param>
    public static void Fill(Step step, OutputPoints points, float[] outputs, int offset, float position, float advance)
    {
        int curve = points.Quantity - Quantity.ForceX, count = step.SampleCount;
        step.KnownCurves |= 1 << curve;
        float[] samples = step.Curves[curve];
        float sign = points.Quantity == Quantity.ForceY && step.Side == Side.Right ? -1 : 1;
        position += offset;
        int index = 0;
        System.Array.Clear(samples, 0, count);
        for (; position < offset; position += advance)
        {
            index++;
        }

        // Beyond its points a curve is zero. The margin covers rounding, so the loops need no test of their own.
        int within = index + Scalar.Floor((offset + points.Count - 1.01f - position) / advance) + 1;
        count = within < count ? within : count;
        if (advance > SparseAdvance && sign > 0)
        {
            for (; index < count; index++, position += advance)
            {
                int whole = (int)position;
                float value = outputs[whole];
                samples[index] = value + (outputs[whole + 1] - value) * (position - whole);
            }
        }

        for (float end = position + (count - index - 0.5f) * advance; position < end;)
        {
            int whole = (int)position;
            float start = whole, stop = start + 1, value = sign * outputs[whole], rise = sign * outputs[whole + 1] - value;
            if (stop > end)
            {
                stop = end;
            }

            do
            {
                samples[index] = value + rise * (position - start);
                index++;
                position += advance;
            }
            while (position < stop);
        }
    }
}
