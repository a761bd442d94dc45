using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Log;

/// <summary>
/// What a pod must remember for its step numbers to mean something after a crash. Numbers are reserved ahead in flash,
/// so none is ever used twice, and every step that a crash takes lies in a range that is known to be lost.
/// </summary>
internal sealed class Journal
{
    /// <summary>Ten years of running fit in 30 bits. A number that turned negative would crash every start.</summary>
    public const int LargestSequence = 0x3FFFFFFF;

    /// <summary>Changes whenever the pod's clock may have started over.</summary>
    public int ClockEpoch;

    /// <summary>16 random bits, new when numbers may be used again: the journal was gone, or could not be written.</summary>
    public int Identity = -1;

    /// <summary>The number of the first step since this start.</summary>
    public int FirstSequence;

    /// <summary>Whether the pod last stopped without saving.</summary>
    public bool Crashed;

    /// <summary>Over the pod's life: unacknowledged steps pushed out by newer ones, or lost with their file.</summary>
    public int OverflowedSteps;

    /// <summary>Over the pod's life, at most: each crash also counts the reserved numbers that were never used.</summary>
    public int CrashedSteps;

    /// <summary>Over the pod's life: unhandled errors.</summary>
    public int Errors;

    public bool WriteFailed;

    // One small write about every 35 s of running. It comes early, so that one which fails can be tried again at leisure.
    private const int ReservedSteps = 128, RenewedAfterSteps = 96, RetriedAfterSteps = 16;
    private const int FormatVersion = 1, Length = 26, At = TwinRecord.Start;

    private readonly TwinRecord _record;
    private int _dueSequence, _wantedEnd, _firstUnsafe;

    public Journal(IStorage storage, StepArchive archive, bool clockRanOn, int randomNumber)
    {
        _record = new TwinRecord(storage, "journal", 64);
        bool isFound = _record.FoundLength >= Length && _record.Buffer[At] == FormatVersion;
        if (isFound)
        {
            Load(archive, clockRanOn);
        }

        bool isBehind = archive.End > FirstSequence;
        if (isBehind)
        {
            Follow(archive);
        }

        int stored = Identity, fresh = (randomNumber & 0xFFFF) == stored ? stored ^ 1 : randomNumber & 0xFFFF;
        Identity = isFound && !isBehind && !_record.WasUnreadable ? stored : fresh;
        Write(false, FirstSequence, FirstSequence);
        Identity = WriteFailed ? fresh : Identity;
    }

    /// <summary>Call before a step takes a number.</summary>
    public void Reserve(int sequence, int firstUnsafe)
    {
        if (sequence >= _dueSequence)
        {
            Write(false, sequence + ReservedSteps, firstUnsafe);
            _dueSequence = sequence + (WriteFailed ? RetriedAfterSteps : RenewedAfterSteps);
        }
    }

    /// <summary>Call before deleting saved steps, so that a cut in power cannot hide it. False if they must stay.</summary>
    public bool CountOverflow(int steps)
    {
        OverflowedSteps += steps;
        Write(false, _wantedEnd, _firstUnsafe);
        OverflowedSteps -= WriteFailed ? steps : 0;
        return !WriteFailed;
    }

    /// <summary>Call once every step has been saved or counted as lost.</summary>
    public void Close(int nextSequence) => Write(true, nextSequence, nextSequence);

    private void Load(StepArchive archive, bool clockRanOn)
    {
        byte[] bytes = _record.Buffer;
        Crashed = bytes[At + 1] == 0;
        ClockEpoch = (Bytes.UInt16(bytes, At + 2) + (clockRanOn && !Crashed ? 0 : 1)) & 0xFFFF;
        FirstSequence = Bytes.Int32(bytes, At + 4) & LargestSequence;
        int firstUnsafe = Bytes.Int32(bytes, At + 8);
        int savedAfterAll = archive.Runs.StepsFrom(firstUnsafe) - archive.Runs.StepsFrom(FirstSequence);
        OverflowedSteps = Bytes.Int32(bytes, At + 12);
        CrashedSteps = Bytes.Int32(bytes, At + 16) + FirstSequence - firstUnsafe - savedAfterAll;
        Errors = Bytes.Int32(bytes, At + 20);
        Identity = Bytes.UInt16(bytes, At + 24);
    }

    // The journal is lost or stale, but the saved steps are not. New ones take later numbers, and an epoch of their own.
    private void Follow(StepArchive archive)
    {
        FirstSequence = archive.End;
        byte[] record = new byte[StepCoding.LoggedLength];
        int savedEpoch = archive.Read(FirstSequence - 1, record) ? Bytes.UInt16(record, StepCoding.EpochAt) : 0;
        ClockEpoch = ((savedEpoch > ClockEpoch ? savedEpoch : ClockEpoch) + 1) & 0xFFFF;
    }

    private void Write(bool closed, int reservedEnd, int firstUnsafe)
    {
        byte[] bytes = _record.Buffer;
        bytes[At] = FormatVersion;
        bytes[At + 1] = (byte)(closed ? 1 : 0);
        Bytes.Put16(bytes, At + 2, ClockEpoch);
        Bytes.Put32(bytes, At + 4, reservedEnd);
        Bytes.Put32(bytes, At + 8, firstUnsafe);
        Bytes.Put32(bytes, At + 12, OverflowedSteps);
        Bytes.Put32(bytes, At + 16, CrashedSteps);
        Bytes.Put32(bytes, At + 20, Errors);
        Bytes.Put16(bytes, At + 24, Identity);
        _wantedEnd = reservedEnd;
        _firstUnsafe = firstUnsafe;
        WriteFailed = !_record.Write(Length);
    }
}
