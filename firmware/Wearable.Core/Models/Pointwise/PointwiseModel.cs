using Wearable.Core.Signals;

namespace Wearable.Core.Models.Pointwise;

/// <summary>Runs the <see cref="PointwiseForm"/>, between the detector's contact and toe-off.</summary>
internal sealed class PointwiseModel(ModelLayout layout, INetwork network, Quantity lastCurve) : ICurveModel
{
    private readonly CentreOfMass _centre = new(layout.Outputs[0].Count);

    // Curve after curve.
    private readonly float[] _outputs = new float[layout.OutputsThrough(lastCurve)];

    public bool Estimate(SignalHistory history, StepWindow window, int[] features, float speedMps, Step step)
    {
        if (!StepEvents.Place(step, window, window.Contact, window.ToeOff))
        {
            return false;
        }

        if (window.HasStance)
        {
            _centre.Trace(history, window, speedMps == Step.Unknown ? 0 : speedMps);
            RunAtEachPoint();
        }

        Sample(step);
        return true;
    }

    private void RunAtEachPoint()
    {
        float[] outputs = _outputs;
        int[][] inputs = _centre.Inputs;
        for (int point = 0, points = inputs.Length; point < points; point++)
        {
            float[] values = network.Run(inputs[point]);
            for (int at = point, quantity = 0; at < outputs.Length; at += points, quantity++)
            {
                outputs[at] = values[quantity];
            }
        }
    }

    private void Sample(Step step)
    {
        // Just short of the last point, so that the last sample is not taken to lie beyond the curve.
        float advance = (_centre.Inputs.Length - 1.02f) * step.SampleS / step.ContactTimeS;
        float position = advance * step.ContactLeadS / step.SampleS;
        int offset = 0;
        foreach (OutputPoints points in layout.Outputs)
        {
            if (points.Quantity <= lastCurve)
            {
                CurveSampler.Fill(step, points, _outputs, offset, position, advance);
            }

            offset += points.Count;
        }
    }
}
