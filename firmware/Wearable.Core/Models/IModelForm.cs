using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>How a variant's network is fed, and how its outputs become a step's events and curves.</summary>
internal interface IModelForm
{
    /// <summary>What a weight table stores for it.</summary>
    int Code { get; }

    /// <summary>
    /// Whether the network reads the row of features. Only then do its hidden values describe the step, so that they can be
    /// its embedding and be fused with another pod's.
    /// </summary>
    bool ReadsFeatures { get; }

    /// <summary>Whether it starts from the detector's contact and toe-off, and gives nothing without them.</summary>
    bool NeedsStance { get; }

    /// <summary>Of the network's first layer.</summary>
    int InputCount(ModelLayout layout);

    /// <summary>How often the network runs for one step. Each pass gives an equal part of each quantity's values.</summary>
    int Passes(ModelLayout layout);

    /// <summary>What a pod can spend on one step.</summary>
    int MostMultiplyAdds(SiteProfile profile);

    /// <summary>Why a layout cannot have this form, or null if it can.</summary>
    string? Refusal(ModelLayout layout);

    INetwork Unpack(StoredLayer[] layers);

    /// <param name="lastCurve">Curves after this one are not computed.</param>
    ICurveModel Ready(ModelLayout layout, INetwork network, Quantity lastCurve);
}
