using System.Globalization;

namespace Wearable.Evaluation.Reports;

/// <summary>Plain cells, shown alike in the terminal and in a report. The first column names the row.</summary>
internal sealed record TextTable(string[] Header, IReadOnlyList<string[]> Rows)
{
    public const string Unknown = "–";

    public static string Cell(double value, int decimals) =>
        double.IsFinite(value)
            ? (Math.Round(value, decimals) + 0).ToString("F" + decimals, CultureInfo.InvariantCulture)
            : Unknown;

    /// <summary>Without the rows and columns in which nothing is known.</summary>
    public TextTable Compact()
    {
        int[] kept =
        [
            .. Enumerable.Range(0, Header.Length).Where(column => column == 0 || Rows.Any(row => row[column] != Unknown)),
        ];
        return new TextTable(
            [.. kept.Select(column => Header[column])],
            [
                .. Rows.Where(row => row.Skip(1).Any(cell => cell != Unknown))
                    .Select(row => kept.Select(column => row[column]).ToArray()),
            ]);
    }
}
