using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>Takes a model's curves from phase, or from shares of the stance, back to the sensor's samples.</summary>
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
                float advance, position;
                if (layout.IsPointwise)
                {
                    // Just short of the last point, so that the last sample is not taken to lie beyond the curve.
                    advance = (points.Count - 1.02f) * step.SampleS / step.ContactTimeS;
                    position = advance * step.ContactLeadS / step.SampleS;
                }
                else
                {
                    advance = degPerSample / points.SpacingDeg;
                    position = (firstDeg - points.StartDeg) / points.SpacingDeg;
                }

                int curve = points.Quantity - Quantity.ForceX;
                step.KnownCurves |= 1 << curve;
                float sign = points.Quantity == Quantity.ForceY && step.Side == Side.Right ? -1 : 1;
                Fill(step.Curves[curve], step.SampleCount, outputs, offset, points.Count, offset + position, advance, sign);
            }

            offset += points.Count;
        }
    }

    private static void Fill(
        float[] samples, int count, float[] outputs, int offset, int points, float position, float advance, float sign)
    {
        int index = 0;
        System.Array.Clear(samples, 0, count);
        for (; position < offset; position += advance)
        {
            index++;
        }

        // Beyond its points a curve is zero. The margin covers rounding, so the loops need no test of their own.
        int within = index + Scalar.Floor((offset + points - 1.01f - position) / advance) + 1;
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
                samples[index++] = value + rise * (position - start);
            }
            while ((position += advance) < stop);
        }
    }
}
