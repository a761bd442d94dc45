using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Models;

/// <summary>Opens the uploaded table, and the shipped ones that stand in for whatever it lacks.</summary>
internal sealed class ModelStore(IStorage storage)
{
    public const int MostFeatures = 128, MostOutputs = 192;

    /// <summary>Of the table last opened.</summary>
    public int Checksum;

    /// <summary>Why the last <see cref="Open"/> failed.</summary>
    public Outcome Refusal;

    public static string FileName(int slot) => slot == 1 ? "model-a.wtb" : "model-b.wtb";

    public static int ChecksumOf(byte[] table) => Bytes.Int32(table, table.Length - TableReader.ChecksumBytes);

    /// <summary>For one step.</summary>
    public static int MostMultiplyAdds(ModelLayout layout) => layout.Form.MostMultiplyAdds(layout.Profile);

    /// <summary>A rough guard, so that no upload can swamp a pod. The trainer counts a model's cost exactly.</summary>
    public static bool Fits(TableVariant variant) =>
        variant.MultiplyAdds() <= MostMultiplyAdds(variant.Layout) && variant.Layout.FeatureCount <= MostFeatures
        && variant.Layout.OutputsThrough(ModelLayout.LastPodCurve) <= MostOutputs;

    /// <summary>The file under models/ that is named for the site and the gait.</summary>
    public static byte[] Shipped(Site site, Gait gait)
    {
        string place = site == Site.Sacrum ? "sacrum" : Sites.Unsided(site) == Site.LeftShank ? "shank" : "foot";
        return ShippedModels.Named(place + "-" + GaitProfile.Of(gait).Name);
    }

    /// <summary>An uploaded table that a pod at this site can run in at least one gait, or null.</summary>
    public WeightTable? Open(int slot, Site site)
    {
        byte[]? bytes = ReadFile(FileName(slot));
        if (bytes == null)
        {
            return Refuse(Outcome.StorageFailed);
        }

        WeightTable table;
        try
        {
            table = TableReader.Read(bytes);
        }
        catch (TableException refusal)
        {
            return Refuse(refusal.Fault == TableFault.NewerVersion ? Outcome.ModelTooNew : Outcome.ModelDamaged);
        }

        bool hasVariant = false;
        foreach (GaitProfile profile in GaitProfile.All)
        {
            TableVariant? variant = table.Choose(site, profile.Gait, Channels.All);
            if (variant != null && !Fits(variant))
            {
                return Refuse(Outcome.ModelTooLarge);
            }

            hasVariant |= variant != null;
        }

        if (!hasVariant)
        {
            return Refuse(Outcome.ModelForAnotherSite);
        }

        Checksum = ChecksumOf(bytes);
        return table;
    }

    private byte[]? ReadFile(string name)
    {
        int length = storage.Length(name);
        if (length <= 0 || length > WeightTable.LargestBytes)
        {
            return null;
        }

        byte[] bytes = new byte[length];
        return storage.Read(name, 0, bytes, 0, length) ? bytes : null;
    }

    private WeightTable? Refuse(Outcome reason)
    {
        Refusal = reason;
        return null;
    }
}
