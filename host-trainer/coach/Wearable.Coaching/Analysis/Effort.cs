using Wearable.Coaching.Steps;
using Wearable.Coaching.Storage;
using Wearable.Link;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// All that the page shows of one athlete in one workout. Its size does not grow with the steps, which are only in storage.
/// </summary>
internal sealed class Effort(Entrant entrant)
{
    /// <summary>Raise it when any stored sum changes its meaning or place. Older summaries are then made anew.</summary>
    private const byte SummaryVersion = 2;
    private const int KeptFootfalls = 16;

    private readonly List<Tally> _laps = [];
    private readonly WaitingRoom _waiting = new();
    private Glance? _glance;

    public Entrant Entrant => entrant;

    public Timeline Timeline { get; } = new(KeptFootfalls);

    public Trend Trend { get; } = new();

    public DriftWatch Watch { get; } = new(entrant.BaselineFromS);

    /// <summary>From all pods, so a footfall can count more than once.</summary>
    public int PodSteps { get; private set; }

    public double FirstStepS { get; private set; } = double.PositiveInfinity;

    public Glance Glance => _glance ??= new Glance(Timeline);

    /// <summary>None for an athlete who is not running now.</summary>
    public List<Drift> DriftsAt(double nowS) => Glance.IsStaleAt(nowS) || Glance.IsWalking ? [] : Watch.Drifts();

    /// <summary>The lap under way is the last.</summary>
    public Tally Lap(int index)
    {
        while (_laps.Count <= index)
        {
            _laps.Add(new Tally());
        }

        return _laps[index];
    }

    /// <summary>Bin by bin, so that the best pod of each moment is used.</summary>
    public (double Steps, double DistanceM, double LoadBw, double MovingS) Totals() => Trend.Bins.Aggregate(
        (Steps: 0.0, DistanceM: 0.0, LoadBw: 0.0, MovingS: 0.0),
        (sum, bin) => (
            sum.Steps + bin.Tally.Steps, sum.DistanceM + bin.Tally.DistanceM, sum.LoadBw + bin.Tally.LoadBw,
            sum.MovingS + bin.Tally.MovingS));

    public void Add(PodStep step, StepJoiner joiner)
    {
        PodSteps++;
        FirstStepS = Math.Min(FirstStepS, step.TimeS);
        Footfall footfall = Timeline.Add(step);
        Trend.Add(step);
        Watch.Add(step);
        Lap(entrant.LapAt(step.TimeS)).Add(step);
        if (_waiting.Join(footfall, step, joiner) && footfall.Shown is { JoinedWith: not null } joined)
        {
            Trend.Replace(footfall.Lead, joined);
            Watch.Add(joined);
            Lap(entrant.LapAt(joined.TimeS)).Replace(footfall.Lead, joined);
        }

        _glance = null;
    }

    /// <param name="chunks">How many of the workout's chunks it covers.</param>
    public byte[] Summarize(int chunks)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(SummaryVersion);
        writer.Write(chunks);
        writer.Write(PodSteps);
        writer.Write(FirstStepS);
        Trend.Write(writer);
        Watch.Write(writer);
        writer.Write(_laps.Count);
        _laps.ForEach(lap => lap.Write(writer));
        byte[] waiting = StepChunk.Write(_waiting.Steps);
        writer.Write(waiting.Length);
        writer.Write(waiting);
        writer.Write(StepChunk.Write(Timeline.Footfalls.SelectMany(each => each.Steps).Select(step => StoredStep.Of(0, step))));
        return stream.ToArray();
    }

    /// <summary>The effort, and the chunks it covers: none, if the summary is absent, damaged or of another version.</summary>
    public static (Effort Effort, int Chunks) Restore(Entrant entrant, byte[]? summary, StepJoiner joiner)
    {
        if (summary is not [SummaryVersion, ..])
        {
            return (new Effort(entrant), 0);
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(summary, 1, summary.Length - 1));
            int chunks = reader.ReadInt32();
            var effort = new Effort(entrant) { PodSteps = reader.ReadInt32(), FirstStepS = reader.ReadDouble() };
            effort.Trend.Read(reader);
            effort.Watch.Read(reader);
            effort._laps.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => Tally.Read(reader)));
            StepChunk.Split(reader.ReadBytes(Math.Min(reader.ReadInt32(), summary.Length)), _ => true)
                .ForEach(effort._waiting.Add);
            StepChunk.Read(reader.ReadBytes(summary.Length), _ => true)
                .ForEach(kept => effort.Timeline.Add(kept.Step).Join(joiner));
            return chunks >= 0 ? (effort, chunks) : (new Effort(entrant), 0);
        }
        catch (Exception failure) when (failure is EndOfStreamException or StorageException or ArgumentException)
        {
            return (new Effort(entrant), 0);
        }
    }
}
