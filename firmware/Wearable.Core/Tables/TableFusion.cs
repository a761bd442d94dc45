using Wearable.Core.Models;

namespace Wearable.Core.Tables;

/// <summary>The end of a model of a sacrum and the stance leg. A phone runs it; a pod only reads past it.</summary>
internal sealed class TableFusion(TableVariant sacrum, TableVariant leg, StoredLayer layer, StoredLayer confidence)
{
    public readonly TableVariant Sacrum = sacrum, Leg = leg;

    /// <summary>From the sacrum's embedding and then the leg's, to the outputs of the sacrum's variant.</summary>
    public readonly StoredLayer Layer = layer;

    /// <summary>As <see cref="TableVariant.Confidence"/>, for both embeddings.</summary>
    public readonly StoredLayer Confidence = confidence;
}
