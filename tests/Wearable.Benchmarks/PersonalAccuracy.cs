using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Training;

namespace Wearable.Benchmarks;

internal static class PersonalAccuracy
{
    public static readonly Part Part = new("personal", "Personal models", """
        As `train --subject` does, the sacrum's general model is adapted to a runner's own measured force. It is tested at their
        middle speed, which it has not seen. The **derived** sensors are fukuchi-run-virtual's, on which the penalty for few
        trials was chosen; the **worn** one is alcantara-run-sacrum's. This removes much of the error, but the sensors stayed on
        between trials. A pod that is put on again will gain less.
        """, Measure);

    private static void Measure(string data, Tables tables)
    {
        string fukuchi = Path.Combine(data, "fukuchi-run-virtual");
        tables.Table("Sensor", "Force (BW)", "% of peak", "Active peak (%)", "Contact time (%)", "Loading rate (%)");
        Row("Derived", fukuchi);
        Row("Worn, all slopes", Path.Combine(data, "alcantara-run-sacrum"));
        OneTrial(fukuchi, tables);

        void Row(string sensor, string dataSet)
        {
            JsonNode set = TimedRun.Evaluate(dataSet, "--site", "sacrum", "--scenario", "adapted");
            tables.Row([
                sensor, .. set["scores"].Force(), set.PercentError("active_peak_bw"), set.PercentError("contact_time_s"),
                set.PercentError("loading_rate_bw_s"),
            ]);
        }
    }

    private static void OneTrial(string dataSet, Tables tables)
    {
        var errorsBw = Split
            .For(Scenario.Others, new TrialLoader(Site.Sacrum, Console.Error.WriteLine).Load([dataSet]))
            .SelectMany(split =>
            {
                var options = new TrainingOptions(OnlyFor: split.Test);
                ModelFile general = Trainer.Train(split.Training, options, _ => { }).File;
                return split.Test.GroupBy(trial => trial.Entry.Subject, (_, trials) => trials.ToList()).Select(own =>
                {
                    Split parts = Split.Holding(own, Split.HeldBack(own));
                    ModelFile personal = Trainer.Train(parts.Test, options with { General = (_, _) => general }, _ => { }).File;
                    var others = new Evaluator(parts.Training, [Site.Sacrum]);
                    return Array.ConvertAll([general, personal], model => others.Score(model).DataSets[0].Scores.VerticalRmseBw);
                });
            }).ToList();
        tables.Paragraph(
            "Adapting to just half a minute at the middle speed takes the error at the other speeds from "
            + $"{TextTable.Cell(errorsBw.Average(pair => pair[0]), 3)} to {TextTable.Cell(errorsBw.Average(pair => pair[1]), 3)} "
            + $"BW,\nand {errorsBw.Count(pair => pair[1] < pair[0])} of {errorsBw.Count} runners gain.");
    }
}
