using Wearable.Pod.Log;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Serving;

/// <summary>One tick's talk with the client, most urgent first: answers, new steps, status, raw samples, old steps.</summary>
internal sealed class Server
{
    public readonly Access Access = new();
    public readonly Advertiser Advertiser;
    public bool IsConnected;

    private const int StatusMicroseconds = 1_000_000, HealthMicroseconds = 5_000_000;

    private readonly IRadio _radio;
    private readonly Inbox _inbox = new();
    private readonly Sampler _sampler;
    private readonly StepPipeline _pipeline;
    private readonly StepLog _log;
    private readonly Outbox _outbox;
    private readonly StepSender _steps;
    private readonly StatusSender _status;
    private readonly CommandHandler _commands;
    private readonly WatchFeed _watch;
    private int _connection;
    private long _statusDueMicroseconds, _healthDueMicroseconds;

    public Server(PodPorts ports, SettingsStore store, Sampler sampler, StepPipeline pipeline, StepLog log)
    {
        _radio = ports.Radio;
        _sampler = sampler;
        _pipeline = pipeline;
        _log = log;
        _outbox = new Outbox(ports.Radio);
        _steps = new StepSender(log, _outbox, Access);
        _status = new StatusSender(log, sampler, _outbox);
        _commands = new CommandHandler(ports, _inbox.Commands, store, pipeline, log, _steps, _outbox, Access);
        _watch = new WatchFeed(ports.Radio, _outbox, store, pipeline);
        Advertiser = new Advertiser(ports.Radio);
        Advertiser.Start(store, _inbox, ports.Clock.Microseconds());
    }

    public void Serve(long nowMicroseconds, int newFrames, int batteryPercent)
    {
        int connection = _inbox.Connection;
        if (connection != _connection)
        {
            Greet(connection);
        }

        if (connection == 0)
        {
            return;
        }

        Outbox outbox = _outbox;
        outbox.StartTick(_radio.IsSubscribed(Characteristic.Data));
        _commands.HandleWaiting();
        outbox.SendPosted();

        // The status waits for the new steps, or the client would ask for ones that are already on their way.
        if (_steps.SendLive() && nowMicroseconds >= _statusDueMicroseconds && _status.SendStatus(State(), batteryPercent))
        {
            _statusDueMicroseconds = nowMicroseconds + StatusMicroseconds;
            if (nowMicroseconds >= _healthDueMicroseconds && _status.SendHealth())
            {
                _healthDueMicroseconds = nowMicroseconds + HealthMicroseconds;
            }
        }

        if (_commands.SendsRawSamples && newFrames > 0)
        {
            RawSender.Send(_sampler, newFrames, outbox);
        }

        _steps.SendFetched();
    }

    /// <summary>Call once a second.</summary>
    public void DoChores(long nowMicroseconds, int batteryPercent)
    {
        _watch.AnswerControlPoint(_inbox.ControlPoint);
        _watch.SendMeasurement(nowMicroseconds);
        _watch.SetBattery(batteryPercent);
    }

    /// <summary>Call first in a tick, when the radio's thread has just told of any client that has come.</summary>
    public void KeepAdvertising(long nowMicroseconds) => Advertiser.Renew(nowMicroseconds, _inbox.Connection != 0);

    private void Greet(int connection)
    {
        if (IsConnected)
        {
            Access.Lock();
        }

        _connection = connection;
        IsConnected = connection != 0;
        _statusDueMicroseconds = _healthDueMicroseconds = 0;
        _outbox.Clear();
        _steps.Restart();
        _commands.Restart();
    }

    private PodState State() =>
        (Access.IsUnlocked ? PodState.Unlocked : 0)
        | (Access.IsArchiveOpen ? PodState.ArchiveOpen : 0)
        | (_steps.IsFetching ? PodState.Fetching : 0)
        | (_sampler.IsFaulty ? PodState.SensorFault : 0)
        | (_pipeline.RejectedUploadedModel ? PodState.ModelRejected : 0)
        | (_log.Journal.WriteFailed ? PodState.StorageFault : 0)
        | (_log.Journal.Crashed ? PodState.Crashed : 0);
}
