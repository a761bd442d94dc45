using Wearable.Evaluation.Reports;

namespace Wearable.Benchmarks.Page;

/// <summary>The page's first table. It is copied from the sections' cells, so it cannot disagree with them.</summary>
internal static class Headline
{
    public const string Heading = "Headline figures";

    public static string Of(ResultsPage page)
    {
        const string Derived = "Unseen runners, derived", Worn = "One runner, worn", Sacrum = "Sacrum", Shank = "Shank";
        const string Three = "Sacrum and both shanks";
        Part running = RunningAccuracy.Part, worn = WornAccuracy.Part, legs = LegAccuracy.Part;
        var table = new Tables(TextWriter.Null);
        table.Table("Figure", "Data", "Error");
        table.Row("Force, sacrum", Derived, Force(running, Sacrum));
        table.Row("Force, sacrum and both shanks", Derived, Force(running, Three));
        table.Row("Force, shank", Derived, Force(legs, Shank));
        table.Row("Force, sacrum, personal model", "Unseen speed, derived", Force(PersonalAccuracy.Part, "Derived"));
        table.Row("Force, sacrum, level ground", Worn, Shifted("Level"));
        table.Row("Force, sacrum, all slopes", Worn, Shifted("All slopes"));
        table.Row("Peak force, sacrum", Derived, Metric("Active peak (BW)", "BW"));
        table.Row("Contact time, sacrum", Derived, Metric("Contact time (s)", "s"));
        table.Row("Loading rate, sacrum", Derived, Metric("Loading rate (BW/s)", "BW/s"));
        table.Row(
            "Speed",
            Derived,
            $"Sacrum {Cell(running, Sacrum, "Speed (m/s)")} m/s; with shanks {Cell(running, Three, "Speed (m/s)")} m/s");
        table.Row(
            "Stride length, foot",
            "One walker, worn",
            $"{Cell(legs, "Foot, gaitmap", "Length (cm)")} cm; gaitmap's own {Cell(legs, LegAccuracy.Peer, "Length (cm)")} cm");
        return table.ToString();

        string Cell(Part part, string row, string column) => page.Cell(part, row, column) ?? TextTable.Unknown;

        string Force(Part part, string row) => $"{Cell(part, row, "Force (BW)")} BW, {Cell(part, row, "% of peak")} % of peak";

        string Shifted(string row) => $"{Force(worn, row)}; unshifted {Cell(worn, row, "Unshifted (BW)")} BW";

        string Metric(string row, string unit) => $"{Cell(running, row, Sacrum)} {unit}, {Cell(running, row, "Sacrum (%)")} %";
    }
}
