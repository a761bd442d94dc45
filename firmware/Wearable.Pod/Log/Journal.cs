using Wearable.Pod.Ports;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Log;

/// <summary>
/// What a pod must remember for its step numbers to mean something after a crash. Numbers are reserved ahead in flash,
/// so none is ever used twice, and every step that a crash takes lies in a range that is known to be lost.
/// </summary>
internal sealed class Journal
{
    /// <summary>Changes whenever the pod's clock may have started over.</summary>
    public readonly int ClockEpoch;

    /// <summary>16 random bits, new when numbers may be used again: the journal was gone, or could not be written.</summary>
    public readonly int Identity;

    /// <summary>The number of the first step since this start.</summary>
    public readonly int FirstSequence;

    /// <summary>Whether the pod last stopped without saving.</summary>
    public readonly bool Crashed;

    /// <summary>Over the pod's life: unacknowledged steps pushed out by newer ones.</summary>
    public int OverflowedSteps;

    /// <summary>Over the pod's life, at most: each crash also counts the reserved numbers that were never used.</summary>
    public int CrashedSteps;

    /// <summary>Over the pod's life: unhandled errors.</summary>
    public int Errors;

    public bool WriteFailed;

    // One small write about every 45 s of running.
    private const int ReservedSteps = 128;
    private const int FormatVersion = 1, Length = 26;

    private readonly TwinRecord _record;
    private int _reservedEnd, _wantedEnd, _firstUnsafe;

    public Journal(IStorage storage, bool clockRanOn, int randomNumber)
    {
        int fresh = Identity = randomNumber & 0xFFFF;
        _record = new TwinRecord(storage, "journal", 64);
        byte[] bytes = _record.Buffer;
        const int At = TwinRecord.Start;
        if (_record.FoundLength >= Length && bytes[At] == FormatVersion)
        {
            Crashed = bytes[At + 1] == 0;
            ClockEpoch = (Bytes.UInt16(bytes, At + 2) + (clockRanOn && !Crashed ? 0 : 1)) & 0xFFFF;

            // Ten years of running fit in 30 bits. A number that is negative, or about to be, would crash every start.
            FirstSequence = Bytes.Int32(bytes, At + 4) & 0x3FFFFFFF;
            OverflowedSteps = Bytes.Int32(bytes, At + 12);
            CrashedSteps = Bytes.Int32(bytes, At + 16) + FirstSequence - Bytes.Int32(bytes, At + 8);
            Errors = Bytes.Int32(bytes, At + 20);
            Identity = Bytes.UInt16(bytes, At + 24);
        }

        Write(false, FirstSequence, FirstSequence);
        if (WriteFailed)
        {
            Identity = fresh == Identity ? fresh ^ 1 : fresh;
        }
    }

    /// <summary>Call before a step takes a number.</summary>
    public void Reserve(int sequence, int firstUnsafe)
    {
        if (sequence >= _reservedEnd)
        {
            Write(false, sequence + ReservedSteps, firstUnsafe);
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

    private void Write(bool closed, int reservedEnd, int firstUnsafe)
    {
        byte[] bytes = _record.Buffer;
        const int At = TwinRecord.Start;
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

        // After a failure the next step tries again, since its number is not safe yet.
        _reservedEnd = WriteFailed ? _reservedEnd : reservedEnd;
    }
}
