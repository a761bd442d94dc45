using System.Text;
using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Export;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Pods;
using Wearable.Steps;
using Wearable.VirtualSquad;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>The coach's roster and a workout under way are loaded, shown, added to, saved and exported.</summary>
internal sealed class CoachStoreTarget() : FuzzTarget("coach-store")
{
    public const double StartS = 1_800_000_000;
    private const double StoredS = 7;

    private readonly List<FinishedStep> _later = [];

    public override int QuickInputs => 100;

    /// <summary>Reads all that the page reads of a squad, saves it, and exports it.</summary>
    public static async Task UseAsync(Squad squad, double nowS)
    {
        var wording = new Wording(usesMiles: false);
        _ = squad.Pods.ConvertAll(pod =>
            (pod.Behind, pod.Lost, pod.HasLockedSteps, pod.Known.Name.Length, Wording.Of(pod.Known.Site)));
        _ = squad.Roster.Athletes.ConvertAll(athlete => (athlete.Name.Length, squad.PodsOf(athlete.Id)));
        await squad.SaveAsync();
        foreach (WorkoutHeader header in await squad.History.ListAsync())
        {
            _ = (DateTime.UnixEpoch.AddSeconds(header.StartS), DateTime.UnixEpoch.AddSeconds(header.EndS));
            Workout? workout = await squad.History.OpenAsync(header.Id);
            foreach (Effort effort in header.Entrants.Select(entrant => workout?[entrant.Athlete.Id]).OfType<Effort>())
            {
                _ = (effort.Trend().Whole, effort.DriftsAt(nowS).ConvertAll(Wording.Of), effort.Watch.Progress);
                Totals lap = effort.Trend().Lap(0);
                _ = Array.ConvertAll(Gauge.All, gauge => wording.Value(gauge, effort.Recent[gauge] + lap[gauge]));
                _ = (StanceCurve.Of(effort.Recent.Left), effort.Watch.CurveLike(effort.Recent.Left, Core.Side.Left));
            }

            await StepsExport.WriteAsync(squad.Storage, squad.Tables.Fusion, header, header.Entrants).CountAsync();
        }
    }

    public override IEnumerable<Input> Seeds()
    {
        var store = new MemoryStore();
        var squad = new Squad(store);
        Athlete athlete = squad.AddAthlete("Simulated 1");
        (athlete.MassKg, athlete.HeightM) = (70, 1.8);
        foreach (Site site in (Site[])[Site.Sacrum, Site.LeftShank])
        {
            var session = squad.Recognize($"{site}", $"{site}");
            session.Known.AthleteId = athlete.Id;
            session.Open(new VirtualLink(
                new VirtualPod(SensorKind.Mpu9250, Samples.Motion(site)).Provision(new PodSettings { Site = site }), StartS));
        }

        RunUntil(0, StoredS - 1);
        squad.Workout!.EndLap(athlete.Id, StartS + StoredS - 1);
        squad.Workout.Touch(athlete.Id);
        RunUntil(StoredS - 1, StoredS);
        var seed = new Input(store.Entries.ToDictionary(entry => $"{entry.Key.Shelf}/{entry.Key.Name}", entry => entry.Value));
        RunUntil(StoredS, StoredS + 2);
        _later.AddRange(store.Entries.Where(entry => entry.Key.Shelf == StoreKey.Steps && !seed.ContainsValue(entry.Value))
            .SelectMany(entry => StepChunk.Read(entry.Value, _ => true)).Select(stored => stored.Step));
        return [seed];

        void RunUntil(double fromS, double toS)
        {
            for (double timeS = fromS + 0.125; timeS <= toS; timeS += 0.125)
            {
                squad.Tick(StartS + timeS);
                (timeS % 2 == 0 || timeS == toS ? squad.SaveAsync() : Task.CompletedTask).GetAwaiter().GetResult();
            }
        }
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => bytes[0] == '{' && random.Next(8) > 0
        ? Encoding.UTF8.GetBytes(TextMutations.OfJson(Encoding.UTF8.GetString(bytes), random))
        : Mutations.OfBytes(bytes, random, headBytes: 40);

    public override bool Accepts(Input input, string folder)
    {
        var store = new MemoryStore();
        input.ToList().ForEach(entry => store.Entries[new(entry.Key.Split('/')[0], entry.Key.Split('/', 2)[1])] = entry.Value);
        var squad = new Squad(store);
        squad.LoadAsync(StartS + StoredS).GetAwaiter().GetResult();
        foreach (KnownPod pod in squad.Roster.Pods.Where(pod => pod.AthleteId is not null))
        {
            _later.FindAll(step => step.Site == pod.Site)
                .ForEach(step => squad.Workout?.Add(squad.FindAthlete(pod.AthleteId)!, step));
        }

        try
        {
            UseAsync(squad, StartS + StoredS).GetAwaiter().GetResult();
            return squad.Storage.Problem is null && squad.ResumeProblem is null;
        }
        catch (StorageException)
        {
            // The history and the export show its message.
            return false;
        }
    }
}
