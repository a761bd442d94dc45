using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// All that the page shows of one athlete in one workout. Its size does not grow with the steps, which are only in storage.
/// </summary>
internal sealed class Effort(Entrant entrant, FusionTables tables)
{
    /// <summary>Raise it when any stored sum changes its meaning or place. Older summaries are then made anew.</summary>
    private const byte SummaryVersion = 3;

    private readonly ChunkIndex _chunks = new();
    private FootfallCounter _counter = new(entrant, tables.Fusion);
    private List<FinishedStep>? _cameDuringRecount;
    private RecentFootfalls? _recent;

    public Entrant Entrant => entrant;

    /// <summary>The newest, oldest first.</summary>
    public IReadOnlyList<Footfall> Footfalls => _counter.Footfalls;

    public DriftWatch Watch { get; } = new(entrant.BaselineFromS);

    /// <summary>From all pods, so a footfall can count more than once.</summary>
    public int PodSteps { get; private set; }

    /// <summary>How many of them came too late to be counted at once, since the page was loaded.</summary>
    public int LateSteps { get; private set; }

    public double FirstStepS { get; private set; } = double.PositiveInfinity;

    public RecentFootfalls Recent => _recent ??= new RecentFootfalls(Footfalls);

    /// <summary>Whether <see cref="Trend"/> lags behind the stored steps.</summary>
    public bool NeedsRecount => _counter.IsStale(tables.Fusion);

    /// <summary>The charts, the laps and the totals.</summary>
    public Trend Trend() => _counter.Trend();

    /// <summary>None for an athlete who is not running now.</summary>
    public List<Drift> DriftsAt(double nowS) => Recent.IsStaleAt(nowS) || Recent.IsWalking ? [] : Watch.Drifts();

    /// <param name="chunk">The one that it is stored in.</param>
    public void Add(FinishedStep step, int chunk)
    {
        PodSteps++;
        FirstStepS = Math.Min(FirstStepS, step.ContactS);
        _chunks.Add(chunk, step.ContactS);
        _cameDuringRecount?.Add(step);
        Watch.Add(step);
        Footfall? footfall = _counter.Add(step);
        LateSteps += footfall is null ? 1 : 0;
        if (footfall?.Fused is { } fused && (step.Site == Site.Sacrum || step.Site == fused.FusedWith))
        {
            Watch.Add(fused);
        }

        _recent = null;
    }

    /// <param name="read">Gives the athlete's steps from a chunk and a time on, as they are at the call.</param>
    public async Task RecountAsync(Func<int, double, Task<List<StoredStep>>> read)
    {
        _cameDuringRecount = [];
        try
        {
            FootfallCounter fresh = await _counter.RecountAsync(fromS => read(_chunks.FirstFrom(fromS), fromS), tables.Fusion);
            _cameDuringRecount.ForEach(step => fresh.Add(step));
            (_counter, _recent) = (fresh, null);
        }
        finally
        {
            _cameDuringRecount = null;
        }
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
        Watch.Write(writer);
        _chunks.Write(writer);
        _counter.Write(writer);
        return stream.ToArray();
    }

    /// <summary>The effort, and the chunks it covers: none, if the summary is absent, damaged or of another version.</summary>
    public static (Effort Effort, int Chunks) Restore(Entrant entrant, byte[]? summary, FusionTables tables)
    {
        if (summary is not [SummaryVersion, ..])
        {
            return (new Effort(entrant, tables), 0);
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(summary, 1, summary.Length - 1));
            int chunks = reader.ReadInt32();
            var effort = new Effort(entrant, tables) { PodSteps = reader.ReadInt32(), FirstStepS = reader.ReadDouble() };
            effort.Watch.Read(reader);
            effort._chunks.Read(reader);
            effort._counter.Read(reader);
            return chunks >= 0 ? (effort, chunks) : (new Effort(entrant, tables), 0);
        }
        catch (Exception failure) when (failure is EndOfStreamException or StorageException or InvalidDataException)
        {
            return (new Effort(entrant, tables), 0);
        }
    }
}
