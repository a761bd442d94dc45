using Wearable.Pod.Protocol;

namespace Wearable.Pod.Log;

/// <summary>
/// Copies the log's unacknowledged steps to the archive. The newest block goes first, since power may fail at any moment,
/// and the oldest steps make room.
/// </summary>
internal sealed class StepSaver(StepLog log)
{
    /// <summary>One block of flash, which should be written well before the sensor's FIFO is full.</summary>
    public const int PieceSteps = 4096 / StepCoding.LoggedLength;

    // Saving by pieces does not look at steps before this one: they are saved, or it has tried and failed.
    private int _piecesFrom;

    /// <summary>Saves at most one piece, while the pod goes on measuring.</summary>
    public void SavePiece()
    {
        int oldest = Later(log.Unacknowledged, _piecesFrom);
        for (int end = log.Next; end > oldest; end = log.BlockStart(end - 1))
        {
            int first = log.Archive.NextMissing(Later(log.BlockStart(end - 1), oldest)), count = UnsavedFrom(first, end);
            if (count >= PieceSteps || (count > 0 && first + count < log.Next))
            {
                bool isSaved = Save(first, count < PieceSteps ? count : PieceSteps);
                _piecesFrom = isSaved ? _piecesFrom : log.BlockStart(first) + log.BlockSteps;
                return;
            }
        }

        _piecesFrom = Later(oldest, log.BlockStart(log.Next - 1));
    }

    /// <summary>Saves all that is left, and counts what finds no room.</summary>
    public void SaveAll()
    {
        for (int end = log.Next; end > log.Unacknowledged; end = log.BlockStart(end - 1))
        {
            int first = log.Archive.NextMissing(Later(log.BlockStart(end - 1), log.Unacknowledged));
            while (first < end)
            {
                int count = UnsavedFrom(first, end);
                if (!Save(first, count))
                {
                    log.Journal.OverflowedSteps += count;
                }

                first = log.Archive.NextMissing(first + count);
            }
        }
    }

    private static int Later(int one, int other) => one > other ? one : other;

    private int UnsavedFrom(int first, int end)
    {
        int held = log.Archive.NextHeld(first);
        return (held < end ? held : end) - first;
    }

    private bool Save(int first, int count)
    {
        // A file holds steps of one block and one start, so it is never longer than a run, nor only partly locked.
        int fileFrom = Later(log.BlockStart(first), log.Journal.FirstSequence);
        RunList runs = log.Archive.Runs;
        int heldBefore = runs.StepsFrom(0);
        while (!log.Archive.TryAdd(first, count, log.Block(first), log.Offset(first), fileFrom))
        {
            // A write that still fails with this much freed is not short of room, and more deleting would not help.
            if (runs.Count == 0 || runs.Ends[0] > fileFrom || heldBefore - runs.StepsFrom(0) > count + PieceSteps
                || !GiveUp(runs.Firsts[0], runs.Ends[0]))
            {
                return false;
            }
        }

        return true;
    }

    // Steps that are still in memory are not lost yet.
    private bool GiveUp(int first, int end)
    {
        int lost = (end < log.First ? end : log.First) - first;
        if (lost > 0 && !log.Journal.CountOverflow(lost))
        {
            return false;
        }

        log.Archive.Release(first, end);
        return true;
    }
}
