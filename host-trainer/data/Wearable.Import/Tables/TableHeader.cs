using System.Globalization;
using System.Text.RegularExpressions;

namespace Wearable.Import.Tables;

/// <summary>Finds the names, units, devices and rate in the rows above a table's samples.</summary>
internal sealed partial class TableHeader
{
    private const int LongestName = 200;

    /// <param name="width">The cells in the first row of samples.</param>
    public TableHeader(LabFile file, List<string[]> rows, int width, ImportOptions options)
    {
        (string path, Vendor vendor) = (file.Path, file.Vendor);
        int namesRow = Enumerable.Range(0, rows.Count)
            .Reverse()
            .Where(row => IsNames(rows[row]))
            .OrderByDescending(row => Score(rows[row]))
            .FirstOrDefault(rows.FindLastIndex(row => row.Length >= width && !IsUnits(row)));
        HasNames = namesRow >= 0;
        string[] names = HasNames ? rows[namesRow] : [], plain = vendor.Respell(names);
        string[] units = rows.Skip(namesRow + 1).FirstOrDefault(IsUnits) ?? [];
        string[] rates = rows.Skip(namesRow + 1).FirstOrDefault(row => row.Any(cell => Hertz().IsMatch(cell))) ?? [];
        string[] devices = vendor.DeviceRowsAbove > 0 ? rows.ElementAtOrDefault(namesRow - vendor.DeviceRowsAbove) ?? [] : [];
        List<string[]> titles = rows[..Math.Max(namesRow, 0)];
        RateHz = vendor.HasSections
            ? Number(titles.FindLast(row => row.Length == 1 && Number(row[0]) > 0)?[0])
            : Number(Setting(titles, RateKey()));
        string markerUnit = vendor.Unnamed == Measure.Marker ? Setting(titles, UnitsKey()) ?? "" : "";
        string above = "";
        for (int index = 0; index < (HasNames ? names.Length : width); index++)
        {
            above = Cell(devices, index) is { Length: > 0 } device ? device : above;
            string name = Cell(names, index) is { Length: > 0 } own ? own : Cell(devices, index), unit = Cell(units, index);
            string spelled = Cell(names, index) == "" ? name : Cell(plain, index);
            Meaning meaning = ColumnNames.Read(spelled, unit == "" ? markerUnit : unit);
            if (above != "" && meaning.Measure is not (Measure.Time or Measure.Counter or Measure.SubFrame))
            {
                (name, meaning) = UnderDevice(above, name, meaning);
            }

            name = name == "" ? $"column {index + 1}" : name;
            (string key, string? mapped) = options.Mapping.LastOrDefault(pair =>
                pair.Column == $"{index + 1}" || pair.Column.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (mapped is not null)
            {
                file.Mapped.Add(key);
                meaning = ColumnNames.Read(mapped) is { Unit: "" } bare
                    ? bare with
                    {
                        Unit = meaning.Unit,
                    }
                    : ColumnNames.Read(mapped);
                name = meaning.Measure == Measure.Curve ? mapped : name;
            }

            if (meaning.Measure == Measure.Curve && options.ForceUnit is not null)
            {
                meaning = ColumnNames.Read($"{name} ({options.ForceUnit})") is { Measure: Measure.Force } force ? force : meaning;
            }

            double rateHz = Number(Hertz().Match(Cell(rates, index)).Groups[1].Value);
            Columns.Add(new TableColumn(index, name, Completed(meaning, vendor, path), rateHz) { IsMapped = mapped is not null });
        }

        TellRepeatsApart(path, vendor);
    }

    public bool HasNames { get; }

    public string? Problem { get; private set; }

    public List<TableColumn> Columns { get; } = [];

    /// <summary>NaN if the titles state none.</summary>
    public double RateHz { get; }

    /// <summary>Whether a row names columns that are known.</summary>
    public static bool IsNames(string[] row) => Score(row) >= 2 && !IsUnits(row);

    private static int Score(string[] row) => row.Length < 2 || row[0].EndsWith(':')
        ? 0
        : row.Count(cell => cell.Length is > 0 and <= LongestName && ColumnNames.Read(cell).Measure != Measure.Other);

    private static bool IsUnits(string[] row) =>
        2 * row.Count(cell => Units.MeasureOf(cell) is not null) > row.Count(cell => cell != "");

    private static string Cell(string[] row, int index) => string.Concat((row.ElementAtOrDefault(index) ?? "").Take(LongestName));

    private static double Number(string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value is > 1e-3 and < 1e7 ? value : double.NaN;

    // A setting's value follows its key in the row, or stands below it.
    private static string? Setting(List<string[]> titles, Regex key)
    {
        for (int row = 0; row < titles.Count; row++)
        {
            int column = Array.FindIndex(titles[row], key.IsMatch);
            if (column >= 0)
            {
                string after = titles[row][column][key.Match(titles[row][column]).Length..] + " " + Cell(titles[row], column + 1);
                return LeadingNumber().Match(after) is { Success: true } number
                    ? number.Groups[1].Value
                    : titles.ElementAtOrDefault(row + 1)?.ElementAtOrDefault(column);
            }
        }

        return null;
    }

    // Nexus writes "device - output" over a group of columns, and "subject:marker", whose subject is dropped.
    private static (string Name, Meaning Meaning) UnderDevice(string above, string name, Meaning meaning)
    {
        int dash = above.LastIndexOf(" - ", StringComparison.Ordinal);
        string device = dash < 0 ? above[(above.LastIndexOf(':') + 1)..] : above[..dash];
        string output = dash < 0 ? "" : above[(dash + 3)..];
        if (output != "")
        {
            Meaning both = ColumnNames.Read($"{output} {name}", meaning.Unit);
            meaning = both.Measure == Measure.Marker ? new Meaning(Measure.Other, Unit: both.Unit) : both;
        }

        string detail = meaning.Measure is Measure.Marker or Measure.Unnamed ? "" : meaning.Device;
        return ($"{device} {output} {name}".Replace("  ", " "), meaning with { Device = $"{device} {detail}".Trim() });
    }

    private static Meaning Completed(Meaning meaning, Vendor vendor, string path)
    {
        Measure? ofFile = meaning.Device == "" ? ColumnNames.InFileName(path) : null;
        Measure measure = (meaning.Measure, ofFile) switch
        {
            (Measure.Unnamed, _) when vendor.Unnamed != Measure.Unnamed => vendor.Unnamed,
            (Measure.Unnamed, { } named) => meaning.Axis == 3 ? Measure.Quaternion : named,
            (Measure.Acceleration, Measure.FreeAcceleration or Measure.Gravity)
                when vendor != Vendors.Plain && vendor.AccelerationUnit == "" => ofFile.Value,
            _ => meaning.Measure,
        };
        string usual = measure switch
        {
            Measure.Time => vendor.TimeUnit,
            Measure.AngularRate => vendor.AngularRateUnit,
            Measure.Acceleration or Measure.LinearAcceleration or Measure.FreeAcceleration => vendor.AccelerationUnit,
            _ => "",
        };
        return measure == Measure.Other
            ? new Meaning(measure, Unit: meaning.Unit)
            : meaning with { Measure = measure, Unit = meaning.Unit == "" ? usual : meaning.Unit };
    }

    // Plates and sensors side by side may repeat their names. A mapped column replaces those that meant the same.
    private void TellRepeatsApart(string path, Vendor vendor)
    {
        foreach (var same in Columns.Where(column => column.Meaning.Axis >= 0 || column.Meaning.Measure == Measure.Curve)
            .GroupBy(column => (column.Meaning with { Unit = "" }, column.Meaning.Axis < 0 ? CsvTable.Snake(column.Name) : ""))
            .Where(group => group.Count() > 1).ToList())
        {
            bool isMapped = same.Any(column => column.IsMapped);
            if (!isMapped && (vendor == Vendors.Layout || same.Key.Item1.Axis < 0))
            {
                Problem = $"{path}: there are two {same.First().Name} columns. Remove one.";
            }

            foreach ((int repeat, TableColumn column) in same.Index())
            {
                column.Meaning = isMapped && !column.IsMapped ? new Meaning(Measure.Other)
                    : isMapped || repeat == 0 ? column.Meaning
                    : column.Meaning with { Device = $"{column.Meaning.Device} #{repeat + 1}".Trim() };
            }
        }
    }

    [GeneratedRegex(
        @"^[/#%\s]*((update|output|sample|sampling|data)[ _]?(rate|frequency|freq)|rate|frequency|fs)(?![a-z])\s*([(\[]hz[)\]])?",
        RegexOptions.IgnoreCase)]
    private static partial Regex RateKey();

    [GeneratedRegex("^units$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsKey();

    [GeneratedRegex(@"^[\s:=]*([0-9]+([.,][0-9]+)?(e[+-]?[0-9]+)?)(?![0-9.,]|\s*khz)", RegexOptions.IgnoreCase)]
    private static partial Regex LeadingNumber();

    [GeneratedRegex(@"^([0-9.,]+)\s*hz$", RegexOptions.IgnoreCase)]
    private static partial Regex Hertz();
}
