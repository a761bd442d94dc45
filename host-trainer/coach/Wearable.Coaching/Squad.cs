using System.Text.Json;
using Wearable.Coaching.Pods;
using Wearable.Coaching.Storage;
using Wearable.Link;
using Wearable.Steps;

namespace Wearable.Coaching;

/// <summary>The athletes, their pods and the workout under way. It needs no browser: only a store, links and the time.</summary>
internal sealed class Squad
{
    private const double SaveEveryS = 1, RetryEveryS = 5;

    // A workout that nobody finished is over after this long without a step.
    private const double AbandonedS = 3 * 3600;

    private Task _saving = Task.CompletedTask, _recounting = Task.CompletedTask;
    private double _nowS, _saveDueS;
    private bool _hasChanged;

    public Squad(IStore store)
    {
        Storage = new BufferedStore(store);
        Tables = new FusionTables(Storage);
        History = new History(Storage, Tables);
    }

    public BufferedStore Storage { get; }

    public FusionTables Tables { get; }

    public History History { get; }

    public Roster Roster { get; private set; } = new();

    public List<PodSession> Pods { get; } = [];

    /// <summary>Null until the first step, which begins it.</summary>
    public Workout? Workout { get; private set; }

    /// <summary>Why the workout that was under way could not be taken up again, if so.</summary>
    public string? ResumeProblem { get; private set; }

    public async Task LoadAsync(double nowS)
    {
        try
        {
            _nowS = nowS;
            byte[]? json = await Storage.GetAsync(StoreKey.Roster);
            Roster = json is not null ? Document.Read(json, Documents.Default.Roster) : Roster;
            await Tables.LoadAsync();
            if (await History.ListAsync(most: 1) is [{ IsFinished: false } header])
            {
                await ResumeAsync(header);
            }
        }
        catch (StorageException failure)
        {
            Storage.Seal(failure.Message);
        }

        // Virtual pods lived in the page that was closed.
        Roster.Pods.RemoveAll(pod => pod.IsVirtual);
        Roster.Athletes.RemoveAll(athlete => athlete.Origin != Origin.Worn && Workout?[athlete.Id] is null);
        Roster.Pods.ForEach(pod => pod.AthleteId = FindAthlete(pod.AthleteId)?.Id);
        Pods.AddRange(Roster.Pods.Select(known => new PodSession(known, Take)));
        if (nowS > Workout?.Header.EndS + AbandonedS)
        {
            await FinishAsync();
        }
    }

    public Athlete? FindAthlete(int? id) => Roster.Athletes.Find(athlete => athlete.Id == id);

    public List<PodSession> PodsOf(int athlete) => Pods.FindAll(pod => pod.Known.AthleteId == athlete);

    public Athlete AddAthlete(string name, Origin origin = Origin.Worn)
    {
        Roster.Athletes.Add(new Athlete { Id = ++Roster.LastId, Name = name, Origin = origin });
        Touch();
        return Roster.Athletes[^1];
    }

    /// <summary>Their workouts stay in the history.</summary>
    public void Remove(Athlete athlete)
    {
        PodsOf(athlete.Id).ForEach(pod => pod.Known.AthleteId = null);
        Pods.FindAll(pod => pod.Known is { IsVirtual: true, AthleteId: null }).ForEach(Forget);
        Roster.Athletes.Remove(athlete);
        Touch();
    }

    public PodSession AddPod(KnownPod known)
    {
        Roster.Pods.Add(known);
        Pods.Add(new PodSession(known, Take));
        Touch();
        return Pods[^1];
    }

    /// <summary>The pod that the coach has chosen: a known one if it can be told which, or else a new one.</summary>
    public PodSession Recognize(string deviceId, string name)
    {
        // A browser may give a pod another id after a restart. A name will do, unless several pods bear it.
        bool isOwnName = name != System.Text.Encoding.UTF8.GetString(Pod.Settings.PodName.Default());
        List<PodSession> namesakes = Pods.FindAll(pod => pod.Known.Name == name || pod.Known.StoredName == name);
        PodSession pod = Pods.Find(pod => pod.Known.DeviceId == deviceId)
            ?? (isOwnName && namesakes is [{ Link: null } namesake] ? namesake : null)
            ?? AddPod(new KnownPod { Id = ++Roster.LastId });
        pod.Known.StoredName = name == pod.Known.Name ? pod.Known.StoredName : null;
        (pod.Known.DeviceId, pod.Known.Name) = (deviceId, name);
        Touch();
        return pod;
    }

