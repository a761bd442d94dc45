using Wearable.Import.C3d;
using Wearable.Import.Tables;
using Wearable.Recordings.Signals;

namespace Wearable.Import;

internal static class ReplayInput
{
    /// <summary>A file in the recording layout as it is, and any other after converting it.</summary>
    /// <param name="wanted">Picks the columns to read from a recording.</param>
    public static (Recording Recording, IReadOnlyList<string> Warnings) Open(
        string path, Func<string, bool> wanted, ImportOptions options) =>
        InputFile.Read<(Recording, IReadOnlyList<string>)>(path, file =>
        {
            bool isAsWritten = options is { Mapping: [], Mountings: [], AccelerationUnit: null, AngularRateUnit: null };
            TextFile? text = C3dReader.Recognizes(file.Head) ? null : LabFile.OpenText(file);
            if (text is not null && isAsWritten && CsvTable.FindHeader(text, Names.Time) is { } header
                && header.Columns.Any(BodySites.IsLayoutColumn))
            {
                return (RecordingFile.Read(text, wanted), []);
            }

            Imported imported = new Importer(options).Join(
                [text is null ? C3dReader.Read(file) : VendorTableReader.Read(text, options, false)]);
            string? lack = !imported.Recording.Signals.Keys.Any(column => column.Contains("_acc_"))
                ? "holds no acceleration. Give the IMU's file, or make one from markers with wearable synthesize"
                : imported.RateHz < EvenClock.LeastRateHz
                    ? $"is sampled at {imported.RateHz:G3} Hz, and steps need at least {EvenClock.LeastRateHz}. Record faster"
                    : null;
            return lack is null ? (imported.Recording, imported.Warnings) : throw new InputException($"{path} {lack}.");
        });
}
