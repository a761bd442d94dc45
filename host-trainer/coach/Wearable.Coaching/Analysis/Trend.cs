namespace Wearable.Coaching.Analysis;

/// <summary>
/// A workout's footfalls, summed in a bounded number of equal bins that grow wider as it goes on. A bin is split where a lap
/// ends, so the charts, the laps and the whole are sums of the same parts.
/// </summary>
internal sealed class Trend
{
    public const int MostBins = 120;

    // In order. A bin's number is Unix time over the width.
    private List<Part> _parts = [];

    public double BinS { get; private set; } = 5;

    /// <summary>In order. Times without steps have none.</summary>
    public IEnumerable<(double StartS, Totals Totals)> Bins =>
        _parts.GroupBy(part => part.Bin, part => part.Totals).Select(bin => (bin.Key * BinS, Totals.Sum(bin)));

    public Totals Whole => Totals.Sum(_parts.Select(part => part.Totals));

    /// <summary>The lap under way is the last.</summary>
    public Totals Lap(int lap) => Totals.Sum(_parts.Where(part => part.Lap == lap).Select(part => part.Totals));

    public double BinStartS(double timeS) => Math.Floor(timeS / BinS) * BinS;

    /// <summary>The totals that a footfall belongs in.</summary>
    public Totals At(double timeS, int lap)
    {
        long bin = (long)Math.Floor(timeS / BinS);
        int place = _parts.Count;
        while (place > 0 && _parts[place - 1] is var part && (part.Bin > bin || (part.Bin == bin && part.Lap > lap)))
        {
            place--;
        }

        if (place > 0 && _parts[place - 1] is var last && last.Bin == bin && last.Lap == lap)
        {
            return last.Totals;
        }

        _parts.Insert(place, new Part(bin, lap, new Totals()));
        while (_parts.Count > MostBins && _parts.DistinctBy(part => part.Bin).Count() > MostBins)
        {
            Widen();
        }

        return At(timeS, lap);
    }

    /// <summary>A copy of the bins that begin before a time.</summary>
    public Trend Before(double timeS) => new()
    {
        BinS = BinS,
        _parts = [.. _parts.Where(part => part.Bin * BinS < timeS).Select(part => part with { Totals = part.Totals.Copy() })],
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(BinS);
        writer.Write(_parts.Count);
        foreach (Part part in _parts)
        {
            writer.Write(part.Bin);
            writer.Write(part.Lap);
            part.Totals.Write(writer);
        }
    }

    public static Trend Read(BinaryReader reader)
    {
        var trend = new Trend { BinS = reader.ReadDouble() };
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            trend._parts.Add(new Part(reader.ReadInt64(), reader.ReadInt32(), Totals.Read(reader)));
        }

        return trend.BinS is >= 1 and < 1e12 ? trend : throw new InvalidDataException();
    }

    private void Widen()
    {
        BinS *= 2;
        _parts =
        [
            .. _parts.GroupBy(part => (Bin: part.Bin >> 1, part.Lap), part => part.Totals)
                .Select(wider => new Part(wider.Key.Bin, wider.Key.Lap, Totals.Sum(wider))),
        ];
    }

    private sealed record Part(long Bin, int Lap, Totals Totals);
}
