namespace Wearable.Core.Models;

/// <summary>One of a table's models, for one site, gait and set of channels.</summary>
internal sealed class TableVariant(ModelLayout layout, StoredLayer? side, StoredLayer? speed, StoredLayer[] layers)
{
    public readonly ModelLayout Layout = layout;

    /// <summary>Scores the features before mirroring: +1 for left, -1 for right. Null where sides cannot be told.</summary>
    public readonly StoredLayer? Side = side;

    /// <summary>Gives speed in m/s from the first features, after mirroring. Null where speed was not measured.</summary>
    public readonly StoredLayer? Speed = speed;
    public readonly StoredLayer[] Layers = layers;

    /// <summary>Gives a step's confidence, from the embedding and its magnitudes.</summary>
    public StoredLayer? Confidence;

    /// <summary>15 bits that tell this variant's embeddings from another's.</summary>
    public int Tag;

    /// <summary>Whether the embedding is the leading features, for lack of a hidden layer that describes the step.</summary>
    public bool EmbedsFeatures => !Layout.Form.ReadsFeatures || Layers.Length == 1;

    public int EmbeddingCount =>
        EmbedsFeatures ? ModelLayout.LeadingFeatures : HiddenCount < Embedding.MostValues ? HiddenCount : Embedding.MostValues;

    private int HiddenCount => Layers[Layers.Length - 1].InputCount;

    /// <summary>The network without the rows that give only quantities after a last one.</summary>
    public StoredLayer[] LayersThrough(Quantity last)
    {
        StoredLayer[] kept = new StoredLayer[Layers.Length];
        for (int index = 0; index < kept.Length; index++)
        {
            kept[index] = index < kept.Length - 1 ? Layers[index] : Layers[index].FirstRows(Layout.RowsThrough(last));
        }

        return kept;
    }

    /// <summary>For one step on a pod.</summary>
    public int MultiplyAdds()
    {
        int total = 0;
        foreach (StoredLayer layer in LayersThrough(ModelLayout.LastPodCurve))
        {
            total += PackedLayer.MultiplyAdds(layer.InputCount, layer.OutputCount);
        }

        return total * Layout.Form.Passes(Layout)
            + (Side == null ? 0 : PackedLayer.MultiplyAdds(Side.InputCount, 1))
            + (Speed == null ? 0 : PackedLayer.MultiplyAdds(Speed.InputCount, 1));
    }
}
