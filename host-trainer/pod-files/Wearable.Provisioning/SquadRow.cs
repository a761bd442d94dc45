using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Provisioning;

/// <summary>Reads the cells of a squad's current row.</summary>
/// <param name="columns">As <see cref="SquadColumns.Find"/> gives them.</param>
internal sealed class SquadRow(CsvTable table, string tablePath, Dictionary<string, int> columns)
{
    /// <param name="defaults">For empty cells. Its folder is the squad's.</param>
    public PodRequest Read(PodRequest defaults)
    {
        string name = UserText.Name(
            Text(SquadColumns.Name)
                ?? defaults.Name
                ?? throw table.Problem("name is empty. Give each pod a name of its own, or remove the line"));
        return new PodRequest
        {
            Folder = Path.Combine(defaults.Folder, FolderName.Of(name)),
            Row = $"{tablePath}, line {table.Line}",
            Name = name,
            Site = Choice<Site?>(SquadColumns.Site, [.. PodSites.All], site => Names.Of(site!), defaults.Site),
            MassKg = Number(SquadColumns.Mass, "kilograms", BodyLimits.LeastMassKg, BodyLimits.MostMassKg) ?? defaults.MassKg,
            HeightM = Number(SquadColumns.Height, "metres", BodyLimits.LeastHeightM, BodyLimits.MostHeightM) ?? defaults.HeightM,
            Forward = Choice(SquadColumns.Forward, Enum.GetValues<Axis>(), axis => Names.Of(axis), defaults.Forward),
            Up = Choice(SquadColumns.Up, Enum.GetValues<Axis>(), axis => Names.Of(axis), defaults.Up),
            WatchCadence = Choice(SquadColumns.WatchCadence, PodRequest.WatchCadences, word => word!, defaults.WatchCadence),
            ModelPath = PathIn(SquadColumns.Model) ?? defaults.ModelPath,
            PatchPath = PathIn(SquadColumns.Patch) ?? defaults.PatchPath,
            Board = Choice(SquadColumns.Board, TargetBoard.All, board => board.Name, defaults.Board),
            ImagePath = PathIn(SquadColumns.Image) ?? defaults.ImagePath,
            SerialPort = Text(SquadColumns.SerialPort) ?? defaults.SerialPort,
        };
    }

    private string? Text(string column) => table.Text(columns[column]) is { Length: > 0 } text ? text : null;

    private string? PathIn(string column) =>
        Text(column) is { } path ? Path.Combine(Path.GetDirectoryName(tablePath) ?? "", path.Replace('\\', '/')) : null;

    private T Choice<T>(string column, T[] choices, Func<T, string> nameOf, T otherwise)
    {
        if (Text(column) is not { } text)
        {
            return otherwise;
        }

        // People write "Left shank". A leading hyphen stays wrong, so that -z is never read as z.
        string word = string.Concat(text.Select(letter => letter == '-' || char.IsWhiteSpace(letter) ? '_' : letter));
        int index = Array.FindIndex(choices, choice => nameOf(choice).Equals(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index]
            : throw table.Problem(
                $"{column} is {UserText.Quoted(text)}. Write one of {string.Join(", ", choices.Select(nameOf))}");
    }

    private double? Number(string column, string unit, double least, double most)
    {
        double value = table.Number(columns[column]);
        return value < least || value > most
            ? throw table.Problem(
                $"{column} is {UserText.Quoted(Text(column)!)}. Give it in {unit}, from {least} to {most}, or leave it empty")
            : double.IsNaN(value) ? null : value;
    }
}
