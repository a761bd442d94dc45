using System.Text.Json;
using Wearable.Coaching.Analysis;
using Wearable.Link;

namespace Wearable.Coaching.Storage;

/// <summary>
/// One outing of the squad. Its steps go to storage in chunks. Each athlete's summary follows now and then, so that opening
/// it again means reading only the chunks since.
/// </summary>
internal sealed class Workout(WorkoutHeader header, JoinTables tables)
{
    // A pod may still hold steps from another day. They are kept and exported, but are not this workout's load.
    private const double OldestCountedS = 3 * 3600;
    private const int SummaryEveryChunks = 30;

    private readonly Dictionary<int, Effort> _efforts = [];
    private readonly Dictionary<int, int> _summarizedChunks = [];
    private readonly List<StoredStep> _unsaved = [];
    private bool _hasChanged;

    public WorkoutHeader Header => header;

    public Effort? this[int athlete] => _efforts.GetValueOrDefault(athlete);

    public static Workout Begin(double nowS, JoinTables tables) =>
        new(new WorkoutHeader { Id = (long)(nowS * 1000), StartS = nowS, EndS = nowS }, tables);

    public static async Task<Workout> OpenAsync(Vault vault, JoinTables tables, WorkoutHeader header)
    {
        var workout = new Workout(header, tables);
        foreach (Entrant entrant in header.Entrants)
        {
            int id = entrant.Athlete.Id;
            (workout._efforts[id], workout._summarizedChunks[id]) =
                Effort.Restore(entrant, await vault.GetAsync(StoreKey.Summary(header.Id, id)), tables.Joiner);
        }

        for (int chunk = workout._summarizedChunks.Values.DefaultIfEmpty().Min(); chunk < header.Chunks; chunk++)
        {
            byte[] bytes = await ReadChunkAsync(vault, header, chunk);
            StepChunk.Read(bytes, athlete => workout._summarizedChunks.GetValueOrDefault(athlete, int.MaxValue) <= chunk)
                .ForEach(stored => workout.Count(workout._efforts[stored.Athlete], stored.Step));
        }

        return workout;
    }

    public static async Task<byte[]> ReadChunkAsync(Vault vault, WorkoutHeader header, int chunk) =>
        await vault.GetAsync(StoreKey.Chunk(header.Id, chunk)) ?? throw StoredStep.Damaged();

    public void Add(Athlete athlete, PodStep step)
    {
        if (!_efforts.TryGetValue(athlete.Id, out Effort? effort))
        {
            _efforts[athlete.Id] = effort = new Effort(new Entrant { Athlete = athlete });
            header.Entrants = [.. header.Entrants.Append(effort.Entrant).OrderBy(entrant => entrant.Athlete.Id)];
        }

        _unsaved.Add(StoredStep.Of(athlete.Id, step));
        Count(effort, step);
    }

    /// <summary>Has the next save write the header, and an athlete's summary.</summary>
    public void Touch(int athlete)
    {
        _summarizedChunks.Remove(athlete);
        _hasChanged = true;
    }

    public void EndLap(int athlete, double nowS)
    {
        if (this[athlete] is { } effort && nowS > effort.Entrant.LapEndsS.LastOrDefault() + 1)
        {
            effort.Entrant.LapEndsS.Add(nowS);
            _hasChanged = true;
        }
    }

    /// <summary>Has an athlete's baselines learned anew, from now on.</summary>
    public void RestartBaseline(int athlete, double nowS)
    {
        if (this[athlete] is { } effort)
        {
            effort.Entrant.BaselineFromS = nowS;
            effort.Watch.Restart(nowS);
            Touch(athlete);
        }
    }

    public void Finish()
    {
        header.IsFinished = true;
        header.Entrants.ForEach(entrant => Touch(entrant.Athlete.Id));
    }

    /// <summary>Returns whether there was anything to save.</summary>
    public bool Save(Vault vault)
    {
        if (_unsaved.Count == 0 && !_hasChanged)
        {
            return false;
        }

        if (_unsaved.Count > 0)
        {
            vault.Put(StoreKey.Chunk(header.Id, header.Chunks++), StepChunk.Write(_unsaved));
            _unsaved.Clear();
        }

        // Of those that are merely old, one at a time, so that no save holds up the screen.
        int old = _summarizedChunks.FirstOrDefault(known => known.Value <= header.Chunks - SummaryEveryChunks).Key;
        foreach ((int athlete, Effort effort) in _efforts)
        {
            if (athlete == old || !_summarizedChunks.ContainsKey(athlete))
            {
                vault.Put(StoreKey.Summary(header.Id, athlete), effort.Summarize(header.Chunks));
                _summarizedChunks[athlete] = header.Chunks;
            }
        }

        vault.Put(StoreKey.Workout(header.Id), JsonSerializer.SerializeToUtf8Bytes(header, Documents.Default.WorkoutHeader));
        _hasChanged = false;
        return true;
    }

    private void Count(Effort effort, PodStep step)
    {
        if (step.TimeS > header.Id / 1000.0 - OldestCountedS)
        {
            (header.StartS, header.EndS) = (Math.Min(header.StartS, step.TimeS), Math.Max(header.EndS, step.TimeS));
            effort.Add(step, tables.Joiner);
        }
    }
}
