using Wearable.Pod.Log;
using Wearable.Pod.Models;
using Wearable.Pod.Ports;
using Wearable.Pod.Power;
using Wearable.Pod.Sensors;
using Wearable.Pod.Serving;
using Wearable.Pod.Settings;

namespace Wearable.Pod;

/// <summary>The pod from start to sleep, on one thread: read the sensor, estimate, serve the client, look after itself.</summary>
internal sealed class PodProgram
{
    public readonly StepLog Log;

    private const int ChoresMicroseconds = 1_000_000;

    private readonly PodPorts _ports;
    private readonly Sampler _sampler;
    private readonly StepPipeline _pipeline;
    private readonly Server _server;
    private readonly WatchFeed _watch;
    private readonly Battery _battery;
    private readonly SleepTimer _sleep;
    private readonly StatusLed _led;
    private long _choresDueMicroseconds;

    public PodProgram(PodPorts ports)
    {
        _ports = ports;
        var store = new SettingsStore(ports.Storage);
        ports.Radio.Start(store.NameUtf8, WatchFeed.Location(store.Settings.Site));
        Log = new StepLog(ports.Storage, ports.Board.LogBytes(), ports.Board.WokeFromSleep(), ports.Board.RandomNumber());
        _sampler = new Sampler(ports);
        _pipeline = new StepPipeline(store, new ModelStore(ports.Storage), _sampler, Log);
        _pipeline.Reload();
        _server = new Server(ports, store, _sampler, _pipeline, Log);
        _watch = new WatchFeed(ports.Radio, store, _pipeline);
        _battery = new Battery(ports.Board, ports.Radio);
        _battery.Measure();
        _sleep = new SleepTimer(ports.Clock.Microseconds(), ports.Board.WokeByTimer());
        _led = new StatusLed(ports.Board);
    }

    /// <summary>One batch of work. Returns false once the pod has gone to sleep.</summary>
    public bool Tick(long nowMicroseconds)
    {
        int newFrames = _sampler.Poll();
        if (newFrames > 0)
        {
            _pipeline.Process(newFrames);
            _sleep.Watch(nowMicroseconds, _sampler.Frames);
        }

        bool pressed = _ports.Board.TakeButtonPress();
        _server.Access.Update(nowMicroseconds, pressed);
        if (pressed)
        {
            _sleep.Postpone(nowMicroseconds);
            _led.Pattern = StatusLed.Unlocked;
        }

        _server.Serve(nowMicroseconds, newFrames, _battery.Percent);
        _led.Tick();
        return nowMicroseconds < _choresDueMicroseconds || DoChores(nowMicroseconds);
    }

    private bool DoChores(long nowMicroseconds)
    {
        _choresDueMicroseconds = nowMicroseconds + ChoresMicroseconds;
        _watch.Send(nowMicroseconds);
        _battery.Measure();
        _led.Pattern = _server.Access.IsUnlocked ? StatusLed.Unlocked
            : _pipeline.RejectedUploadedModel || _sampler.IsFaulty ? StatusLed.Fault
            : _battery.IsLow ? StatusLed.LowBattery
            : _server.IsConnected ? StatusLed.Connected : StatusLed.Waiting;
        if (!_battery.IsEmpty && !_sleep.IsDue(nowMicroseconds, _server.IsConnected))
        {
            return true;
        }

        // With an empty battery only the button wakes the pod, or each jolt would drain the cell further.
        _ports.Board.SetLed(false);
        Log.Close();
        bool shouldWake = !_battery.SeemsEmpty, isArmed = _sampler.Stop(shouldWake);
        _ports.Board.DeepSleep(isArmed, shouldWake && !isArmed ? SleepTimer.RetrySeconds : 0);
        return false;
    }
}
