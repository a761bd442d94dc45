using System.Runtime.InteropServices.JavaScript;
using Microsoft.AspNetCore.Components.Forms;
using Wearable.Coaching;
using Wearable.Coaching.Export;
using Wearable.Coaching.Storage;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Coach.Browser;

/// <summary>The files that the coach opens and saves.</summary>
internal static class Files
{
    private const int MostMegabytes = 100, RowsAtATime = 500;

    /// <summary>Gives the desktop's own readers a path, in the browser's memory, that bears the file's name.</summary>
    public static async Task<T> ReadAsync<T>(IBrowserFile file, Func<string, T> read)
    {
        if (file.Size > MostMegabytes << 20)
        {
            throw new InputException($"{file.Name} is over {MostMegabytes} MB, too large for a phone. Choose a smaller file.");
        }

        Directory.SetCurrentDirectory(Directory.CreateDirectory("/opened").FullName);
        try
        {
            await using (FileStream copy = File.Create(file.Name))
            await using (Stream source = file.OpenReadStream(MostMegabytes << 20))
            {
                await source.CopyToAsync(copy, 1 << 20);
            }

            return read(file.Name);
        }
        catch (Exception failure) when (failure is IOException or Microsoft.JSInterop.JSException)
        {
            throw new InputException($"{file.Name} could not be read. Copy it to this device, and open it again.", failure);
        }
        finally
        {
            File.Delete(file.Name);
        }
    }

    public static async Task SaveStepsAsync(Squad squad, WorkoutHeader workout, Entrant[] entrants, Action<double> report)
    {
        using JSObject file = Shell.NewFile();
        var pieces = StepsExport.WriteAsync(squad.Storage, squad.Tables.Fusion, workout, entrants);
        await foreach ((string text, double progress) in pieces)
        {
            Shell.Append(file, text);
            report(progress);

            // The pods and the screen need their turns.
            await Task.Delay(1);
        }

        Shell.Download(file, Name("steps", workout.StartS, entrants is [var only] ? only.Athlete : null));
    }

    public static async Task SaveRecordingAsync(Recording recording, Athlete? athlete, double nowS)
    {
        using JSObject file = Shell.NewFile();
        for (int first = 0; first < recording.TimesS.Length; first += RowsAtATime)
        {
            Range rows = first..Math.Min(first + RowsAtATime, recording.TimesS.Length);
            var signals = recording.Signals.ToDictionary(signal => signal.Key, signal => signal.Value[rows]);
            using var text = new StringWriter();
            RecordingFile.Write(text, new Recording(recording.Source, recording.TimesS[rows], signals));

            // Only the first piece keeps its header.
            Shell.Append(file, first == 0 ? text.ToString() : text.ToString().Split('\n', 2)[1]);
            await Task.Delay(1);
        }

        Shell.Download(file, Name("recording", nowS - recording.EndS, athlete));
    }

    private static string Name(string kind, double timeS, Athlete? athlete) =>
        $"{kind}-{DateTime.UnixEpoch.AddSeconds(timeS):yyyy-MM-dd-HHmm}Z"
        + (athlete is null ? "" : "-" + string.Concat(athlete.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')))
        + ".csv";
}
