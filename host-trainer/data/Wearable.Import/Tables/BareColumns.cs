using Wearable.Import.Sensors;

namespace Wearable.Import.Tables;

/// <summary>Names the columns that neither the header nor the file's name explains, where their values leave no doubt.</summary>
internal static class BareColumns
{
    private const int PlateChannels = 6;

    public static LabFile Name(LabFile file)
    {
        foreach (Triad bare in Triad.In(file).Where(triad => triad is { Measure: Measure.Unnamed, IsWhole: true }))
        {
            var level = GravityLevel.Of(bare);
            if (level.IsSteady && level.Size is > 9 and < 10.6)
            {
                // A fused estimate of gravity turns, but never changes its size.
                Rename(
                    file,
                    channel =>
                        channel.Meaning is { Measure: Measure.Unnamed, Axis: < 3 }
                        && channel.Meaning.Device == bare.Meaning.Device
                            ? channel.Meaning with
                            {
                                Measure = level.IsConstant ? Measure.Gravity : Measure.Acceleration,
                            }
                            : channel.Meaning);
            }
        }

        // AMTI writes Fx, Fy, Fz, Mx, My and Mz for each plate, without a header.
        List<Channel> channels = [.. file.Channels];
        if (channels.Count > 0
            && channels.Count % PlateChannels == 0
            && channels.TrueForAll(channel =>
                channel.Measure == Measure.Other && channel.Name.StartsWith("column ", StringComparison.Ordinal))
            && channels.Chunk(PlateChannels).Any(IsLoadedPlate))
        {
            Rename(file, channel => Math.DivRem(channels.IndexOf(channel), PlateChannels) is (int plate, < 3 and int axis)
                ? new Meaning(Measure.Force, axis, $"{plate + 1}")
                : channel.Meaning);
            file.Notes.Add("It has no header, and is read in AMTI's order: Fx, Fy, Fz, Mx, My, Mz. If it is not, give --map.");
            return file with { Vendor = Vendors.Amti };
        }

        return file;
    }

    private static bool IsLoadedPlate(Channel[] plate)
    {
        double Peak(int axis) => Math.Max(plate[axis].Values.Quantile(1), -plate[axis].Values.Quantile(0));
        double opposite = Math.Min(plate[2].Values.Quantile(1), -plate[2].Values.Quantile(0));
        return Peak(2) is > 100 and < 8000 && Peak(2) > 2 * Math.Max(Peak(0), Peak(1)) && opposite < 0.1 * Peak(2);
    }

    private static void Rename(LabFile file, Func<Channel, Meaning> meaning)
    {
        for (int index = 0; index < file.Channels.Count; index++)
        {
            file.Channels[index] = file.Channels[index] with { Meaning = meaning(file.Channels[index]) };
        }
    }
}
