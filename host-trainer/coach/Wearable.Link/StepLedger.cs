namespace Wearable.Link;

/// <summary>Step numbers from <paramref name="First"/> to before <paramref name="End"/>.</summary>
internal readonly record struct StepRange(int First, int End);

/// <summary>Accounts for every step number of one pod: each is received once, still wanted, or lost.</summary>
/// <param name="next">The first number to account for.</param>
internal sealed class StepLedger(int next)
{
    private readonly List<StepRange> _wanted = [], _lost = [];

    public StepLedger(LogBookmark bookmark)
        : this(bookmark.Next) => _wanted.AddRange(bookmark.Wanted);

    /// <summary>The first number that is not yet known to exist.</summary>
    public int Next { get; private set; } = next;

    /// <summary>In order.</summary>
    public IReadOnlyList<StepRange> Wanted => _wanted;

    /// <summary>After a crash this includes numbers that the pod had reserved and never used.</summary>
    public IReadOnlyList<StepRange> Lost => _lost;

    public void LearnOf(int end)
    {
        if (end <= Next)
        {
            return;
        }

        if (_wanted is [.., var last] && last.End == Next)
        {
            _wanted[^1] = last with { End = end };
        }
        else
        {
            _wanted.Add(new StepRange(Next, end));
        }

        Next = end;
    }

    /// <summary>False if the step has come before.</summary>
    public bool Receive(int sequence)
    {
        if (sequence == Next)
        {
            Next++;
            return true;
        }

        LearnOf(sequence + 1);
        return Settle(new StepRange(sequence, sequence + 1)).Count > 0;
    }

    public void Lose(StepRange range) => _lost.AddRange(Settle(range));

    /// <summary>The first number from <paramref name="first"/> on that is not settled.</summary>
    public int SettledUntil(int first) => _wanted.Count == 0
        ? Next
        : _wanted.Where(range => range.End > first).Select(range => Math.Max(first, range.First)).FirstOrDefault(Next);

    private List<StepRange> Settle(StepRange settled)
    {
        List<StepRange> taken = [];
        for (int index = _wanted.Count - 1; index >= 0; index--)
        {
            StepRange range = _wanted[index];
            var overlap = new StepRange(Math.Max(range.First, settled.First), Math.Min(range.End, settled.End));
            if (overlap.First < overlap.End)
            {
                taken.Add(overlap);
                StepRange[] rests = [range with { End = overlap.First }, range with { First = overlap.End }];
                _wanted.RemoveAt(index);
                _wanted.InsertRange(index, rests.Where(rest => rest.First < rest.End));
            }
        }

        return taken;
    }
}
