namespace Wearable.Coaching.Storage;

/// <summary>Says from which chunk on an athlete's steps since some time lie. It grows coarser as the workout goes on.</summary>
internal sealed class ChunkIndex
{
    private const int MostMarks = 128;

    // Each with the time of the newest step in the chunks before it.
    private List<(int Chunk, double NewestS)> _marks = [];
    private double _newestS = double.NegativeInfinity;
    private int _spacing = 4;

    public void Add(int chunk, double timeS)
    {
        if (_marks is not [.., var last] || chunk >= last.Chunk + _spacing)
        {
            _marks.Add((chunk, _newestS));
        }

        if (_marks.Count > MostMarks)
        {
            _marks = [.. _marks.Where((_, index) => index % 2 == 0)];
            _spacing *= 2;
        }

        _newestS = Math.Max(_newestS, timeS);
    }

    /// <summary>No earlier chunk has a step from this time on.</summary>
    public int FirstFrom(double timeS) => Math.Max(0, _marks.FindLast(mark => mark.NewestS < timeS).Chunk);

    public void Write(BinaryWriter writer)
    {
        writer.Write(_newestS);
        writer.Write(_spacing);
        writer.Write(_marks.Count);
        foreach ((int chunk, double newestS) in _marks)
        {
            writer.Write(chunk);
            writer.Write(newestS);
        }
    }

    public void Read(BinaryReader reader)
    {
        _newestS = reader.ReadDouble();
        _spacing = reader.ReadInt32();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            _marks.Add((reader.ReadInt32(), reader.ReadDouble()));
        }
    }
}
