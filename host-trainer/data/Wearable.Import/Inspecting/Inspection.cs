using Wearable.Import.Forces;
using Wearable.Import.Sensors;
using Wearable.Import.Timing;

namespace Wearable.Import.Inspecting;

/// <summary>What a file holds. Its properties are the keys of <c>inspect --json</c>; null is unknown.</summary>
/// <param name="RateHz">Nominal, of the IMU or else the force channels.</param>
/// <param name="Samples">The rows that those channels have in the file.</param>
/// <param name="Columns">As the file names them.</param>
/// <param name="Problems">Why it cannot be imported as it is.</param>
internal sealed record Inspection(
    string Format, double? RateHz, int Samples, double? DurationS, IReadOnlyList<string> Columns,
    IReadOnlyList<ChannelSummary> Channels,
    int Gaps,
    long LostSamples,
    double? LongestGapS,
    IReadOnlyList<SensorSummary> Sensors,
    IReadOnlyList<string> GoodFor,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Problems)
{
    public int Version { get; } = 1;

    public static Inspection Of(string path, ImportOptions options)
    {
        LabFile file = LabFile.Read(path, options, everyColumn: true);
        List<Sensor> sensors = Sensor.In([file], options);
        List<Triad> triads = Triad.In(file), plates = ForceConverter.PlatesIn(file);
        SampleTimes timeline =
            (sensors.FirstOrDefault()?.First ?? plates.FirstOrDefault() ?? triads.FirstOrDefault())?.SampleTimes
            ?? file.Channels.FirstOrDefault()?.SampleTimes ?? new SampleTimes([], double.NaN);
        List<string> notes = [.. file.Notes, .. timeline.Notes], problems = [.. file.Problems];
        List<SensorSummary> summaries = [.. sensors.Select(sensor => SensorSummary.Of(sensor, options, notes, problems))];
        problems.AddRange(timeline.Problem is { } problem ? [problem] : []);
        long[] holes = [.. timeline.Holes()];
        List<string> uses = Uses.Of(file, summaries, plates.Exists(plate => MayBeLoaded(plate, options, problems)), timeline);
        return new Inspection(
            file.Vendor.Name, Known(timeline.RateHz), timeline.Rows, timeline.RateHz > 0 ? Known(timeline.DurationS) : null,
            file.Columns,
            [
                .. file
                    .Channels.GroupBy(channel => channel.Meaning.Axis < 0 ? (object)channel : channel.Meaning with { Axis = 0 })
                    .Where(group =>
                        group.First().Measure != Measure.Force
                        || plates.Exists(plate => plate.Meaning.Device == group.First().Meaning.Device))
                    .Select(group => Summarize([.. group])),
            ],
            holes.Length,
            holes.Sum(),
            Known(holes.DefaultIfEmpty().Max() / timeline.RateHz),
            summaries,
            uses,
            [.. notes.Distinct()],
            [.. problems.Concat(uses.Count == 0 && problems.Count == 0 ? [Uses.WhyUseless(file)] : []).Distinct()]);
    }

    private static bool MayBeLoaded(Triad plate, ImportOptions options, List<string> problems)
    {
        try
        {
            return new Plate(plate, null, options).IsLoaded;
        }
        catch (InputException refusal)
        {
            problems.Add(refusal.Message);
            return true;
        }
    }

    private static double? Known(double value) => double.IsFinite(value) ? Math.Round(value, 4) : null;

    private static ChannelSummary Summarize(Channel[] channels)
    {
        Channel first = channels[0];
        bool canClip = first.Measure is Measure.Acceleration or Measure.AngularRate or Measure.Force;
        return new ChannelSummary(
            [.. channels.Select(channel => channel.Name)], Names.Of(first.Measure), first.Meaning.Device,
            first.Meaning.Unit == "" ? null : first.Meaning.Unit,
            Known(first.SampleTimes.RateHz),
            first.Values.Count(float.IsFinite),
            canClip ? channels.Sum(channel => Clipping.Count(channel.Values)) : 0);
    }
}
