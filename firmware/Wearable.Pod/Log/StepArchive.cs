using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Log;

/// <summary>
/// Steps kept in flash: runs of consecutive step records, a file each, and an index that is written after them. An index that
/// is in doubt is made anew from the files.
/// </summary>
internal sealed class StepArchive
{
    /// <summary>1.8 MB, which leaves room for the other files in the 2 MiB that an 8 MB board gives to storage.</summary>
    public const int MostSteps = 28 * MostStepsInARun;
    public const int MostStepsInARun = 512;

    public readonly RunList Runs = new();

    /// <summary>
    /// At most so many steps are in files that neither the index describes nor can be read. While there are any, the index
    /// stays in doubt and nothing may be added.
    /// </summary>
    public int StraySteps;

    private const int FormatVersion = 1, RunsAt = TwinRecord.Start + 1;

    private readonly IStorage _storage;
    private readonly TwinRecord _index;
    private readonly bool[] _isStray = new bool[RunList.MostRuns];
    private readonly int[] _releasedFiles = new int[RunList.MostRuns];

    public StepArchive(IStorage storage)
    {
        _storage = storage;
        _index = new TwinRecord(storage, "archive", 1 + RunList.MostRuns * RunList.EntryBytes);
        if (_index.FoundLength == 0 || _index.WasUnreadable || _index.WasDamaged)
        {
            for (int file = 0; file < RunList.MostRuns; file++)
            {
                _isStray[file] = true;
            }

            AdoptStrays(Journal.LargestSequence);
        }
        else if (_index.Buffer[TwinRecord.Start] == FormatVersion)
        {
            Runs.Decode(_index.Buffer, RunsAt, _index.FoundLength - 1);
        }
    }

    /// <summary>The number after the newest step's; 0 if there is none.</summary>
    public int End => Runs.Count == 0 ? 0 : Runs.Ends[Runs.Count - 1];

    /// <summary>The first step held from <paramref name="sequence"/> on, or <see cref="int.MaxValue"/>.</summary>
    public int NextHeld(int sequence)
    {
        int run = Runs.Reaching(sequence);
        return run == Runs.Count ? int.MaxValue : Runs.Firsts[run] > sequence ? Runs.Firsts[run] : sequence;
    }

    /// <summary>The first step from <paramref name="sequence"/> on that is not held.</summary>
    public int NextMissing(int sequence)
    {
        for (int run = Runs.Reaching(sequence); run < Runs.Count && Runs.Firsts[run] <= sequence; run++)
        {
            sequence = Runs.Ends[run];
        }

        return sequence;
    }

    /// <summary>Reads a step that <see cref="NextHeld"/> gave. False if its file has been damaged.</summary>
    public bool Read(int sequence, byte[] record)
    {
        int run = Runs.Reaching(sequence), position = (sequence - Runs.Firsts[run]) * StepCoding.LoggedLength;
        return ReadRecord(FileName(Runs.Files[run]), position, record) && Bytes.Int32(record, 0) == sequence;
    }

    /// <summary>False if there is no room or the write fails; what was held before is then still held.</summary>
    /// <param name="joinFrom">The steps join the file of those just before them, if that begins no earlier than this.</param>
    public bool TryAdd(int first, int count, byte[] records, int at, int joinFrom)
    {
        if (Runs.StepsFrom(0) + count > MostSteps)
        {
            return false;
        }

        // A write that broke off has left bytes at its file's end.
        int before = Runs.Reaching(first) - 1;
        bool joins = before >= 0 && Runs.Ends[before] == first && Runs.Firsts[before] >= joinFrom
            && _storage.Length(FileName(Runs.Files[before])) == (first - Runs.Firsts[before]) * StepCoding.LoggedLength;
        return joins ? TryExtend(before, count, records, at) : TryBegin(first, count, records, at);
    }

    /// <summary>Deletes the runs that lie wholly in a range.</summary>
    public void Release(int first, int end)
    {
        int released = 0;
        for (int run = Runs.Count - 1; run >= 0 && Runs.Firsts[run] >= first; run--)
        {
            if (Runs.Ends[run] <= end)
            {
                _releasedFiles[released++] = Runs.Files[run];
                Runs.Remove(run);
            }
        }

        // The index goes first, so that after a cut in power it claims no steps that are gone.
        if (released > 0)
        {
            WriteIndex();
        }

        for (int at = 0; at < released; at++)
        {
            _storage.Delete(FileName(_releasedFiles[at]));
        }
    }

    /// <summary>Lists the stray files that can be read. Each record holds its number, so they say what the index did.</summary>
    /// <param name="end">Steps from this one on bear numbers that are in use again.</param>
    public void AdoptStrays(int end)
    {
        StraySteps = 0;
        for (int file = 0; file < RunList.MostRuns; file++)
        {
            int length = _isStray[file] ? _storage.Length(FileName(file)) : FileLength.Absent;
            int steps = length == FileLength.Unreadable ? MostStepsInARun : length / StepCoding.LoggedLength;
            _isStray[file] = steps > 0 && !TryAdopt(file, steps, end);
            StraySteps += _isStray[file] ? steps : 0;
        }

        WriteIndex();
    }

    public void DeleteStrays()
    {
        for (int file = 0; file < RunList.MostRuns; file++)
        {
            if (_isStray[file])
            {
                _storage.Delete(FileName(file));
            }
        }

        StraySteps = 0;
        WriteIndex();
    }

    // Made when it is needed, since an array of strings is a trap on the interpreter.
    private static string FileName(int file) => "steps-" + file + ".bin";

    // Steps are called gone once this fails, so it is tried twice.
    private bool ReadRecord(string name, int position, byte[] record) =>
        _storage.Read(name, position, record, 0, StepCoding.LoggedLength)
        || _storage.Read(name, position, record, 0, StepCoding.LoggedLength);

    // Records have no checksum, so the first and the last must agree.
    private bool TryAdopt(int file, int steps, int end)
    {
        byte[] oldest = new byte[StepCoding.LoggedLength], newest = new byte[StepCoding.LoggedLength];
        if (!ReadRecord(FileName(file), 0, oldest) || !ReadRecord(FileName(file), (steps - 1) * StepCoding.LoggedLength, newest))
        {
            return false;
        }

        int first = Bytes.Int32(oldest, 0), last = Bytes.Int32(newest, 0);
        return last - first == steps - 1 && last < end && Runs.Insert(first, steps, file) >= 0;
    }

    private bool TryExtend(int run, int count, byte[] records, int at)
    {
        Runs.Ends[run] += count;
        if (Write(run, count, records, at))
        {
            return true;
        }

        Runs.Ends[run] -= count;
        return false;
    }

    private bool TryBegin(int first, int count, byte[] records, int at)
    {
        int run = Runs.Count < RunList.MostRuns ? Runs.Insert(first, count, Runs.FreeFile()) : -1;
        if (run < 0)
        {
            return false;
        }

        if (_storage.Delete(FileName(Runs.Files[run])) && Write(run, count, records, at))
        {
            return true;
        }

        _storage.Delete(FileName(Runs.Files[run]));
        Runs.Remove(run);
        return false;
    }

    private bool Write(int run, int count, byte[] records, int at) =>
        _storage.Append(FileName(Runs.Files[run]), records, at, count * StepCoding.LoggedLength) && WriteIndex();

    private bool WriteIndex()
    {
        if (StraySteps > 0)
        {
            return false;
        }

        _index.Buffer[TwinRecord.Start] = FormatVersion;
        return _index.Write(1 + Runs.Encode(_index.Buffer, RunsAt));
    }
}
