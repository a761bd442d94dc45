using Wearable.Coaching.Storage;
using Wearable.Steps;

namespace Wearable.Coaching.Analysis;

/// <summary>
/// Counts an athlete's footfalls in bounded memory. The newest stay in the merger, where more pods can add to them, and older
/// ones are only sums. A step that comes too late for that has its stretch counted again, from the stored steps.
/// </summary>
internal sealed class FootfallCounter(Entrant entrant, StepFusion fusion)
{
    // About twenty seconds of running, which covers a radio's usual lapses.
    private const int KeptFootfalls = 64;
    private const int StepsAtATime = 50;

    // So many steps before a stretch are enough to group its first ones as they were.
    private const double LeadInS = 1;

    private readonly FootfallMerger _merger = new(fusion);
    private Trend _settled = new();
    private double _settledS = double.NegativeInfinity, _staleFromS = double.PositiveInfinity;
    private int _fusions = fusion.Count;

    /// <summary>The newest, oldest first.</summary>
    public IReadOnlyList<Footfall> Footfalls => _merger.Footfalls;

    /// <summary>Whether the sums lack late steps, or a fusion that has been learned of since.</summary>
    public bool IsStale(StepFusion present) => _staleFromS < double.PositiveInfinity || present.Count != _fusions;

    /// <summary>Returns the step's footfall, or null if it came too late for that.</summary>
    public Footfall? Add(FinishedStep step)
    {
        if (step.ContactS < _settledS + FootfallMerger.ReachS)
        {
            _staleFromS = Math.Min(_staleFromS, step.ContactS - FootfallMerger.ReachS);
            return null;
        }

        Footfall footfall = _merger.Add(step);
        Settle(double.NegativeInfinity);
        return footfall;
    }

    /// <summary>Of all footfalls so far.</summary>
    public Trend Trend()
    {
        Trend trend = _settled.Before(double.PositiveInfinity);
        for (int index = 0; index < Footfalls.Count; index++)
        {
            Count(trend, Footfalls[index], index + 1 < Footfalls.Count ? Footfalls[index + 1] : null);
        }

        return trend;
    }

    /// <summary>Returns a counter that is not stale. This one can go on meanwhile.</summary>
    /// <param name="read">Gives the athlete's steps from a time on, as they are at the call.</param>
    public async Task<FootfallCounter> RecountAsync(Func<double, Task<List<StoredStep>>> read, StepFusion present)
    {
        double fromS = present.Count == _fusions ? _settled.BinStartS(_staleFromS) : double.NegativeInfinity;
        var fresh = new FootfallCounter(entrant, present) { _settled = _settled.Before(fromS), _settledS = fromS };
        foreach (StoredStep[] some in (await read(fromS - LeadInS)).OrderBy(step => step.TimeS).Chunk(StepsAtATime))
        {
            Array.ForEach(some, step => fresh._merger.Add(step.Decode()));
            fresh.Settle(fromS);

            // The pods and the screen need their turns.
            await Task.Yield();
        }

        while (fresh.Footfalls is [var oldest, ..] && oldest.Step.ContactS < fromS)
        {
            fresh._merger.TakeOldest();
        }

        return fresh;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_fusions);
        writer.Write(_settledS);
        writer.Write(_staleFromS);
        _settled.Write(writer);
        writer.Write(StepChunk.Write(_merger.PodSteps.Select(step => StoredStep.Of(0, step))));
    }

    /// <summary>Reads to the end.</summary>
    public void Read(BinaryReader reader)
    {
        _fusions = reader.ReadInt32();
        _settledS = reader.ReadDouble();
        _staleFromS = reader.ReadDouble();
        _settled = Analysis.Trend.Read(reader);
        foreach (StoredStep step in StepChunk.Split(reader.ReadBytes((int)reader.BaseStream.Length), _ => true))
        {
            _merger.Add(double.IsNaN(step.TimeS) ? throw new InvalidDataException() : step.Decode());
        }
    }

    private void Settle(double countedFromS)
    {
        while (Footfalls.Count > KeptFootfalls && _merger.TakeSettled() is { } oldest)
        {
            _settledS = Math.Max(_settledS, oldest.Lead.ContactS);
            if (oldest.Step.ContactS >= countedFromS)
            {
                Count(_settled, oldest, Footfalls[0]);
            }
        }
    }

    private void Count(Trend trend, Footfall footfall, Footfall? next) =>
        trend.At(footfall.Step.ContactS, entrant.LapAt(footfall.Step.ContactS)).Add(footfall, next);
}
