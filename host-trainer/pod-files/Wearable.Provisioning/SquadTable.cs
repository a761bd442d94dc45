using Wearable.IO;

namespace Wearable.Provisioning;

/// <summary>Reads a table with a row for each pod.</summary>
internal static class SquadTable
{
    public const int MostPods = 1000;

    private const string LayoutPage = "docs/firmware.md";

    /// <param name="defaults">For empty and absent cells. Each pod gets a folder inside its folder.</param>
    public static List<PodRequest> Read(string path, PodRequest defaults, Action<string> warn)
    {
        List<PodRequest> pods = CsvTable.Read(path, SquadColumns.Name, table => Rows(table, path, defaults, warn), LayoutPage);
        return pods.Count > 0 ? pods : throw new InputException($"{path} lists no pod. Add a row for each below its header.");
    }

    private static List<PodRequest> Rows(CsvTable table, string path, PodRequest defaults, Action<string> warn)
    {
        var row = new SquadRow(table, path, SquadColumns.Find(table, warn));
        List<PodRequest> pods = [];

        // Windows and macOS ignore letter case in a folder's name.
        Dictionary<string, (string Name, int Line)> byFolder = new(StringComparer.OrdinalIgnoreCase);
        while (table.NextRow())
        {
            if (pods.Count == MostPods)
            {
                throw table.Problem($"it is over the limit of {MostPods:N0} pods. Split the table");
            }

            PodRequest pod = row.Read(defaults);
            if (!byFolder.TryAdd(pod.Folder, (pod.Name!, table.Line)))
            {
                (string earlier, int line) = byFolder[pod.Folder];
                throw table.Problem(earlier == pod.Name
                    ? $"the name {UserText.Quoted(earlier)} is on line {line} too. Give each pod a name of its own"
                    : $"the name {UserText.Quoted(pod.Name!)} would share a folder with {UserText.Quoted(earlier)} on line "
                        + $"{line}. Make them differ in a letter or a digit");
            }

            pods.Add(pod);
        }

        return pods;
    }
}
