using Wearable.Evaluation.Reports;
using Wearable.IO;

namespace Wearable.Cli.Printing;

/// <summary>Results go to standard output, as plain text that pipes well; warnings go to standard error.</summary>
internal static class Terminal
{
    public static void Warn(string message) => Console.Error.WriteLine($"warning: {message}");

    public static void Print(TextTable table)
    {
        if (table.Rows.Count == 0)
        {
            return;
        }

        string[][] rows = [.. table.Rows.Prepend(table.Header).Select(row => Array.ConvertAll(row, UserText.Plain))];
        int[] widths = [.. table.Header.Select((_, column) => rows.Max(row => row[column].Length))];
        Console.WriteLine();
        foreach (string[] row in rows)
        {
            Console.WriteLine(
                "  "
                    + string.Join(
                            "   ",
                            row.Select(
                                (cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))
                        .TrimEnd());
        }

        Console.WriteLine();
    }
}
