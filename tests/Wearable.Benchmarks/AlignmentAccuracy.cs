using Wearable.DataSets;
using Wearable.Import;
using Wearable.Import.Aligning;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Signals;

namespace Wearable.Benchmarks;

internal static class AlignmentAccuracy
{
    public static readonly Part Part = new("alignment", "Aligning clocks", """
        Real recordings are split into sacrum and force, and the force's clock is set off by many seconds and made to drift. The
        error is the larger of those at the two ends. "Recovery" compares with the alignment of the untouched trial, and is very
        good. "Lab's clock" adds the time by which the sacrum leads the force, which correlation cannot see: where milliseconds
        matter, use a trigger. Only fukuchi's **derived** sensor shares a true clock; the others are **worn**. Alignment by
        jumps has met only made-up signals.
        """, Measure);

    private const double MostOffsetS = 30, MostDrift = 500e-6;

    private static void Measure(string data, Tables tables)
    {
        tables.Table(
            "Data", "Trials", "Refused", "Recovery, median (ms)", "Recovery, worst (ms)", "Lab's clock, median (ms)",
            "Lab's clock, worst (ms)", "Wrong pairs accepted");
        foreach (string name in (string[])["fukuchi-run-virtual", "tripod-walk-imu-force", "alcantara-run-sacrum"])
        {
            List<(Load Sensor, Load Force)> trials =
            [
                .. TrialList.Read(Path.Combine(data, name)).Select(entry => Loads(entry.Path)),
            ];
            var random = new Random(1);
            int repeats = Math.Max(1, 30 / trials.Count);
            List<(double FromUnshifted, double FromLab)?> errors =
            [
                .. trials.SelectMany(trial =>
                    Enumerable.Range(0, repeats).Select(_ => ErrorsMs(trial.Sensor, trial.Force, random))),
            ];
            var found = errors.OfType<(double FromUnshifted, double FromLab)>().ToList();
            string[] Spread(IEnumerable<double> values) => [$"{values.Median():F1}", $"{values.Quantile(1):F1}"];
            var wrong = trials.SelectMany((trial, index) => Enumerable.Range(1, Math.Min(3, trials.Count - 1))
                .Select(apart => TryAlign(trial.Sensor, trials[(index + apart) % trials.Count].Force))).ToList();
            tables.Row(
            [
                name.Split('-')[0], $"{errors.Count}", $"{errors.Count - found.Count}",
                .. Spread(found.Select(error => error.FromUnshifted)), .. Spread(found.Select(error => error.FromLab)),
                $"{wrong.Count(alignment => alignment is not null)}/{wrong.Count}",
            ]);
        }
    }

    private static (Load Sensor, Load Force) Loads(string path)
    {
        Recording recording = RecordingFile.Read(
            path,
            column =>
                column.StartsWith("sacrum_acc", StringComparison.Ordinal) || column.EndsWith("grf_z", StringComparison.Ordinal));
        var clock = new EvenClock(recording);
        Load Of(string? site) =>
            new Source(
                new LabFile(path, Import.Tables.Vendors.Layout), Import.Timing.SampleTimes.Even(0, 1), site,
                recording.Signals.Where(signal => signal.Key.Contains("acc") == site is not null)
                    .ToDictionary(signal => signal.Key, signal => clock.Place(signal.Value))).Load()!;
        return (Of("sacrum"), Of(null));
    }

    // One device starts late, by up to a third of the trial. The force's clock is then set off, and made to drift.
    private static (double, double)? ErrorsMs(Load sensor, Load force, Random random)
    {
        double lateS = random.Between(-1, 1) * Math.Min(MostOffsetS, force.DurationS / 3);
        double offsetS = random.Between(-MostOffsetS, MostOffsetS), pace = 1 + MostDrift * (random.Next(2) * 2 - 1);
        Load late = Cut(force, lateS);
        double Shifted(double timeS) => offsetS + timeS * pace;
        Load shifted = late with
        {
            Signal = late.Signal with { StartS = Shifted(late.Signal.StartS), RateHz = late.Signal.RateHz / pace },
        };
        if (TryAlign(Cut(sensor, -lateS), shifted) is not { } found)
        {
            return null;
        }

        Alignment? unshifted = TryAlign(sensor, force);
        double[] endsS = [found.Marks[0].TimeS - 1, found.Marks[^1].TimeS + 1];
        double WorstMs(Func<double, double> truth) =>
            1000 * endsS.Max(timeS => Math.Abs(found.Map(timeS) - truth((timeS - offsetS) / pace)));
        return (WorstMs(timeS => unshifted?.Map(timeS) ?? double.NaN), WorstMs(timeS => timeS));
    }

    private static Load Cut(Load load, double seconds)
    {
        int rows = (int)(Math.Max(0, seconds) * load.Signal.RateHz);
        return load with
        {
            Signal = new EvenSignal(
                load.Signal.StartS + rows / load.Signal.RateHz, load.Signal.RateHz, load.Signal.Values[rows..]),
        };
    }

    private static Alignment? TryAlign(Load sensor, Load force)
    {
        try
        {
            return Aligner.Align(sensor, force);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
