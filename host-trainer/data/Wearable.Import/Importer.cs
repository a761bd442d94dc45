using Wearable.Import.Aligning;
using Wearable.Import.Forces;
using Wearable.Import.Sensors;
using Wearable.Import.Tables;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import;

/// <summary>From a lab's files to one recording.</summary>
internal sealed class Importer(ImportOptions options)
{
    private readonly List<string> _warnings = [];

    public static Imported Import(IReadOnlyList<string> paths, ImportOptions options) =>
        new Importer(options).Join(LabFile.ReadAll(paths, options));

    public Imported Join(List<LabFile> files)
    {
        List<string> paths = [.. files.Select(file => file.Path)];
        files.AddRange([.. files.Select(PhoneApp.GravityBeside).OfType<string>()
            .ExceptBy(paths.Select(Path.GetFullPath), Path.GetFullPath).Select(path => LabFile.Read(path, options))]);
        files.ForEach(file => file.RequireSound());
        if (options.Mapping.FirstOrDefault(pair => !files.Exists(file => file.Mapped.Contains(pair.Column))).Column is
            { } unknown)
        {
            throw new InputException($"{paths[0]} has no column \"{unknown}\" to map. wearable inspect lists its columns.");
        }

        var converter = new SourceConverter(options, _warnings.Add);
        List<Sensor> sensors = Sensor.In(files, options);
        var sites = sensors.Count == 0 ? [] : SiteChoice.Make(sensors, options, _warnings.Add);
        if (options.Mountings.Count > 1 && options.Mountings.Count != sites.Count)
        {
            throw new InputException(
                $"{paths[0]}: --forward and --up are given {options.Mountings.Count} times, for {sites.Count} sites. "
                + "Give them once, or once for each --site.");
        }

        List<Source> sources = [.. sites.Select(converter.FromSensor)];
        int worn = sources.Count;
        sources.AddRange(files.Select(converter.FromCurves).OfType<Source>());
        sources.AddRange(converter.FromPlates(files, hasSensors: worn > 0) is { } force ? [force] : []);
        if (files.Find(file => !IsUsable(file, sensors) || sources.Count == 0) is { } useless)
        {
            throw new InputException(Inspecting.Uses.WhyUseless(useless));
        }

        RequireOneOffset(files.Take(paths.Count));
        List<Alignment> alignments = CommonClock.Apply(sources, paths, options, _warnings.Add);
        Dictionary<string, EvenSignal> signals = [];
        foreach (Source source in sources)
        {
            if (source.Signals.FirstOrDefault(signal => !signals.TryAdd(signal.Key, signal.Value)).Key is { } twice)
            {
                throw new InputException($"{source.File.Path} gives {twice}, and so does another file. Leave one out.");
            }
        }

        // Beside a sensor, force is a reference to learn from. A recording that already has both is left as it is.
        if (worn > 0
            && sources.Skip(worn).LastOrDefault(source => source.File != sources[0].File || source.File.Vendor != Vendors.Layout)
                is { } reference)
        {
            OffPlates.MakeUnknown(signals, reference.File.Path, _warnings.Add);
        }

        SampleTimes clock = sources[0].SampleTimes;
        List<EvenSignal> leading =
        [
            .. sources.Take(worn)
                .SelectMany(source => source.Signals.Values)
                .Where(signal => Array.Exists(signal.Values, float.IsFinite)),
        ];
        leading = leading.Count > 0 ? leading : [clock.Place(new float[clock.Rows])];
        Recording recording = CommonGrid.Make(paths[0], signals, leading, options.RateHz, clock.IsTrialTime ? 0 : clock.OriginS);
        if (worn > 0
            && sources.Skip(worn)
                .FirstOrDefault(source =>
                    source.Signals.Keys.All(column => !Array.Exists(recording.Signals[column], float.IsFinite)))
                is { } apart
            && apart.File != sources[0].File)
        {
            throw new InputException($"{apart.File.Path} has no time in common with {paths[0]}. Check --offset.");
        }

        return new Imported(
            recording,
            options.RateHz ?? leading[0].RateHz,
            converter.MassKg,
            alignments,
            [.. _warnings.Distinct()]);
    }

    // Plates are summed row by row, so they cannot be moved apart.
    private void RequireOneOffset(IEnumerable<LabFile> files)
    {
        if (options.OffsetsS.Count > 1
            && files.Zip(options.OffsetsS.Prepend(0)).Where(given => ForceConverter.PlatesIn(given.First).Count > 0)
                .DistinctBy(given => given.Second).ToList() is [var one, var other, ..])
        {
            throw new InputException(
                $"{one.First.Path} and {other.First.Path} hold plates, which share one clock. Give them the same --offset.");
        }
    }

    // A file that only adds gravity or orientation to another is of use too.
    private static bool IsUsable(LabFile file, List<Sensor> sensors) =>
        file.Channels.Exists(channel => channel.SampleTimes.Rows > 0 && channel.Measure switch
        {
            Measure.Force or Measure.Curve => true,
            Measure.Unnamed or Measure.Marker => false,
            _ => sensors.Count > 0 && channel.Meaning.Axis >= 0,
        });
}