    /// <summary>Sends a model to a pod, and keeps the part of it that runs here.</summary>
    public void Upload(PodSession pod, byte[] table)
    {
        Tables.Keep(table);
        pod.Changes.Upload(table);
    }

    public void Forget(PodSession pod)
    {
        pod.Close();
        Pods.Remove(pod);
        Roster.Pods.Remove(pod.Known);
        Touch();
    }

    /// <summary>Has the roster saved soon. Call it after changing an athlete or a pod.</summary>
    public void Touch() => (_hasChanged, _saveDueS) = (true, 0);

    public void Tick(double nowS)
    {
        _nowS = nowS;
        foreach (PodSession pod in Pods)
        {
            if (pod.Link is IClockedLink link)
            {
                link.RunUntil(nowS);
            }
            else
            {
                pod.Tick(nowS);
            }
        }
    }

    /// <summary>Call it often, but not within <see cref="Tick"/>.</summary>
    public Task SaveIfDueAsync()
    {
        if (_saving.IsCompleted && (_nowS >= _saveDueS || _nowS < _saveDueS - RetryEveryS))
        {
            _saveDueS = _nowS + (Storage.Problem is null ? SaveEveryS : RetryEveryS);
            _saving = SaveAsync();
            if (Workout is null || !_recounting.IsCompleted)
            {
                return _saving;
            }

            // A recount can take long, and must not hold up the next save.
            _recounting = Workout.RecountIfDueAsync(Storage, _nowS);
            return Task.WhenAll(_saving, _recounting);
        }

        return Task.CompletedTask;
    }

    /// <summary>Stores the steps with each pod's bookmark, and only then lets the pods give those steps up.</summary>
    public async Task SaveAsync()
    {
        (PodSession Pod, LogBookmark? Bookmark)[] read =
            [.. Pods.Select(pod => (pod, pod.Known.Bookmark = pod.Client.Bookmark()))];
        if ((Workout?.Save(Storage) ?? false) | _hasChanged)
        {
            Storage.Put(StoreKey.Roster, JsonSerializer.SerializeToUtf8Bytes(Roster, Documents.Default.Roster));
            _hasChanged = false;
        }

        if (await Storage.FlushAsync())
        {
            Array.ForEach(Array.FindAll(read, each => each.Bookmark is not null), each => each.Pod.Client.Keep(each.Bookmark!));
        }
    }

    /// <summary>Ends the workout and lets the pods go, or the walk home would begin the next.</summary>
    public Task FinishAsync()
    {
        Pods.ForEach(pod => pod.Close());
        Roster.Athletes.FindAll(athlete => athlete.Origin == Origin.Recording).ForEach(Remove);
        Workout?.Finish();
        Task saving = SaveAsync();
        Workout = null;
        return saving;
    }

    // The next workout has other keys, so one that cannot be read need not stop the saving, nor its own deletion.
    private async Task ResumeAsync(WorkoutHeader header)
    {
        try
        {
            Workout = await Workout.OpenAsync(Storage, Tables, header);
            header.Entrants.ForEach(entrant => entrant.Athlete = FindAthlete(entrant.Athlete.Id) ?? entrant.Athlete);
        }
        catch (StorageException failure)
        {
            ResumeProblem = $"The last workout cannot go on, so the next step begins a new one. {failure.Message}";
        }
    }

    private void Take(PodSession pod, FinishedStep step)
    {
        if (Workout is null)
        {
            // A later version may ship other models, and this workout's steps will still need these.
            Tables.Keep(StepFusion.Shipped);
            Workout = Workout.Begin(_nowS, Tables);
        }

        Workout.Add(FindAthlete(pod.Known.AthleteId)!, step);
    }
}
