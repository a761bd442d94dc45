using System.CommandLine;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Import;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Cli.Parsing;

/// <summary>The options that list a new recording in the data set whose folder it is written to.</summary>
internal sealed class ListingOptions
{
    private readonly Option<string> _subject = new("--subject")
    {
        Description = $"Also list the trial, as this person's, in the {TrialList.FileName} beside it",
        HelpName = "id",
    };

    private readonly Option<string> _session = new("--session")
    {
        Description = "Changes when the sensor was put on again",
        HelpName = "id",
    };
    private readonly Option<string> _activity =
        Parameters.Choice("--activity", "For the list [default: run]", [.. GaitProfile.All.Select(gait => gait.Name)]);
    private readonly Option<double?> _speed = Parameters.Number("--speed", "m/s", "For the list", 0, 13);
    private readonly Option<double?> _slope = Parameters.Number("--slope", "degrees", "For the list", -45, 45);
    private readonly Option<double?> _height = Parameters.Height("For the list");

    public Option[] All => [_subject, _session, _activity, _speed, _slope, _height];

    /// <summary>Adds the recordings, and their rows of the list if there is a subject. Returns a line about each file.</summary>
    public List<string> Write(
        ParseResult parsed, OutputFiles files, IEnumerable<(string Path, Imported Imported)> trials, ImuOrigin origin)
    {
        string? subject = parsed.GetValue(_subject);
        if (subject is null && Array.Find(All, option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new InputException($"{idle.Name} is for the data set's list. Give --subject too.");
        }

        List<string> lines = [];
        List<Dictionary<string, object?>> rows = [];
        string folder = "";
        foreach ((string path, Imported imported) in trials)
        {
            folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
            if (Path.GetFileName(path).Equals(TrialList.FileName, StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException($"{path} is the name of a data set's list. Call the recording something else.");
            }

            Recording recording = imported.Recording;
            RecordingFile.Write(files, path, recording);
            string groups = string.Join(
                ", ", recording.Signals.Keys.Select(name => name[^2] == '_' ? name[..^2] : name).Distinct());
            lines.Add($"Wrote {path}: {recording.TimesS.Length} rows at {imported.RateHz:G6} Hz of {groups}");
            rows.Add(new()
            {
                ["file"] = Path.GetFileName(path),
                ["subject"] = subject,
                ["session"] = parsed.GetValue(_session),
                ["activity"] = parsed.GetValue(_activity),
                ["speed_mps"] = parsed.GetValue(_speed),
                ["slope_deg"] = parsed.GetValue(_slope),
                ["mass_kg"] = Math.Round(imported.MassKg, 1),
                ["height_m"] = parsed.GetValue(_height),
                ["imu"] = Names.Of(origin),
            });
        }

        if (subject is not null)
        {
            TrialListWriter.Add(files, folder, rows);
            lines.Add($"Listed in {TrialList.PathIn(folder)}");
        }

        return lines;
    }
}
