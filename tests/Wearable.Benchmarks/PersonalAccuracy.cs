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
        A sacrum's model learns from a runner's own measured force, and is tested at their middle speed, which it has not seen.
        `train --subject` makes the adapted model. The **derived** sensors are fukuchi-run-virtual's, on which the penalty for
        few trials was chosen; the **worn** one is alcantara-run-sacrum's. Own force removes much of the error, but these
        sensors stayed on between trials. A pod that is put on again will gain less.
        """, Measure);

    private static readonly Dictionary<string, string> Scenarios = new()
    {
        ["personal"] = "own steps alone",
        ["everyone"] = "everyone's steps pooled",
        ["adapted"] = "adapted",
    };

    private static void Measure(string data, Tables tables)
    {
        string fukuchi = Path.Combine(data, "fukuchi-run-virtual");
        tables.Table("Sensor and model", "Force (BW)", "% of peak", "Active peak (%)", "Contact time (%)", "Loading rate (%)");
        Rows("Derived", fukuchi, "personal", "everyone", "adapted");
        Rows("Worn", Path.Combine(data, "alcantara-run-sacrum"), "personal", "adapted");
        OneTrial(fukuchi, tables);

        void Rows(string sensor, string dataSet, params string[] scenarios)
        {
            string[] options = ["--site", "sacrum", .. scenarios.SelectMany(scenario => new[] { "--scenario", scenario })];
            foreach (JsonNode result in TimedRun.Compare(dataSet, options))
            {
                JsonNode set = result.Set();
                tables.Row([
                    $"{sensor}, {Scenarios[(string)result["scenario"]!]}", .. set["scores"].Force(),
                    set.PercentError("active_peak_bw"), set.PercentError("contact_time_s"), set.PercentError("loading_rate_bw_s"),
                ]);
            }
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
