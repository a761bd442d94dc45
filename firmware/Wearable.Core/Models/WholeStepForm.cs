using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>The usual form: one pass from a step's features to its events, and to its curves at even phases.</summary>
internal sealed class WholeStepForm : IModelForm
{
    public int Code => 0;

    public bool ReadsFeatures => true;

    public bool NeedsStance => false;

    public int InputCount(ModelLayout layout) => layout.FeatureCount * layout.StepsPerRow;

    public int Passes(ModelLayout layout) => 1;

    public int MostMultiplyAdds(SiteProfile profile) => profile.MostMultiplyAdds;

    public string? Refusal(ModelLayout layout)
    {
        foreach (OutputPoints output in layout.Outputs)
        {
            if (output.Quantity >= Quantity.ForceX && output.SpacingDeg == 0)
            {
                return "a curve's phase spacing is 0";
            }
        }

        return null;
    }

    public INetwork Unpack(StoredLayer[] layers) => new QuantizedNetwork(layers);

    public ICurveModel Ready(ModelLayout layout, INetwork network, Quantity lastCurve) =>
        new WholeStepModel(layout, network, lastCurve);
}
