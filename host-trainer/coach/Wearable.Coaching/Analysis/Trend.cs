using Wearable.Link;

namespace Wearable.Coaching.Analysis;

/// <summary>A workout as a bounded number of equal bins, which grow wider as it goes on.</summary>
internal sealed class Trend
{
    public const int MostBins = 120;

    // By Unix time over the width, so that late steps from before the first need no shifting.
    private Dictionary<long, Tally> _bins = [];

    public double BinS { get; private set; } = 5;

    /// <summary>In order. Times without steps have none.</summary>
    public IEnumerable<(double StartS, Tally Tally)> Bins =>
        _bins.OrderBy(bin => bin.Key).Select(bin => (bin.Key * BinS, bin.Value));

    public void Add(PodStep step)
    {
        long key = KeyOf(step);
        if (!_bins.TryGetValue(key, out Tally? bin))
        {
            _bins[key] = bin = new Tally();
        }

        bin.Add(step);
        while (_bins.Count > MostBins)
        {
            Widen();
        }
    }

    /// <inheritdoc cref="Tally.Replace"/>
    public void Replace(PodStep alone, PodStep joined) => _bins.GetValueOrDefault(KeyOf(alone))?.Replace(alone, joined);

    public void Write(BinaryWriter writer)
    {
        writer.Write(BinS);
        writer.Write(_bins.Count);
        foreach ((long key, Tally bin) in _bins)
        {
            writer.Write(key);
            bin.Write(writer);
        }
    }

    public void Read(BinaryReader reader)
    {
        BinS = reader.ReadDouble();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            _bins[reader.ReadInt64()] = Tally.Read(reader);
        }
    }

    private long KeyOf(PodStep step) => (long)Math.Floor(step.TimeS / BinS);

    private void Widen()
    {
        Dictionary<long, Tally> wider = [];
        foreach ((long key, Tally bin) in _bins)
        {
            if (!wider.TryAdd(key >> 1, bin))
            {
                wider[key >> 1].Add(bin);
            }
        }

        (_bins, BinS) = (wider, 2 * BinS);
    }
}
