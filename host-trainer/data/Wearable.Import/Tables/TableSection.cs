using Wearable.Import.Timing;

namespace Wearable.Import.Tables;

/// <summary>Turns the columns under one header into channels, each on the clock that belongs to it.</summary>
internal sealed class TableSection(LabFile file, TableHeader header, TableColumn[] columns)
{
    private const int MostDevices = 64;

    // A first column that is found to be time only after reading it has single precision, which ends about here.
    private const float LatestS = 1e4f;

    private readonly Blocks<int> _lines = new(), _deviceOfRow = new();
    private readonly List<string> _devices = [];

    /// <param name="device">Null unless the table has a column that names each row's sensor.</param>
    public void AddRow(int line, string? device)
    {
        _lines.Add(line);
        if (device is not null)
        {
            if (!_devices.Contains(device) && _devices.Count <= MostDevices)
            {
                _devices.Add(device);
            }

            _deviceOfRow.Add(_devices.IndexOf(device));
        }
    }

    public void Finish(int rows, ImportOptions options)
    {
        file.Columns.AddRange(header.Columns.Select(column => column.Name));
        int[] lines = _lines.Take(rows);
        Dictionary<TableColumn, double[]> clocks = columns.Where(column => column.IsClock)
            .ToDictionary(column => column, column => column.Stamps.Take(rows));
        List<(TableColumn Column, float[] Values)> signals =
            [.. columns.Where(column => !column.IsClock).Select(column => (column, column.Values.Take(rows)))];
        if (!header.HasNames && clocks.Count == 0 && signals is [{ Column.IsMapped: false } first, _, ..] && Rises(first.Values))
        {
            var time = new TableColumn(0, first.Column.Name, new Meaning(Measure.Time), double.NaN);
            clocks[time] = [.. first.Values.Select(value => (double)(decimal)value)];
            signals.RemoveAt(0);
        }

        file.Problems.AddRange(signals.Where(signal => signal.Column.Meaning.Measure != Measure.Other || !header.HasNames)
            .Select(signal => signal.Column.Fault).Prepend(header.Problem).OfType<string>());
        if (_devices.Count is <= 1 or > MostDevices)
        {
            AddChannels(clocks, signals, lines, "", options);
            return;
        }

        int[] deviceOfRow = _deviceOfRow.Take(rows);
        foreach ((int device, string name) in _devices.Index())
        {
            int[] own = [.. Enumerable.Range(0, rows).Where(row => deviceOfRow[row] == device)];
            T[] Own<T>(T[] all) => Array.ConvertAll(own, row => all[row]);
            AddChannels(
                clocks.ToDictionary(clock => clock.Key, clock => Own(clock.Value)),
                [.. signals.Select(signal => (signal.Column, Own(signal.Values)))], Own(lines), name, options);
        }
    }

    private static bool Rises(float[] values) =>
        values.Length > 2
        && values[^1] > values[0]
        && values[^1] < LatestS
        && values.Zip(values.Skip(1)).All(pair => pair.Second >= pair.First);

    private static double DistinctShare(double[] stamps) =>
        Quantiles.Spread(stamps.Length - 1 is > 0 and int steps ? steps : 0)
            .Select(row => Math.Abs(stamps[row + 1] - stamps[row]) > 0 ? 1.0 : 0).DefaultIfEmpty(1).Average();

    private void AddChannels(
        Dictionary<TableColumn, double[]> clocks, List<(TableColumn Column, float[] Values)> signals, int[] lines, string device,
        ImportOptions options)
    {
        List<TableColumn> times = [.. clocks.Keys.Where(column => column.Meaning.Measure == Measure.Time)];
        bool isPerChannel = file.Vendor.IsRagged || times.DistinctBy(column => column.Name).Count() < times.Count;
        TableColumn? common = Best(clocks);
        file.Problems.AddRange(times.Where(_ => common is null).Select(time => time.Fault).OfType<string>());
        Dictionary<(TableColumn?, double, int), SampleTimes> timelines = [];
        foreach ((TableColumn column, float[] values) in signals)
        {
            TableColumn? clock = isPerChannel ? times.FindLast(time => time.Index < column.Index) ?? common : common;
            double rateHz = double.IsNaN(column.RateHz) ? header.RateHz : column.RateHz;
            int rows = !isPerChannel
                ? values.Length
                : 1
                    + (clock is null
                            ? Array.FindLastIndex(values, float.IsFinite)
                            : Array.FindLastIndex(clocks[clock], stamp => stamp > 0));
            if (!timelines.TryGetValue((clock, rateHz, rows), out SampleTimes? timeline))
            {
                double[] stamps = clock is null
                    ? [.. Enumerable.Range(0, rows).Select(row => (double)row)]
                    : WithSubFrames(clock, clocks)[..rows];
                List<float[]> beside = [.. signals.Select(signal => signal.Values)];
                timelines[(clock, rateHz, rows)] = timeline = SampleTimesBuilder.Build(
                    new Stamps(
                        file.Path, clock?.Name ?? "", stamps, lines,
                        clock?.IsTimeOfDay == true ? TimeOfDay.Unit : clock?.Meaning.Unit ?? "",
                        clock?.Meaning.Measure != Measure.Time,
                        rateHz,
                        options.SourceRateHz,
                        (row, other) => beside.TrueForAll(signal => signal[row].Equals(signal[other]))));
                file.Problems.AddRange(clock?.Fault is { } fault ? [fault] : []);
            }

            Meaning meaning = column.Meaning with { Device = $"{device} {column.Meaning.Device}".Trim() };
            file.Channels.Add(new Channel(column.Name, meaning, timeline, timeline.Arrange(values)));
        }
    }

    // A column that tells the rows apart comes first, since a spreadsheet rounds long stamps away. Then a calendar's
    // time, which other files share; then the sensor's own before the receiver's.
    private TableColumn? Best(Dictionary<TableColumn, double[]> clocks) =>
        clocks.Where(clock => clock.Key.Meaning.Measure != Measure.SubFrame && Array.Exists(clock.Value, double.IsFinite))
            .OrderByDescending(clock =>
                clock.Key.IsMapped || (file.Vendor == Vendors.Layout && CsvTable.Snake(clock.Key.Name) == Names.Time))
            .ThenByDescending(clock => clock.Key.Meaning.Measure == Measure.Time && DistinctShare(clock.Value) > 0)
            .ThenByDescending(clock => DistinctShare(clock.Value) > 0.5)
            .ThenByDescending(clock => clock.Key.Name.Contains("fine", StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(clock => Stamps.CalendarUnitS(clock.Value[0]) is not null)
            .ThenBy(clock => clock.Key.IsTimeOfDay)
            .Select(clock => clock.Key)
            .FirstOrDefault();

    private static double[] WithSubFrames(TableColumn clock, Dictionary<TableColumn, double[]> clocks)
    {
        if (clock.Meaning.Measure == Measure.Counter
            && clocks.FirstOrDefault(other => other.Key.Meaning.Measure == Measure.SubFrame).Value is { } parts)
        {
            double perFrame = parts.Where(double.IsFinite).DefaultIfEmpty().Max() + 1;
            return [.. clocks[clock].Zip(parts, (frame, part) => (frame - 1) * perFrame + part)];
        }

        return clocks[clock];
    }
}
