using System.Text.RegularExpressions;
using Wearable.IO;

namespace Wearable.Provisioning;

/// <summary>Finds the columns of a squad's table. One that was mistyped would silently leave every pod at its default.</summary>
internal static partial class SquadColumns
{
    public const string Name = "name", Site = "site", Mass = "mass_kg", Height = "height_m", Forward = "forward", Up = "up";
    public const string WatchCadence = "watch_cadence", Model = "model", Patch = "patch", Board = "board", Image = "image";
    public const string SerialPort = "serial_port";

    private static readonly string[] All =
        [Name, Site, Mass, Height, Forward, Up, WatchCadence, Model, Patch, Board, Image, SerialPort];

    // Words that give away what a column is meant to be, in whatever unit.
    private static readonly (string Word, string Column)[] Telltales =
    [
        ("mass", Mass), ("weight", Mass), ("height", Height), ("cadence", WatchCadence), ("port", SerialPort),
        ("site", Site), ("forward", Forward), ("up", Up), ("model", Model), ("patch", Patch), ("board", Board),
    ];

    /// <summary>The position of each known column, or -1. The user's own columns get a warning.</summary>
    public static Dictionary<string, int> Find(CsvTable table, Action<string> warn)
    {
        // "Mass (kg)" and "serial-port" leave no doubt.
        string[] names = Array.ConvertAll(table.Columns, column => Punctuation().Replace(column, "_").Trim('_'));
        if (Array.Find(All, column => names.Count(name => name == column) > 1) is { } repeated)
        {
            throw table.HeaderProblem($"there are two {repeated} columns. Remove one");
        }

        string[] absent = [.. All.Except(names)], others = [.. names.Except(All).Where(name => name != "")];
        foreach (string other in others)
        {
            if (Meant(other) is { } meant && absent.Contains(meant))
            {
                string unit = meant == Mass ? ", with values in kilograms" : meant == Height ? ", with values in metres" : "";
                throw table.HeaderProblem(
                    $"the column {UserText.Quoted(other)} is unknown. Call it {meant}{unit}, or if it is your own, something "
                        + "less like that");
            }
        }

        if (others.Length > 0)
        {
            warn($"These columns mean nothing to a pod, and are ignored: {string.Join(", ", others.Select(UserText.Quoted))}.");
        }

        return All.ToDictionary(column => column, column => Array.IndexOf(names, column));
    }

    private static string? Meant(string name)
    {
        string[] words = name.Split('_');
        return Array.Find(Telltales, telltale => words.Contains(telltale.Word)).Column
            ?? Array.Find(All, column => IsWithin(name, column, slips: column.Length > 5 ? 2 : 1))
            ?? Array.Find(Telltales, telltale => telltale.Word.Length > 4 && IsWithin(words[0], telltale.Word, slips: 1)).Column;
    }

    // A slip adds, drops or changes a letter, or swaps two neighbours.
    private static bool IsWithin(ReadOnlySpan<char> typed, ReadOnlySpan<char> meant, int slips)
    {
        int same = typed.CommonPrefixLength(meant);
        typed = typed[same..];
        meant = meant[same..];
        if (typed.IsEmpty || meant.IsEmpty)
        {
            return typed.Length + meant.Length <= slips;
        }

        bool isSwapped = typed.Length > 1 && meant.Length > 1 && typed[0] == meant[1] && typed[1] == meant[0];
        return slips > 0
            && (IsWithin(typed[1..], meant, slips - 1)
                || IsWithin(typed, meant[1..], slips - 1)
                || IsWithin(typed[1..], meant[1..], slips - 1)
                || (isSwapped && IsWithin(typed[2..], meant[2..], slips - 1)));
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex Punctuation();
}
