using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Validation;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Benchmarks;

/// <summary>How much a coach's figures move while the athlete does the same.</summary>
internal static class Scatter
{
    public static readonly Part Part = new("scatter", "How large a change is real", """
        The shipped models on the steady half-minute runs of fukuchi-run-virtual, whose **derived** sensors also trained them.
        "Step to step" is the standard deviation within a run, also given for alcantara-run-sacrum's **worn** sacrum. "Same run"
        is the difference between the means of a run's halves that chance exceeds one time in twenty. "Pod moved" is that limit
        when the second half has the simulated [fault](accuracy.md#wearing-faults) `askew`.

        Trust means, not single steps, and only changes beyond these limits. **No data set here repeats a run on another day**,
        so the limit between sessions is unmeasured. It adds the athlete's own variation. A steady figure can still be wrong.
        """, Measure);

    // Of a normal distribution, for 95 %.
    private const double Deviations = 1.96;

    // A pod finds its axes and its rhythm in the first steps.
    private const int SettlingSteps = 4;

    private static void Measure(string data, Tables tables)
    {
        tables.Table("Figure", "Typical value", "Step to step", "Step to step, worn", "Same run", "Pod moved");
        Rows(
            Site.Sacrum,
            Load("alcantara-run-sacrum", Site.Sacrum),
            [
                StepMetric.ActivePeak, StepMetric.LoadingRate, StepMetric.ContactTime, StepMetric.Cadence, StepMetric.FlightTime,
                StepMetric.Oscillation, StepMetric.Balance, StepMetric.Speed,
            ]);
        Rows(Site.LeftShank, [], [StepMetric.Speed, StepMetric.ImpactPeak]);

        List<Trial> Load(string dataSet, Site site) =>
            new TrialLoader(site, Console.Error.WriteLine).Load([Path.Combine(data, dataSet)]);

        void Rows(Site site, List<Trial> wornTrials, StepMetric[] metrics)
        {
            List<Trial> trials = Load("fukuchi-run-virtual", site);
            double[][][] clean = Values(trials, metrics), worn = Values(wornTrials, metrics);
            double[][][] moved = Values(trials.ConvertAll(trial => trial.With(WearFault.Askew)), metrics);
            foreach ((int index, StepMetric metric) in metrics.Index())
            {
                double[] figures =
                [
                    clean[index].Select(run => run.Mean()).Mean(), StepToStep(clean[index]), StepToStep(worn[index]),
                    Limit(clean[index], clean[index]), Limit(clean[index], moved[index]),
                ];
                tables.Row([
                    $"{metric.Label}, {(site == Site.Sacrum ? "sacrum" : "shank")} ({metric.Unit})",
                    .. figures.Select(figure => TextTable.Cell(figure, metric.Decimals + (metric.Decimals < 2 ? 1 : 0))),
                ]);
            }
        }
    }

    /// <summary>By metric, run and step.</summary>
    private static double[][][] Values(List<Trial> trials, StepMetric[] metrics)
    {
        var runs = Parallelism.Map(trials, trial => new PodPlayer(null).Test(trial).Steps.Skip(SettlingSteps).ToList());
        return Array.ConvertAll(metrics, metric =>
            Array.ConvertAll(runs, steps => steps.Select(step => step[metric]).Where(double.IsFinite).ToArray()));
    }

    private static double StepToStep(double[][] runs) => Math.Sqrt(runs.Where(run => run.Length > 1).Select(Variance).Mean());

    private static double Variance(double[] values)
    {
        double mean = values.Average();
        return values.Sum(value => Math.Pow(value - mean, 2)) / (values.Length - 1);
    }

    private static double Limit(double[][] before, double[][] after)
    {
        IEnumerable<double> changes =
            before.Zip(after, (first, second) => second[(second.Length / 2)..].Mean() - first[..(first.Length / 2)].Mean());
        return Deviations * Math.Sqrt(changes.Select(change => change * change).Mean());
    }
}
