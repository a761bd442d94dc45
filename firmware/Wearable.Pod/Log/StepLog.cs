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

    /// <summary>Of the heap, for the rest of the pod, which may not have been built yet.</summary>
    public const int ReservedBytes = 256 * 1024;

    public readonly Journal Journal;
    public readonly StepArchive Archive;
    public readonly StepSaver Saver;
    public readonly int Capacity, BlockSteps;

    /// <summary>
    /// A ring of records, in blocks: nanoFramework has no array over 786 kB. A block is at most a run of the archive.
    /// </summary>
    public readonly byte[][] Blocks;

    /// <summary>The steps in memory are from <see cref="First"/> to before <see cref="Next"/>.</summary>
    public int First, Next;

    /// <summary>Of the steps in memory, the first that no client has acknowledged.</summary>
    public int Unacknowledged;

    private const int LeastSteps = 16, MostBytesWithoutPsram = 8 * 1024;

    public StepLog(IStorage storage, int mostBytes, bool clockRanOn, int randomNumber)
    {
        Archive = new StepArchive(storage);
        Journal = new Journal(storage, Archive, clockRanOn, randomNumber);
        Saver = new StepSaver(this);
        int fitting = mostBytes / StepCoding.LoggedLength;
        fitting = fitting > MostSteps ? MostSteps : fitting < LeastSteps ? LeastSteps : fitting;
        BlockSteps = fitting < StepArchive.MostStepsInARun ? fitting : StepArchive.MostStepsInARun;
        Blocks = new byte[fitting / BlockSteps][];
        Capacity = Blocks.Length * BlockSteps;
        for (int block = 0; block < Blocks.Length; block++)
        {
            Blocks[block] = new byte[BlockSteps * StepCoding.LoggedLength];
        }

        First = Next = Unacknowledged = Journal.FirstSequence;
    }

    /// <summary>The log's share of the heap: half of what is spare, or a little if the board has no PSRAM.</summary>
    public static int Allowance(int freeBytes)
    {
        int half = (freeBytes - ReservedBytes) / 2;
        int little = freeBytes / 16 < MostBytesWithoutPsram ? freeBytes / 16 : MostBytesWithoutPsram;
        return half > little ? half : little;
    }

    /// <summary>The oldest step, in flash or memory, that is not known to be acknowledged.</summary>
    public int Oldest()
    {
        int archived = Archive.NextHeld(0);
        return archived < First ? archived : Unacknowledged;
    }

    public void Append(Step step, long contactMicroseconds)
    {
        Journal.Reserve(Next, Unacknowledged);
        if (Next - First == Capacity)
        {
            DropOldest();
        }

        StepCoding.Encode(step, Next, Journal.ClockEpoch, contactMicroseconds, Block(Next), Offset(Next));
        Next++;
    }

    public void Copy(int sequence, byte[] record) =>
        System.Array.Copy(Block(sequence), Offset(sequence), record, 0, StepCoding.LoggedLength);

    /// <summary>In memory, only a range that joins what is acknowledged already counts, so no step is passed over.</summary>
    /// <param name="reachesEarlierStarts">Whether the client may delete steps from before this start.</param>
    public void Acknowledge(int first, int end, bool reachesEarlierStarts)
    {
        if (first <= Unacknowledged && end > Unacknowledged)
        {
            Unacknowledged = end < Next ? end : Next;
        }

        if (Archive.Runs.Count > 0)
        {
            Archive.Release(reachesEarlierStarts || first > Journal.FirstSequence ? first : Journal.FirstSequence, end);
            Saver.ReleaseAcknowledged();
        }
    }

    /// <summary>Moves the unacknowledged steps to flash, before memory is wiped.</summary>
    public void Close()
    {
        Saver.SaveAll();
        Unacknowledged = Next;
        Journal.Close(Next);
    }

    public int BlockStart(int sequence) => sequence - sequence % BlockSteps;

    public byte[] Block(int sequence) => Blocks[sequence % Capacity / BlockSteps];

    public int Offset(int sequence) => sequence % BlockSteps * StepCoding.LoggedLength;

    private void DropOldest()
    {
        if (First == Unacknowledged)
        {
            Unacknowledged++;
            Journal.OverflowedSteps += Archive.NextHeld(First) == First ? 0 : 1;
        }

        First++;
    }
}
