using System.Globalization;
using Wearable.Coaching.Storage;
using Wearable.Link;
using Wearable.Recordings;
using Wearable.Steps;

namespace Wearable.Coaching.Export;

/// <summary>
/// Writes a workout as CSV: a row for each footfall, with the columns of steps.csv after a few of its own. Scripts rely on
/// them: add new ones, and never rename one.
/// </summary>
internal static class StepsExport
{
    public const int Version = 1;

    private const int RowsAtATime = 50;

    public static string Header => $"export_version,athlete,origin,footfall,lap,contact_utc,{StepsFile.Header}";

    /// <summary>Gives the file in pieces, each with the share that is done, so that it need never be in memory whole.</summary>
    public static async IAsyncEnumerable<(string Text, double Progress)> WriteAsync(
        BufferedStore storage, StepFusion fusion, WorkoutHeader workout, IReadOnlyList<Entrant> entrants)
    {
        // Without the byte-order mark, Excel misreads names with accents.
        yield return ($"\uFEFF{Header}\n", 0);
        foreach ((int done, Entrant entrant) in entrants.Index())
        {
            Athlete athlete = entrant.Athlete;
            List<StoredStep> steps = await Workout.ReadStepsAsync(storage, workout, athlete.Id, first: 0);
            string who = $"{Version},{SpreadsheetText.Cell(athlete.Name)},{Names.Of(athlete.Origin)}";
            var body = new BodySize(athlete.MassKg, athlete.HeightM);
            int footfalls = 0, decoded = 0;
            foreach (FinishedStep[] rows in Rows(steps, fusion, () => decoded++).Chunk(RowsAtATime))
            {
                using var text = new StringWriter { NewLine = "\n" };
                foreach (FinishedStep row in rows)
                {
                    double timeS = row.ContactS;
                    footfalls += double.IsNaN(timeS) ? 0 : 1;
                    string when = double.IsNaN(timeS) ? ",," : $"{footfalls},{entrant.LapAt(timeS) + 1},{Utc(timeS)}";
                    text.Write($"{who},{when},");
                    StepsFile.WriteRow(text, row with { ContactS = timeS - workout.StartS }, body);
                }

                yield return (text.ToString(), (done + (double)decoded / steps.Count) / entrants.Count);
            }
        }
    }

    private static IEnumerable<FinishedStep> Rows(List<StoredStep> steps, StepFusion fusion, Action onDecoded)
    {
        // A step without a time cannot be matched with another pod's, but on its pod's own clock it still has its stride.
        IEnumerable<FinishedStep> untimed = steps.Where(step => double.IsNaN(step.TimeS))
            .Select(step => step with { TimeS = StepDecoding.ContactMicroseconds(step.Decode().Record) / 1e6 })
            .GroupBy(step => (step.Site, StepDecoding.ClockEpoch(step.Record)))
            .SelectMany(Merge)
            .Select(row => row with { ContactS = double.NaN });
        return untimed.Concat(Merge(steps.Where(step => !double.IsNaN(step.TimeS))));

        IEnumerable<FinishedStep> Merge(IEnumerable<StoredStep> some) =>
            FootfallMerger.Rows(some.OrderBy(step => step.TimeS).Select(Decode), fusion);

        FinishedStep Decode(StoredStep step)
        {
            onDecoded();
            return step.Decode();
        }
    }

    private static string Utc(double timeS) =>
        DateTime.UnixEpoch.AddSeconds(timeS).ToString("O", CultureInfo.InvariantCulture)[..23] + "Z";
}
