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

    // While a client fetches, what was saved would only be acknowledged and deleted again.
    private const int PiecesSkippedAfterRelease = 10;

    // Saving by pieces does not look at steps before this one: they are saved, or it has tried and failed.
    private int _piecesFrom, _piecesToSkip;

    // Since the last write that succeeded.
    private int _freedSteps;

    /// <summary>Saves at most one piece, while the pod goes on measuring.</summary>
    public void SavePiece()
    {
        if (_piecesToSkip > 0)
        {
            _piecesToSkip--;
            return;
        }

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
        SettleStrays();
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

    /// <summary>
    /// Deletes the saved steps that are in memory and acknowledged. A file cannot lose only its start, so one that is partly
    /// acknowledged goes too, and its other steps will be saved again.
    /// </summary>
    public void ReleaseAcknowledged()
    {
        RunList runs = log.Archive.Runs;
        int run = runs.Reaching(log.Unacknowledged), before = runs.Count;
        bool isSplit = run < runs.Count && runs.Firsts[run] < log.Unacknowledged;
        log.Archive.Release(log.First, isSplit ? runs.Ends[run] : log.Unacknowledged);
        if (runs.Count < before)
        {
            _piecesFrom = 0;
            _piecesToSkip = PiecesSkippedAfterRelease;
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
        SettleStrays();

        // A file holds steps of one block and one start, so it is never longer than a run, nor only partly locked.
        int fileFrom = Later(log.BlockStart(first), log.Journal.FirstSequence);
        RunList runs = log.Archive.Runs;
        for (int tries = 1; !log.Archive.TryAdd(first, count, log.Block(first), log.Offset(first), fileFrom); tries++)
        {
            // One failure may be chance. A write that still fails with this much freed is not short of room.
            if (tries > 1
                && (runs.Count == 0 || runs.Ends[0] > fileFrom || _freedSteps > count + PieceSteps
                    || !GiveUp(runs.Firsts[0], runs.Ends[0])))
            {
                return false;
            }
        }

        _freedSteps = 0;
        return true;
    }

    // Files that could not be read at the start get a second chance, now that their place may be needed.
    private void SettleStrays()
    {
        StepArchive archive = log.Archive;
        if (archive.StraySteps > 0)
        {
            archive.AdoptStrays(log.Journal.FirstSequence);
        }

        if (archive.StraySteps > 0)
        {
            if (!log.Journal.CountOverflow(archive.StraySteps))
            {
                log.Journal.OverflowedSteps += archive.StraySteps;
            }

            archive.DeleteStrays();
        }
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
        _freedSteps += end - first;
        return true;
    }
}
