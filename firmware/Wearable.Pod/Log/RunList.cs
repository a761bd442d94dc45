namespace Wearable.Pod.Log;

/// <summary>Which steps lie in which of the archive's files: runs of consecutive numbers, oldest first.</summary>
internal sealed class RunList
{
    public const int MostRuns = 64, EntryBytes = 7;

    public readonly int[] Firsts = new int[MostRuns], Ends = new int[MostRuns], Files = new int[MostRuns];
    public int Count;

    /// <summary>The first run that ends after a step, or <see cref="Count"/>.</summary>
    public int Reaching(int sequence)
    {
        int run = 0;
        while (run < Count && Ends[run] <= sequence)
        {
            run++;
        }

        return run;
    }

    /// <summary>How many steps are held from this one on.</summary>
    public int StepsFrom(int sequence)
    {
        int steps = 0;
        for (int run = Reaching(sequence); run < Count; run++)
        {
            steps += Ends[run] - (Firsts[run] > sequence ? Firsts[run] : sequence);
        }

        return steps;
    }

    public int FreeFile()
    {
        int file = 0;
        for (int run = 0; run < Count; run++)
        {
            if (Files[run] == file)
            {
                file++;
                run = -1;
            }
        }

        return file;
    }

    /// <summary>
    /// Returns the new run's place, or -1 for one that no pod would write. Of two that overlap, the earlier ends where the
    /// later begins: a write that broke off leaves steps at its file's end that were then saved again.
    /// </summary>
    public int Insert(int first, int steps, int file)
    {
        int run = Reaching(first);
        if (first < 0 || steps <= 0 || first > Journal.LargestSequence - steps || (run < Count && Firsts[run] == first))
        {
            return -1;
        }

        if (run < Count && Firsts[run] < first)
        {
            Ends[run] = first;
            run++;
        }

        int end = run < Count && Firsts[run] < first + steps ? Firsts[run] : first + steps;
        Shift(run, run + 1);
        Firsts[run] = first;
        Ends[run] = end;
        Files[run] = file;
        return run;
    }

    public void Remove(int run) => Shift(run + 1, run);

    public void Decode(byte[] bytes, int at, int length)
    {
        for (int end = at + length; at + EntryBytes <= end; at += EntryBytes)
        {
            Insert(Bytes.Int32(bytes, at), Bytes.UInt16(bytes, at + 4), bytes[at + 6] % MostRuns);
        }
    }

    /// <summary>Returns the number of bytes.</summary>
    public int Encode(byte[] bytes, int at)
    {
        for (int run = 0; run < Count; run++, at += EntryBytes)
        {
            Bytes.Put32(bytes, at, Firsts[run]);
            Bytes.Put16(bytes, at + 4, Ends[run] - Firsts[run]);
            bytes[at + 6] = (byte)Files[run];
        }

        return Count * EntryBytes;
    }

    private void Shift(int from, int to)
    {
        if (from < Count)
        {
            System.Array.Copy(Firsts, from, Firsts, to, Count - from);
            System.Array.Copy(Ends, from, Ends, to, Count - from);
            System.Array.Copy(Files, from, Files, to, Count - from);
        }

        Count += to - from;
    }
}
