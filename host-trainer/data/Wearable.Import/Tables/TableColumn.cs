namespace Wearable.Import.Tables;

/// <summary>A column while its table is being read.</summary>
/// <param name="rateHz">Its own, if the header states one; else NaN.</param>
internal sealed class TableColumn(int index, string name, Meaning meaning, double rateHz)
{
    public int Index => index;

    public string Name => name;

    public double RateHz => rateHz;

    public Meaning Meaning { get; set; } = meaning;

    public bool IsMapped { get; init; }

    /// <summary>Times and counters, which need double precision.</summary>
    public bool IsClock { get; } = meaning.Measure is Measure.Time or Measure.Counter or Measure.SubFrame;

    /// <summary>Whether its stamps were written as hours, minutes and seconds.</summary>
    public bool IsTimeOfDay { get; set; }

    /// <summary>The message for its first cell that is no number.</summary>
    public string? Fault { get; set; }

    public Blocks<double> Stamps { get; } = new();

    public Blocks<float> Values { get; } = new();
}
