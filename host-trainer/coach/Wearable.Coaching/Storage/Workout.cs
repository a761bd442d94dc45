using System.Text.Json;
using Wearable.Coaching.Analysis;
using Wearable.Steps;

namespace Wearable.Coaching.Storage;

/// <summary>
/// One outing of the squad. Its steps go to storage in chunks. Each athlete's summary follows now and then, so that opening
/// it again means reading only the chunks since.
/// </summary>
internal sealed class Workout(WorkoutHeader header, FusionTables tables)
{
    // A pod may still hold steps from another day. They are kept and exported, but are not this workout's load.
    private const double OldestCountedS = 3 * 3600;
    private const int SummaryEveryChunks = 30;
    private const double LongestBacklogS = 30;

    private readonly Dictionary<int, Effort> _efforts = [];
    private readonly Dictionary<int, int> _summarizedChunks = [];
    private readonly List<StoredStep> _unsaved = [];

    // Of the athletes who need a recount.
    private readonly Dictionary<int, Backlog> _backlogs = [];
    private bool _hasChanged;

    public WorkoutHeader Header => header;

    public Effort? this[int athlete] => _efforts.GetValueOrDefault(athlete);

    public static Workout Begin(double nowS, FusionTables tables) =>
        new(new WorkoutHeader { Id = (long)(nowS * 1000), StartS = nowS, EndS = nowS }, tables);

    public static async Task<Workout> OpenAsync(BufferedStore storage, FusionTables tables, WorkoutHeader header)
    {
        var workout = new Workout(header, tables);
        foreach (Entrant entrant in header.Entrants)
        {
            int id = entrant.Athlete.Id;
            (workout._efforts[id], workout._summarizedChunks[id]) =
                Effort.Restore(entrant, await storage.GetAsync(StoreKey.Summary(header.Id, id)), tables);
        }

        for (int chunk = workout._summarizedChunks.Values.DefaultIfEmpty().Min(); chunk < header.Chunks; chunk++)
        {
            byte[] bytes = await ReadChunkAsync(storage, header, chunk);
            StepChunk.Read(bytes, athlete => workout._summarizedChunks.GetValueOrDefault(athlete, int.MaxValue) <= chunk)
                .ForEach(stored => workout.Count(workout._efforts[stored.Athlete], stored.Step, chunk));
        }

        foreach (Effort effort in workout._efforts.Values.Where(effort => effort.NeedsRecount))
        {
            await workout.RecountAsync(storage, effort);
        }

        // Nothing else saves a finished workout, whose summaries would be made anew each time that it is opened.
        if (header.IsFinished)
        {
            workout.SaveSummaries(storage, athlete => workout._summarizedChunks.GetValueOrDefault(athlete) < header.Chunks);
        }

        return workout;
    }

    /// <summary>An athlete's steps as they came, from a chunk on to the last that there is at the call.</summary>
    public static async Task<List<StoredStep>> ReadStepsAsync(BufferedStore storage, WorkoutHeader header, int athlete, int first)
    {
        List<StoredStep> steps = [];
        for (int chunk = first, end = header.Chunks; chunk < end; chunk++)
        {
            steps.AddRange(StepChunk.Split(await ReadChunkAsync(storage, header, chunk), other => other == athlete));
        }

        return steps;
    }

    public void Add(Athlete athlete, FinishedStep step)
    {
        if (!_efforts.TryGetValue(athlete.Id, out Effort? effort))
        {
            _efforts[athlete.Id] = effort = new Effort(new Entrant { Athlete = athlete }, tables);
            header.Entrants = [.. header.Entrants.Append(effort.Entrant).OrderBy(entrant => entrant.Athlete.Id)];
        }

        _unsaved.Add(StoredStep.Of(athlete.Id, step));
        Count(effort, step, header.Chunks);
    }

    /// <summary>Counts late steps in, once a backlog has stopped coming or has gone on for long. One call at a time.</summary>
    public async Task RecountIfDueAsync(BufferedStore storage, double nowS)
    {
        foreach (Effort effort in _efforts.Values.Where(effort => effort.NeedsRecount).ToList())
        {
            int athlete = effort.Entrant.Athlete.Id;
            Backlog? before = _backlogs.GetValueOrDefault(athlete);
            Backlog backlog = (before ?? new Backlog(nowS + LongestBacklogS)) with { LateSteps = effort.LateSteps };
            _backlogs[athlete] = backlog;
            if (nowS < backlog.DueS && (backlog.HasFailed || backlog.LateSteps != before?.LateSteps))
            {
                continue;
            }

            try
            {
                await RecountAsync(storage, effort);
                _backlogs.Remove(athlete);
            }
            catch (StorageException)
            {
                // The page goes on saying that the totals lag, and the export gives the reason.
                _backlogs[athlete] = new Backlog(nowS + LongestBacklogS, HasFailed: true);
            }
        }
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
    public bool Save(BufferedStore storage)
    {
        if (_unsaved.Count == 0 && !_hasChanged)
        {
            return false;
        }

        if (_unsaved.Count > 0)
        {
            storage.Put(StoreKey.Chunk(header.Id, header.Chunks++), StepChunk.Write(_unsaved));
            _unsaved.Clear();
        }

        // Of those that are merely old, one at a time, so that no save holds up the screen.
        int old = _summarizedChunks.FirstOrDefault(known => known.Value <= header.Chunks - SummaryEveryChunks).Key;
        SaveSummaries(storage, athlete => athlete == old || !_summarizedChunks.ContainsKey(athlete));
        storage.Put(StoreKey.Workout(header.Id), JsonSerializer.SerializeToUtf8Bytes(header, Documents.Default.WorkoutHeader));
        _hasChanged = false;
        return true;
    }

    private static async Task<byte[]> ReadChunkAsync(BufferedStore storage, WorkoutHeader header, int chunk) =>
        await storage.GetAsync(StoreKey.Chunk(header.Id, chunk)) ?? throw StoredStep.Damaged();

    private void SaveSummaries(BufferedStore storage, Func<int, bool> isDue)
    {
        foreach (int athlete in _efforts.Keys.Where(isDue))
        {
            storage.Put(StoreKey.Summary(header.Id, athlete), _efforts[athlete].Summarize(header.Chunks));
            _summarizedChunks[athlete] = header.Chunks;
        }
    }

    private bool IsCounted(double timeS) => timeS > header.Id / 1000.0 - OldestCountedS;

    private void Count(Effort effort, FinishedStep step, int chunk)
    {
        if (IsCounted(step.ContactS))
        {
            (header.StartS, header.EndS) = (Math.Min(header.StartS, step.ContactS), Math.Max(header.EndS, step.ContactS));
            effort.Add(step, chunk);
        }
    }

    private async Task RecountAsync(BufferedStore storage, Effort effort)
    {
        int athlete = effort.Entrant.Athlete.Id;
        await effort.RecountAsync(async (firstChunk, fromS) =>
        {
            List<StoredStep> unsaved = _unsaved.FindAll(step => step.Athlete == athlete);
            List<StoredStep> saved = await ReadStepsAsync(storage, header, athlete, firstChunk);
            return [.. saved.Concat(unsaved).Where(step => step.TimeS >= fromS && IsCounted(step.TimeS))];
        });
        Touch(athlete);
    }

    private sealed record Backlog(double DueS, int LateSteps = 0, bool HasFailed = false);
}
