using System.Globalization;
using Wearable.Coaching.Steps;
using Wearable.Coaching.Storage;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Recordings;

namespace Wearable.Coaching.Export;

/// <summary>
/// Writes a workout as CSV: a row for each footfall, with the columns of steps.csv after a few of its own. Scripts rely on
/// them: add new ones, and never rename one.
/// </summary>
internal sealed class StepsExport(WorkoutHeader workout, Entrant entrant, StepJoiner joiner, TextWriter text)
{
    public const int Version = 1;

    // A row waits this long for the step that ends its stride.
    private const double LongestStrideS = 3;
    private const int RowsAtATime = 100;

    private static readonly string[] SiteNames = Array.ConvertAll(PodSites.All, site => Names.Of(site));
    private static readonly string[] SideNames = ["", Names.Of(Side.Left), Names.Of(Side.Right)];
    private static readonly string[] GaitNames = Array.ConvertAll(Enum.GetValues<Core.Gait>(), gait => Names.Of(gait));
    private static readonly bool[] IsOfLaterStep = Array.ConvertAll(StepMetric.All, StepMetric.OfLaterStep.Contains);

    private readonly string _athlete =
        $"{Version},{SpreadsheetText.Cell(entrant.Athlete.Name)},{Names.Of(entrant.Athlete.Origin)}";
    private readonly Timeline _timeline = new(capacity: 8);
    private readonly List<Row> _rows = [];
    private JoinedStep? _previous;
    private int _footfalls;

    public static string Header => string.Join(',', (string[])
    [
        "export_version", "athlete", "origin", "footfall", "lap", "contact_utc",
        "side", "contact_s", "toe_off_s", "emitted_s", "gait", .. StepMetric.All.Select(metric => metric.Column),
        "active_peak_n", "vertical_oscillation_height_percent", "sensors", "flags",
    ]);

    /// <summary>Gives the file in pieces, each with the share that is done, so that it need never be in memory whole.</summary>
    public static async IAsyncEnumerable<(string Text, double Progress)> WriteAsync(
        Vault vault, StepJoiner joiner, WorkoutHeader workout, IReadOnlyList<Entrant> entrants)
    {
        // Without the byte-order mark, Excel misreads names with accents.
        yield return ($"\uFEFF{Header}\n", 0);
        int chunks = workout.Chunks;
        for (int done = 0; done < entrants.Count; done++)
        {
            List<StoredStep> steps = [];
            for (int chunk = 0, id = entrants[done].Athlete.Id; chunk < chunks; chunk++)
            {
                steps.AddRange(StepChunk.Split(await Workout.ReadChunkAsync(vault, workout, chunk), athlete => athlete == id));
            }

            using var text = new StringWriter();
            var export = new StepsExport(workout, entrants[done], joiner, text);
            int written = 0;
            foreach (StoredStep[] some in steps.OrderBy(step => step.TimeS).Chunk(RowsAtATime))
            {
                Array.ForEach(some, step => export.Add(step.Decode()));
                written += some.Length;
                export.WriteRows(written == steps.Count ? double.PositiveInfinity : some[^1].TimeS - LongestStrideS);
                yield return (text.ToString(), (done + (double)written / steps.Count) / entrants.Count);
                text.GetStringBuilder().Clear();
            }
        }
    }

    private void Add(PodStep step)
    {
        // The pod gives a stride with the contact that ends it, and steps.csv with the one that began it.
        double strideS = step.Step.SpeedMps > 0 ? step.Step.StrideLengthM / step.Step.SpeedMps : double.NaN;
        _rows.FindLast(row => row.Footfall.Steps.Exists(Begins))?.StrideEnds[(int)step.Site] = step.Step;
        if (_timeline.Add(step) is { Steps.Count: 1 } footfall)
        {
            _rows.Add(new Row(footfall));
        }

        bool Begins(PodStep earlier) => earlier.Site == step.Site && Math.Abs(SinceS(earlier, step) - strideS) < 0.15 * strideS;
    }

    // On the pod's own clock, which even a step without a time has.
    private static double SinceS(PodStep earlier, PodStep later) =>
        (StepDecoding.ContactMicroseconds(later.Record) - StepDecoding.ContactMicroseconds(earlier.Record)) / 1e6;

    private void WriteRows(double beforeS)
    {
        int due = _rows.FindIndex(row => row.Footfall.TimeS >= beforeS) is >= 0 and int waiting ? waiting : _rows.Count;
        _rows.GetRange(0, due).ForEach(Write);
        _rows.RemoveRange(0, due);
    }

    private void Write(Row row)
    {
        Footfall footfall = row.Footfall;
        _previous = footfall.Join(joiner, _previous);
        (Step step, double timeS) = ((footfall.Joined ?? footfall.Lead).Step, footfall.TimeS + (_previous?.ContactShiftS ?? 0));

        // A leg measures the stride and the impact better than the sacrum does.
        PodStep leg = footfall.Steps.Find(each => each.Site != Site.Sacrum) ?? footfall.Lead;
        Step? strideEnd = row.StrideEnds[(int)leg.Site] ?? row.StrideEnds[(int)footfall.Lead.Site];
        string when = double.IsNaN(timeS)
            ? ",,"
            : $"{++_footfalls},{entrant.LapAt(timeS) + 1},"
                + DateTime.UnixEpoch.AddSeconds(timeS).ToString("O", CultureInfo.InvariantCulture)[..23] + "Z";
        text.Write($"{_athlete},{when},{SideNames[(int)step.Side]}");
        Number(timeS - workout.StartS);
        Number(timeS - workout.StartS + step.ContactTimeS);
        text.Write($",,{GaitNames[(int)step.Gait]}");
        for (int index = 0; index < StepMetric.All.Length; index++)
        {
            StepMetric metric = StepMetric.All[index];
            Step? source = IsOfLaterStep[index] ? strideEnd : ReferenceEquals(metric, StepMetric.ImpactPeak) ? leg.Step : step;
            Number(source is null ? null : metric.Of(source));
        }

        Number(StepMetric.ActivePeak.Of(step) * Imu.GravityMps2 * entrant.Athlete.MassKg);
        Number(100 * StepMetric.Oscillation.Of(step) / entrant.Athlete.HeightM);
        string partner = footfall.Joined?.JoinedWith is { } site ? $" {SiteNames[(int)site]}" : "";
        text.Write($",{SiteNames[(int)footfall.Lead.Site]}{partner},{string.Join(' ', Doubts.Of(step.Flags))}\n");
    }

    private void Number(double? value)
    {
        text.Write(',');
        RecordingFile.WriteNumber(text, value ?? double.NaN, 4);
    }

    private sealed record Row(Footfall Footfall)
    {
        /// <summary>By site.</summary>
        public Step?[] StrideEnds { get; } = new Step?[SiteNames.Length];
    }
}
