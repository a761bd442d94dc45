using System.Text.Json;
using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Export;
using Wearable.Coaching.Pods;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Athletes;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;
using Wearable.VirtualSquad;

namespace Wearable.Tests.Support;

/// <summary>The coach's squad without a browser, on pods that outlive its page.</summary>
internal sealed class Track
{
    public static readonly Site[] ThreeSites = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    public Track() => Squad = new Squad(Store);

    public MemoryStore Store { get; } = new();

    public Squad Squad { get; private set; }

    public double NowS { get; private set; } = 1_800_000_000;

    public List<VirtualLink> Links { get; } = [];

    public Effort Effort => Squad.Workout[Squad.Roster.Athletes[0].Id];

    public int Logged => Links.Sum(link => link.Pod.Runner.Program.Log.Next);

    public static SimulatedAthlete Body(double tiresAfterS = double.PositiveInfinity) =>
        new(SimulatedRunner.Typical, 3.3, seed: 1, tiresAfterS);

    /// <summary>With one athlete.</summary>
    public static Track Of(SimulatedAthlete body, params Site[] sites)
    {
        var track = new Track();
        int athlete = track.Squad.AddAthlete("A").Id;
        Array.ForEach(sites, site => track.Add(site, body.At(site)).Known.AthleteId = athlete);
        return track;
    }

    /// <summary>The page, opened on a database that was written out as JSON.</summary>
    public static Track Restored(string path)
    {
        var track = new Track();
        foreach ((string key, byte[] bytes) in JsonSerializer.Deserialize<Dictionary<string, byte[]>>(File.ReadAllText(path)))
        {
            track.Store.Entries[new StoreKey(key.Split(' ')[0], key.Split(' ')[1])] = bytes;
        }

        return track.Reload(closedS: 20);
    }

    public PodSession Add(Site site, Motion motion, bool isNoisy = true)
    {
        string name = $"Pod-{Links.Count}";
        VirtualPod pod = new VirtualPod(SensorKind.Mpu9250, motion, isNoisy: isNoisy)
            .Provision(new PodSettings { Site = site }, name);
        Links.Add(new VirtualLink(pod, NowS));
        PodSession session = Squad.Recognize(Guid.NewGuid().ToString(), name);
        session.Open(Links[^1]);
        return session;
    }

    public Track RunFor(double seconds, Action<double> each = null)
    {
        for (double endS = NowS + seconds; NowS < endS; NowS += 0.125)
        {
            each?.Invoke(NowS);
            Links.ForEach(link => link.RunUntil(NowS));
            Squad.Tick(NowS);
            Squad.SaveIfDueAsync().GetAwaiter().GetResult();
        }

        return this;
    }

    /// <summary>Ends the page without warning, and opens it again later. The pods have new ids by then.</summary>
    public Track Reload(double closedS = 0, bool connects = true)
    {
        Links.ForEach(link => link.Close());
        for (double endS = NowS + closedS; NowS < endS; NowS++)
        {
            Links.ForEach(link => link.RunUntil(NowS));
        }

        Squad = new Squad(Store);
        Squad.LoadAsync(NowS).GetAwaiter().GetResult();
        for (int index = 0; connects && index < Links.Count; index++)
        {
            Squad.Recognize(Guid.NewGuid().ToString(), $"Pod-{index}").Open(Links[index]);
        }

        return this;
    }

    public Track Press()
    {
        Links.ForEach(link => link.Pod.Board.IsButtonPressed = true);
        return RunFor(4);
    }

    public string Export(Workout workout = null)
    {
        Squad.SaveAsync().GetAwaiter().GetResult();
        WorkoutHeader header = (workout ?? Squad.Workout).Header;
        return string.Concat(
            StepsExport.WriteAsync(Squad.Storage, Squad.Tables.Fusion, header, header.Entrants)
                .ToBlockingEnumerable().Select(piece => piece.Text));
    }
}
