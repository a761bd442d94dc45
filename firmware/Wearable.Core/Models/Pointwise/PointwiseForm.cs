using Wearable.Core.Signals;

namespace Wearable.Core.Models.Pointwise;

/// <summary>
/// The form of Lim et al. (Sensors 20:130), for a walking sacrum: a network of sigmoid units runs once for each point of the
/// stance, on the motion of the centre of mass.
/// </summary>
internal sealed class PointwiseForm : IModelForm
{
    public int Code => 1;

    public bool ReadsFeatures => false;

    public bool NeedsStance => true;

    public static bool Serves(Site site, Gait gait) => site == Site.Sacrum && gait == Gait.Walk;

    public int InputCount(ModelLayout layout) => CentreOfMass.InputCount;

    public int Passes(ModelLayout layout) => layout.Outputs[0].Count;

    public int MostMultiplyAdds(SiteProfile profile) => 2600;

    public string? Refusal(ModelLayout layout)
    {
        foreach (OutputPoints output in layout.Outputs)
        {
            if (output.Quantity < Quantity.ForceX)
            {
                return "its form gives no events";
            }

            if (output.Count != Passes(layout))
            {
                return "its curves differ in length";
            }
        }

        return Serves(layout.Site, layout.Gait) ? null : "its form is only for a walking sacrum";
    }

    public INetwork Unpack(StoredLayer[] layers) =>
        SigmoidNetwork.Suits(layers) ? new SigmoidNetwork(layers[0], layers[1]) : new QuantizedNetwork(layers, isSigmoid: true);

    public ICurveModel Ready(ModelLayout layout, INetwork network, Quantity lastCurve) =>
        new PointwiseModel(layout, network, lastCurve);
}
