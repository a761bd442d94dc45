using Wearable.Pod.Diagnostics;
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
    public readonly StatusReport Report;

    private const int ChoresMicroseconds = 1_000_000;

    // The libraries make about 18 kB of garbage a second. Left to itself, the interpreter would gather megabytes of it, and
    // could then take longer to sweep them than the sensor's FIFO lasts.
    private const int ChoresForEachCollection = 5;

    private readonly PodPorts _ports;
    private readonly Supply _supply;
    private readonly Sampler _sampler;
    private readonly StepPipeline _pipeline;
    private readonly Server _server;
    private readonly Battery _battery;
    private readonly SleepTimer _sleep;
    private readonly StatusLed _led;
    private long _choresDueMicroseconds;
    private int _chores;

    public PodProgram(PodPorts ports, Supply supply)
    {
        _ports = ports;
        _supply = supply;
        IBoard board = ports.Board;
        var store = new SettingsStore(ports.Storage);
        Log = new StepLog(ports.Storage, StepLog.Allowance(board.CollectGarbage()), board.WokeFromSleep(), board.RandomNumber());
        _sampler = new Sampler(ports);
        _pipeline = new StepPipeline(store, new ModelStore(ports.Storage), _sampler, Log);
        _pipeline.Reload();
        _battery = new Battery(supply);
        _battery.Measure();
        _server = new Server(ports, store, _sampler, _pipeline, Log);
        _sleep = new SleepTimer(ports.Clock.Microseconds(), board.WokeByTimer());
        _led = new StatusLed(supply);
        Report = new StatusReport(ports, store, _sampler, _pipeline, Log, _battery);
    }

    /// <summary>One batch of work. Returns false once the pod has gone to sleep.</summary>
    public bool Tick(long nowMicroseconds)
    {
        bool areChoresDue = nowMicroseconds >= _choresDueMicroseconds;
        if (areChoresDue)
        {
            _server.KeepAdvertising(nowMicroseconds);
        }

        int newFrames = _sampler.Poll();
        if (newFrames > 0)
        {
            _pipeline.Process(newFrames);
            _sleep.Watch(nowMicroseconds, _sampler.Frames);
            Report.Watch(nowMicroseconds);
        }

        bool pressed = _ports.Board.TakeButtonPress();
        _server.Access.Update(nowMicroseconds, pressed);
        if (pressed)
        {
            _sleep.Postpone(nowMicroseconds);
            _server.Advertiser.Hurry();
            _led.Pattern = StatusLed.Unlocked;
        }

        _server.Serve(nowMicroseconds, newFrames, _battery.Percent);
        _led.Tick();
        if (!areChoresDue)
        {
            return true;
        }

        DoChores(nowMicroseconds);
        bool staysAwake = !_battery.IsEmpty && !_sleep.IsDue(nowMicroseconds, _server.IsConnected);
        if (!staysAwake)
        {
            FallAsleep();
        }

        return staysAwake;
    }

    private void DoChores(long nowMicroseconds)
    {
        _choresDueMicroseconds = nowMicroseconds + ChoresMicroseconds;
        _battery.Measure();
        _server.DoChores(nowMicroseconds, _battery.Percent);
        _led.Pattern = _server.Access.IsUnlocked ? StatusLed.Unlocked
            : _pipeline.RejectedUploadedModel || _sampler.IsFaulty ? StatusLed.Fault
            : _battery.IsLow ? StatusLed.LowBattery
            : _server.IsConnected ? StatusLed.Connected : StatusLed.Waiting;

        // Collecting and saving both hold up the pod, so they never share a tick.
        _chores++;
        if (_chores % ChoresForEachCollection == 0)
        {
            Report.EndInterval(nowMicroseconds, _ports.Board.CollectGarbage());
        }
        else if (_battery.MayFailSoon)
        {
            Log.Saver.SavePiece();
        }
    }

    private void FallAsleep()
    {
        _supply.SetLed(false);
        Log.Close();

        // With an empty battery only the button wakes the pod, or each jolt would drain the cell further.
        bool shouldWake = !_battery.SeemsEmpty;
        bool isArmed = _sampler.Stop(shouldWake) && _supply.ArmWaking();
        _ports.Console.WriteLine(
            isArmed ? "Sleeping until the pod is moved or its button is pressed."
            : shouldWake ? "Sleeping for a minute, since the sensor cannot be set to wake the pod."
            : "The battery is empty. Sleeping until the button is pressed.");
        _ports.Board.DeepSleep(isArmed, shouldWake && !isArmed ? SleepTimer.RetrySeconds : 0);
    }
}
