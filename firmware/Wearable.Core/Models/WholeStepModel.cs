using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>Runs the <see cref="WholeStepForm"/>. A network that gives no events takes the window's own.</summary>
internal sealed class WholeStepModel(ModelLayout layout, INetwork network, Quantity lastCurve) : ICurveModel
{
    private const float MostFamiliarNovelty = 1.25f;

    private readonly CurveSampler _curves = new(layout, lastCurve);
    private readonly int _contactOutput = layout.OffsetOf(Quantity.Contact), _toeOffOutput = layout.OffsetOf(Quantity.ToeOff);

    public bool Estimate(SignalHistory history, StepWindow window, int[] features, float speedMps, Step step)
    {
        float[] outputs = network.Run(features);
        if (network.Novelty > MostFamiliarNovelty)
        {
            step.Flags |= StepFlags.Unfamiliar;
        }

        bool isPlaced = _contactOutput >= 0 && _toeOffOutput >= 0
            ? StepEvents.Place(step, window, outputs[_contactOutput], outputs[_toeOffOutput])
            : StepEvents.Place(step, window, window.Contact, window.ToeOff);
        if (isPlaced)
        {
            _curves.Sample(outputs, window, step);
        }

        return isPlaced;
    }
}
