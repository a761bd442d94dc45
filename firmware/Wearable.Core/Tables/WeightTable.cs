using Wearable.Core.Models;
using Wearable.Core.Signals;

namespace Wearable.Core.Tables;

/// <summary>The contents of a model file. docs/weight-table.md gives the format.</summary>
internal sealed class WeightTable(byte[] descriptionUtf8, int weightBits, TableVariant[] variants, TableFusion[] fusions)
{
    /// <summary>"WTBL", read as a little-endian number.</summary>
    public const int Signature = 0x4C425457;
    public const int FormatVersion = 1;
    public const int LargestBytes = 32768;

    /// <summary>For people; the pod does not read it.</summary>
    public readonly byte[] DescriptionUtf8 = descriptionUtf8;
    public readonly int WeightBits = weightBits;

    /// <summary>In order of preference.</summary>
    public readonly TableVariant[] Variants = variants;
    public readonly TableFusion[] Fusions = fusions;

    /// <summary>The first variant that needs no channel beyond those present, or null.</summary>
    public TableVariant? Choose(Site site, Gait gait, Channels present)
    {
        foreach (TableVariant variant in Variants)
        {
            ModelLayout layout = variant.Layout;
            if (Sites.Unsided(layout.Site) == Sites.Unsided(site) && layout.Gait == gait && (layout.Channels & ~present) == 0)
            {
                return variant;
            }
        }

        return null;
    }
}
