using Wearable.Core.Signals;
using Wearable.Import.Forces;
using Wearable.Import.Markers;
using Wearable.Import.Sensors;
using Wearable.Import.Tables;
using Wearable.Recordings.Signals;

namespace Wearable.Import;

/// <summary>
/// Puts one sensor, or a file's force or curves, into a recording's columns, units and axes, still on its own clock.
/// </summary>
internal sealed class SourceConverter(ImportOptions options, Action<string> warn)
{
    /// <summary>As given, or as the plates showed; NaN if neither.</summary>
    public double MassKg { get; private set; } = options.MassKg ?? double.NaN;

    public Source FromSensor((string Site, Sensor Sensor) worn, int index)
    {
        (string site, Sensor sensor) = worn;
        EvenSignal?[] signals = SensorConverter.Convert(sensor, options, warn);
        sensor.Parts.DistinctBy(part => part.SampleTimes).ToList().ForEach(part => part.File.Report(part.SampleTimes, warn));
        if (options.Mountings.Count > 0)
        {
            (Axis forward, Axis up) = options.Mountings[Math.Min(index, options.Mountings.Count - 1)];
            signals = LikelyMounting.Turn(signals, forward, up);
        }
        else if (sensor.First.File.Vendor != Vendors.Layout && LikelyMounting.Of(signals) is { } likely)
        {
            if (BodySites.IsLeg(site) && likely.Forward is { } forward && (forward, likely.Up) != (Axis.X, Axis.Z))
            {
                signals = LikelyMounting.Turn(signals, forward, likely.Up);
                warn(
                    $"{sensor.First.Place}: going by its swings, it is turned as by --forward {Names.Of(forward)} --up "
                    + $"{Names.Of(likely.Up)}.");
            }
            else if (likely.Up != Axis.Z)
            {
                warn(
                    $"{sensor.First.Place}: its own axes are kept, of which {Names.Of(likely.Up)} seems to point up. "
                        + (site == BodySites.Sacrum
                                ? "A sacrum rights itself; --forward and --up would turn it now."
                                : "Turn it with --forward and --up."));
            }
        }

        if (sensor.Acceleration is null)
        {
            warn($"{sensor.First.Place} has no acceleration, which steps need. Give that file too.");
        }

        return new Source(
            sensor.First.File, sensor.First.SampleTimes, site,
            Names.ChannelSuffixes.Zip(signals)
                .Where(channel => channel.Second is not null)
                .ToDictionary(channel => $"{site}_{channel.First}", channel => channel.Second!));
    }

    public Source? FromCurves(LabFile file)
    {
        List<Channel> curves = file.Channels.FindAll(channel => channel.Measure == Measure.Curve);
        if (curves is not [{ SampleTimes: var timeline }, ..])
        {
            return null;
        }

        timeline.RequireRoom(file.Path, file.Channels.Count);
        if (curves.Find(IsInNewtons) is { } large)
        {
            throw new InputException(
                $"{file.Path}: {large.Name} is not in body weights. If it is in newtons, give --force-unit N.");
        }

        file.Report(timeline, warn);
        return new Source(
            file, timeline, null,
            curves.ToDictionary(curve => CsvTable.Snake(curve.Name), curve => curve.SampleTimes.Place(curve.Values)));

        static bool IsInNewtons(Channel curve) =>
            curve.Name.Contains("grf", StringComparison.OrdinalIgnoreCase) && curve.Values.Any(value => Math.Abs(value) > 20);
    }

    public Source? FromPlates(List<LabFile> files, bool hasSensors)
    {
        List<Triad> plates = [.. files.SelectMany(ForceConverter.PlatesIn)];
        if (plates.Count == 0)
        {
            return null;
        }

        try
        {
            (var signals, MassKg) =
                ForceConverter.Convert(plates, MarkerSet.In(plates[0].File)?.Beside(plates[0]), options, warn);
            return new Source(plates[0].File, plates[0].SampleTimes, null, signals);
        }
        catch (InputException unusable) when (options.ForceIsOptional && hasSensors)
        {
            warn($"The measured force is not shown. {unusable.Message}");
            return null;
        }
    }
}
