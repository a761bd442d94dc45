using Wearable.DataSets.References;
using Wearable.IO;

namespace Wearable.DataSets;

/// <summary>Reads a data set's trials.csv.</summary>
internal static class TrialList
{
    public const string FileName = "trials.csv";

    public static string NameOf(string folder) =>
        UserText.Name(new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Name);

    /// <summary>Every file that belongs to a data set.</summary>
    public static IEnumerable<string> Files(string folder) =>
        Read(folder)
            .SelectMany(entry => new[] { entry.Path, StridesFile.PathFor(entry.Path) })
            .Append(PathIn(folder));

    /// <summary>The list may also be a workbook, and its name in any letter case.</summary>
    public static string PathIn(string folder)
    {
        string usual = Path.Combine(folder, FileName);
        return File.Exists(usual) || !Directory.Exists(folder)
            ? usual
            : Directory.EnumerateFiles(folder).Order(StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(path => Path.GetFileName(path).ToLowerInvariant() is FileName or "trials.xlsx") ?? usual;
    }

    public static List<TrialEntry> Read(string folder)
    {
        string path = PathIn(folder);
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(folder)
                ? $"{folder} has no {FileName}. A data set lists its recordings there; docs/data.md gives the layout."
                : $"{folder} is not a folder. Name a data set: a folder with {FileName} and its recordings.");
        }

        return CsvTable.Read(path, "file", table =>
        {
            int file = table.Require("file"), subject = table.Require("subject");
            List<TrialEntry> entries = [];
            HashSet<string> listed = [];

            // "S01" and "s01" are one person, who must not end up in both training and test.
            Dictionary<string, string> people = new(StringComparer.OrdinalIgnoreCase);
            while (table.NextRow())
            {
                string recording = Path.Combine(folder, table.Text(file).Replace('\\', '/'));
                if (!File.Exists(recording))
                {
                    throw table.Problem(
                        $"the recording \"{table.Text(file)}\" is not in {folder}. Mend the name, or remove the line");
                }

                if (!listed.Add(Path.GetFullPath(recording)))
                {
                    throw table.Problem($"{table.Text(file)} is listed twice. Remove one of the lines");
                }

                if (table.Text(subject) == "")
                {
                    throw table.Problem("subject is empty. Name the person, so that training and test can be kept apart");
                }

                string person = UserText.Name(table.Text(subject));
                people.TryAdd(person, person);
                entries.Add(new TrialEntry(
                    NameOf(folder), recording, people[person], UserText.Name(table.Text(table.Find("session"))),
                    table.Text(table.Find("activity")).ToLowerInvariant(), table.Number(table.Find("speed_mps")),
                    table.Number(table.Find("slope_deg")), Origin(table, NameOf(folder)), Height(table)));
            }

            return entries;
        });
    }

    private static double Height(CsvTable table) =>
        table.Number(table.Find("height_m")) is var heightM && heightM is < 0.5 or > 2.6
            ? throw table.Problem($"height_m is {heightM}. Give it in metres, or leave it empty")
            : heightM;

    private static ImuOrigin Origin(CsvTable table, string dataSet) => table.Text(table.Find("imu")).ToLowerInvariant() switch
    {
        "" => dataSet.Contains("virtual", StringComparison.OrdinalIgnoreCase) ? ImuOrigin.Markers : ImuOrigin.Worn,
        "worn" => ImuOrigin.Worn,
        "markers" => ImuOrigin.Markers,
        "simulated" => ImuOrigin.Simulated,
        string other => throw table.Problem($"imu is \"{other}\". Write worn, markers or simulated"),
    };
}
