using Wearable.Core;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Log;

/// <summary>
/// Every step, numbered, as it goes over the radio: the newest in memory, and unacknowledged ones from before in flash.
/// </summary>
internal sealed class StepLog
{
    /// <summary>Two hours at 213 steps a minute.</summary>
    public const int MostSteps = 50 * StepArchive.MostStepsInARun;

    public readonly Journal Journal;
    public readonly StepArchive Archive;
    public readonly int Capacity;

    /// <summary>
    /// A ring of records, in blocks: nanoFramework has no array over 786 kB. A block is at most a run of the archive.
    /// </summary>
    public readonly byte[][] Blocks;

    /// <summary>The steps in memory are from <see cref="First"/> to before <see cref="Next"/>.</summary>
    public int First, Next;

    /// <summary>Of the steps since this start, the first that is held and that no client has acknowledged.</summary>
    public int Unacknowledged;

    private const int LeastSteps = 16;

    private readonly int _blockSteps;

    public StepLog(IStorage storage, int mostBytes, bool clockRanOn, int randomNumber)
    {
        Journal = new Journal(storage, clockRanOn, randomNumber);
        Archive = new StepArchive(storage, Journal);

        // Runs saved under a journal that is gone bear numbers that will be used again, and would hide the later runs.
        Archive.Release(Journal.FirstSequence, int.MaxValue);
        int fitting = mostBytes / StepCoding.LoggedLength;
        fitting = fitting > MostSteps ? MostSteps : fitting < LeastSteps ? LeastSteps : fitting;
        _blockSteps = fitting < StepArchive.MostStepsInARun ? fitting : StepArchive.MostStepsInARun;
        Blocks = new byte[fitting / _blockSteps][];
        Capacity = Blocks.Length * _blockSteps;
        for (int block = 0; block < Blocks.Length; block++)
        {
            Blocks[block] = new byte[_blockSteps * StepCoding.LoggedLength];
        }

        First = Next = Unacknowledged = Journal.FirstSequence;
    }

    public void Append(Step step, long contactMicroseconds)
    {
        Journal.Reserve(Next, Unacknowledged);
        if (Next - First == Capacity && First++ == Unacknowledged)
        {
            Unacknowledged++;
            Journal.OverflowedSteps++;
        }

        StepCoding.Encode(step, Next, Journal.ClockEpoch, contactMicroseconds, Block(Next), Offset(Next));
        Next++;
    }

    public void Copy(int sequence, byte[] record) =>
        System.Array.Copy(Block(sequence), Offset(sequence), record, 0, StepCoding.LoggedLength);

    /// <summary>Only a range that joins what is acknowledged already counts, so no step is passed over.</summary>
    public void Acknowledge(int first, int end)
    {
        if (first <= Unacknowledged && end > Unacknowledged)
        {
            Unacknowledged = end < Next ? end : Next;
        }
    }

    /// <summary>Moves the unacknowledged steps to flash, before memory is wiped.</summary>
    public void Close()
    {
        int surplus = Next - Unacknowledged - StepArchive.MostSteps;
        if (surplus > 0)
        {
            Unacknowledged += surplus;
            Journal.OverflowedSteps += surplus;
        }

        while (Unacknowledged < Next)
        {
            int count = Next - Unacknowledged, leftInBlock = _blockSteps - Unacknowledged % _blockSteps;
            count = count < leftInBlock ? count : leftInBlock;
            Archive.Add(Unacknowledged, count, Block(Unacknowledged), Offset(Unacknowledged));
            Unacknowledged += count;
        }

        Journal.Close(Next);
    }

    private byte[] Block(int sequence) => Blocks[sequence % Capacity / _blockSteps];

    private int Offset(int sequence) => sequence % _blockSteps * StepCoding.LoggedLength;
}
