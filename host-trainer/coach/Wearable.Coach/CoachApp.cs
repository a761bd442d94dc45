using System.Diagnostics;
using System.Runtime.InteropServices.JavaScript;
using Wearable.Coach.Browser;
using Wearable.Coaching;
using Wearable.Coaching.Pods;
using Wearable.VirtualSquad;

namespace Wearable.Coach;

/// <summary>Ties the squad to the browser, and beats the time for the views.</summary>
internal sealed class CoachApp
{
    private const double HurryStepS = 0.25, HurryMilliseconds = 120;

    private readonly BluetoothRadio _radio = new();
    private DemoSquad? _demo;
    private bool _isTicking;

    /// <summary>Raised about twenty times a second, after the new packets have been taken.</summary>
    public event Action? Ticked;

    public Squad Squad { get; } = new(new BrowserStore());

    public bool IsDemo { get; } = Shell.IsDemo();

    /// <summary>In Unix seconds. The demo's lags until it has caught up with the present.</summary>
    public double NowS { get; private set; }

    public bool IsHurrying { get; private set; }

    /// <summary>The address after the #, such as "athlete-3". Blazor would take a slash in it for a folder.</summary>
    public string Route { get; private set; } = "";

    public Wording Words { get; set; } = new(usesMiles: Shell.Preference("units") == "miles");

    /// <summary>As bluetooth.js names it. Empty if there is none.</summary>
    public string Obstacle { get; private set; } = "";

    public bool HasBluetooth => Obstacle is "" or "off";

    /// <summary>Why the last thing that the coach tried has failed. It stays until dismissed, or the view changes.</summary>
    public string? Failure { get; set; }

    public static async Task<CoachApp> StartAsync()
    {
        var app = new CoachApp { Obstacle = await BluetoothRadio.ObstacleAsync(), Route = Shell.Route().TrimStart('#') };
        await BrowserStore.ClaimAsync(app.IsDemo ? "wearable-coach-demo" : "wearable-coach", afresh: app.IsDemo);
        app.NowS = Shell.NowS() - (app.IsDemo ? DemoSquad.HeadStartS : 0);
        await app.Squad.LoadAsync(app.NowS);
        app.Failure = app.Squad.ResumeProblem;
        (app._demo, app.IsHurrying) = app.IsDemo ? (new DemoSquad(app.Squad, app.NowS), true) : (null, false);
        foreach (PodSession pod in app.Squad.Pods.FindAll(pod => !pod.Known.IsVirtual))
        {
            if (app.Squad.Workout is not null && await BluetoothRadio.RemembersAsync(pod.Known.DeviceId))
            {
                pod.Open(app._radio.LinkTo(pod.Known.DeviceId));
            }
        }

        Shell.Start(app.Tick, () => Watch(app.Squad.SaveAsync()));
        return app;
    }

    /// <summary>Shows the chooser, and then the pod's own view if it has no athlete yet.</summary>
    public async Task ChoosePodAsync()
    {
        try
        {
            Failure = null;
            if (await BluetoothRadio.ChooseAsync() is (string id, string name))
            {
                BrowserStore.Persist();
                PodSession pod = Squad.Recognize(id, name);
                if (pod.State == LinkState.Off)
                {
                    pod.Open(_radio.LinkTo(id));
                }

                if (pod.Known.AthleteId is null)
                {
                    Shell.Go($"pod-{pod.Known.Id}");
                }
            }
        }
        catch (JSException failure)
        {
            Failure = $"The browser could not look for pods ({failure.Message.Split('\n')[0].TrimEnd('.')}). "
                + "Switch Bluetooth on, and allow the browser to use it.";
        }

        Obstacle = await BluetoothRadio.ObstacleAsync();
    }

    /// <summary>Without the chooser, if the browser still knows the pod.</summary>
    public async Task ConnectAsync(PodSession pod)
    {
        if (pod.Link is not null || await BluetoothRadio.RemembersAsync(pod.Known.DeviceId))
        {
            pod.Open(pod.Link ?? _radio.LinkTo(pod.Known.DeviceId));
        }
        else
        {
            await ChoosePodAsync();
        }
    }

    // Nothing awaits these tasks, and an error in one must not vanish.
    private static async void Watch(Task task) => await task;

    private void Tick(double nowS)
    {
        // A write can make the radio call back at once.
        if (_isTicking)
        {
            return;
        }

        try
        {
            _isTicking = true;
            _radio.Deliver();
            Advance(nowS);
            Watch(Squad.SaveIfDueAsync());
            Shell.Guard(
                awake: Squad.Pods.Exists(pod => pod.State != LinkState.Off),
                unsaved: Squad.Pods.Exists(pod => pod.Recorder is { Count: > 0 })
                    || (Squad.Storage.Problem is not null && Squad.Workout is not null));
            string route = Shell.Route().TrimStart('#');
            (Route, Failure) = (route, route == Route ? Failure : null);
            Ticked?.Invoke();
        }
        finally
        {
            _isTicking = false;
        }
    }

    private void Advance(double nowS)
    {
        long began = Stopwatch.GetTimestamp();
        do
        {
            NowS = IsHurrying ? Math.Min(nowS, NowS + HurryStepS) : nowS;
            IsHurrying = NowS < nowS;
            _demo?.Tick(NowS);
            Squad.Tick(NowS);
        }
        while (IsHurrying && Stopwatch.GetElapsedTime(began).TotalMilliseconds < HurryMilliseconds);
    }
}
