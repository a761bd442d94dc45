using Wearable.Pod.Protocol;

namespace Wearable.Link;

/// <summary>
/// The client's side of the protocol, for one pod over any number of connections. It owns no radio: give it each
/// notification, and write the commands that it offers. It fetches what it missed, so each step is told once or is lost.
/// </summary>
internal sealed class PodClient
{
    private const double ClockIntervalS = 5, UnsettledClockIntervalS = 2;

    private readonly StepAssembler _assembler = new();
    private readonly Queue<byte[]> _commands = [];
    private double _clockDueS;

    // Until a connection's first status, a step could be from another log. It is fetched afterwards.
    private bool _knowsLog;
    private (int Identity, int FirstSinceStart) _log;
    private StepLedger? _kept;

    /// <summary>Each new step once, and every other packet but the parts of steps.</summary>
    public event Action<Packet>? Received;

    public Status? Status { get; private set; }

    /// <summary>Null until the first status, and new whenever the pod begins another log.</summary>
    public StepLedger? Ledger { get; private set; }

    public ClockAligner Clock { get; } = new();

    public ModelUploader? Upload { get; set; }

    /// <summary>While false, steps are left on the pod. They are fetched once it is true again.</summary>
    public bool TakesSteps { get; set; } = true;

    /// <summary>If set, only what was passed to <see cref="Keep"/> is acknowledged, so the pod saves the rest.</summary>
    public bool WaitsUntilKept { get; init; }

    /// <summary>If set, each connection begins by asking for embeddings.</summary>
    public bool WantsEmbeddings { get; init; }

    /// <summary>Until the pod has answered that, its steps are left on it, or they would come without.</summary>
    public bool AwaitsEmbeddings { get; private set; }

    public LogBookmark? Bookmark() =>
        Ledger is null ? null : new LogBookmark(_log.Identity, _log.FirstSinceStart, Ledger.Next, [.. Ledger.Wanted]);

    /// <summary>Goes on from where an earlier client stopped.</summary>
    public void Resume(LogBookmark bookmark)
    {
        (Ledger, _log) = (new StepLedger(bookmark), (bookmark.LogIdentity, bookmark.FirstSinceStart));
        Keep(bookmark);
    }

    /// <summary>Says that the steps up to a bookmark are safely stored.</summary>
    public void Keep(LogBookmark bookmark)
    {
        if (bookmark.LogIdentity == _log.Identity && bookmark.Next <= Ledger?.Next)
        {
            _kept = new StepLedger(bookmark);
        }
    }

    public void OnConnected()
    {
        _assembler.Clear();
        _commands.Clear();
        _commands.Enqueue(Commands.Describe());
        AwaitsEmbeddings = WantsEmbeddings;
        AskForEmbeddings();
        _clockDueS = 0;
        _knowsLog = false;
        Clock.OnConnected();
        Upload?.Restart();
    }

    public void Send(byte[] command) => _commands.Enqueue(command);

    /// <summary>The command to write now, if any.</summary>
    public byte[]? NextCommand(double nowS)
    {
        if (nowS >= _clockDueS)
        {
            _clockDueS = nowS + (Clock.IsSettled ? ClockIntervalS : UnsettledClockIntervalS);
            return Clock.Ask(nowS);
        }

        return _commands.TryDequeue(out byte[]? command) ? command : Upload?.NextCommand(nowS);
    }

    public void OnNotification(byte[] bytes, double nowS)
    {
        Packet? packet = Packet.Parse(bytes);
        packet = packet is StepPart part ? _assembler.Take(part, nowS) : packet;
        switch (packet)
        {
            case EmbeddingPart embedding:
                _assembler.Take(embedding, nowS);
                return;
            case ReceivedStep step:
                packet = _knowsLog && TakesSteps && !AwaitsEmbeddings && Ledger!.Receive(step.Sequence) ? step : null;
                break;
            case Status status:
                Take(status);
                break;
            case ClockReply reply:
                Clock.Take(reply, nowS);
                _clockDueS = Clock.IsSettled ? _clockDueS : 0;
                break;
            case Missing { Reason: Outcome.Gone } missing:
                Ledger?.Lose(new StepRange(missing.First, missing.End));
                break;
            case Reply { Command: CommandKind.Fetch, Outcome: Outcome.Done }:
                FetchNext();
                break;
            case Reply { Command: CommandKind.SetStreams, Outcome: not Outcome.Locked }:
                AwaitsEmbeddings = false;
                break;
            case Reply reply:
                Upload?.Take(reply);
                break;
        }

        if (packet is not null)
        {
            Received?.Invoke(packet);
        }
    }

    private void Take(Status status)
    {
        // Two logs can share an identity by chance, but within one the numbers never go back.
        if (Ledger is null || status.LogIdentity != _log.Identity || status.Next < Ledger.Next
            || status.FirstSinceStart < _log.FirstSinceStart)
        {
            (Ledger, _kept) = (new StepLedger(status.Oldest), null);
            Clock.ForgetStarts();
        }

        (Status, _knowsLog, _log) = (status, true, (status.LogIdentity, status.FirstSinceStart));
        Clock.Take(status);
        AskForEmbeddings();
        Ledger.LearnOf(status.Next);
        if (status.Oldest < status.FirstSinceStart && status.State.HasFlag(PodState.ArchiveOpen))
        {
            Acknowledge(status.Oldest);
        }

        Acknowledge(status.FirstSinceStart);
        if (!status.State.HasFlag(PodState.Fetching))
        {
            FetchNext();
        }
    }

    private void AskForEmbeddings()
    {
        if (AwaitsEmbeddings)
        {
            Send(Commands.AskForEmbeddings());
        }
    }

    private void Acknowledge(int first)
    {
        if ((WaitsUntilKept ? _kept : Ledger)?.SettledUntil(first) is { } end && end > Math.Max(first, Status!.Oldest))
        {
            Send(Commands.Acknowledge(first, end));
        }
    }

    private void FetchNext()
    {
        if (Ledger is null || Status is null || !TakesSteps || AwaitsEmbeddings)
        {
            return;
        }

        // Steps in flash wait for the button. Those before them are gone, which the pod will confirm without it.
        StepRange locked = Status.State.HasFlag(PodState.ArchiveOpen) ? default : new(Status.Oldest, Status.FirstSinceStart);
        foreach (StepRange range in Ledger.Wanted)
        {
            StepRange open = locked.First >= locked.End ? range
                : range.First < locked.First ? range with { End = Math.Min(range.End, locked.First) }
                : range with { First = Math.Max(range.First, locked.End) };
            if (open.First < open.End)
            {
                Send(Commands.Fetch(open.First, open.End));
                return;
            }
        }
    }
}
