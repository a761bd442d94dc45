using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.IO;
using Wearable.Pod.Models;
using Wearable.Recordings;

namespace Wearable.ModelFiles;

/// <summary>A weight table on the desktop, with a name to show.</summary>
internal sealed record ModelFile(string Name, byte[] Bytes, WeightTable Table)
{
    // Far over the format's limit, so that a large table of a newer version is still refused as newer.
    private const int MostBytesRead = 1 << 24;

    public ModelDescription Description => ModelDescription.FromUtf8(Table.DescriptionUtf8);

    /// <summary>One of the models under models/, which are built into the firmware and so into the tool.</summary>
    public static ModelFile Shipped(Site site, Gait gait) =>
        Read($"{Names.Unsided(site)}-{Names.Of(gait)} (shipped)", ModelStore.Shipped(site, gait));

    /// <summary>Null for a null path.</summary>
    public static ModelFile? Open(string? path)
    {
        if (path is null)
        {
            return null;
        }

        if (!File.Exists(path))
        {
            throw new InputException($"{path} is not a file. Give --model a file that wearable train wrote.");
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        return Read(
            path,
            reader.ReadBytes(
                reader.BaseStream.CanSeek ? (int)Math.Min(reader.BaseStream.Length, MostBytesRead) : MostBytesRead));
    }

    /// <summary>Whether a file begins as a desktop model does: with a small 64-bit length, and then JSON.</summary>
    public static bool IsForDesktop(ReadOnlySpan<byte> start) => start is [_, _, _, _, 0, 0, 0, 0, (byte)'{', ..];

    /// <summary>Applies the pod's own rules for taking a table.</summary>
    public void RequireFitsPod(Site site)
    {
        List<TableVariant> used =
        [
            .. Enum.GetValues<Gait>().Select(gait => Table.Choose(site, gait, Channels.All)).OfType<TableVariant>(),
        ];
        if (used.Count == 0)
        {
            throw new InputException($"{Name} has no model for the {Names.Of(site)}. Check --site, or use another model.");
        }

        if (used.Find(variant => !ModelStore.Fits(variant)) is { Layout: var layout } large)
        {
            throw new InputException(
                $"{Name} is too large for a pod: it has {large.MultiplyAdds()} multiply-adds a step, {layout.FeatureCount} "
                    + "features "
                    + $"and {layout.OutputsThrough(ModelLayout.LastPodCurve)} outputs, and the limits are "
                    + $"{ModelStore.MostMultiplyAdds(layout)}, "
                    + $"{ModelStore.MostFeatures} and {ModelStore.MostOutputs}. Train it again with wearable train.");
        }
    }

    public static ModelFile Read(string name, byte[] bytes)
    {
        try
        {
            return new ModelFile(name, bytes, TableReader.Read(bytes));
        }
        catch (TableException refusal) when (IsForDesktop(bytes))
        {
            throw new InputException(
                $"{name} is a desktop model, and this needs a pod's weight table. Train one with ser, linear or mlp.", refusal);
        }
        catch (TableException refusal)
        {
            string mend = refusal.Fault switch
            {
                TableFault.NewerVersion => "Update wearable",
                TableFault.NotATable => "Give --model a file that wearable train wrote",
                _ => "Copy it again, or train it again",
            };
            throw new InputException($"{name} cannot be used: {refusal.Message}. {mend}.", refusal);
        }
    }
}
