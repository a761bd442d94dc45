using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Training;

namespace Wearable.Benchmarks.Teachers;

internal static class DistillStudy
{
    public static readonly Part Part = new("distill", "Tuning a pod with no force plate", """
        Each fold of fukuchi-run-virtual is the team in turn, and the others train the general model and the teachers. A
        runner's sacrum model is tuned at the slow and the fast speed, and tested at the middle one. The sure gain is in speed,
        which three pods teach. **About half the runners gain nothing in force**, and a force plate does far more. All sensors
        are **derived**.
        """, Measure);

    private static readonly Site[] Sacrum = [Site.Sacrum];

    private static void Measure(string data, Tables tables)
    {
        using var study = new Study();
        Dictionary<string, List<DataSetResult>> rows = [];
        foreach (Split split in Split.For(Scenario.Others, Study.Load(data, Study.Fukuchi, Study.ThreePods)))
        {
            ModelFile general = Trainer.Train(split.Training, new TrainingOptions(OnlyFor: split.Test), _ => { }).File;
            var pods = Teacher.Of(new PodPlayer(general));
            Teacher lstm = Desktop("lstm"), ssl = Desktop("ssl");
            Split[] people = [.. split.Test.GroupBy(trial => trial.Entry.Person)
                .Select(own => Split.Holding(own, Split.HeldBack([.. own])))];
            PodPlayer team = Adapt(Label(ssl, [.. people.SelectMany(person => person.Training)]));
            foreach ((IReadOnlyList<Trial> own, IReadOnlyList<Trial> test) in people)
            {
                Add("General model", new PodPlayer(general), Sacrum);
                Add("Taught by three pods", Adapt(Label(pods, own)), Sacrum);
                Add("Taught by `lstm`", Adapt(Label(lstm, own)), Sacrum);
                Add("Taught by `ssl`", Adapt(Label(ssl, own)), Sacrum);
                Add("Taught by `ssl`, with augmentation", Adapt(Label(ssl, own, 4)), Sacrum);
                Add("Taught by `ssl`, one team model", team, Sacrum);
                Add("Adapted to measured force", Adapt([.. own.Select(trial => trial.Only(Sacrum))]), Sacrum);
                Add("Teacher alone: three pods", pods.Player, Study.ThreePods);
                Add("Teacher alone: `lstm`", lstm.Player, Study.ThreePods);
                Add("Teacher alone: `ssl`", ssl.Player, Study.ThreePods);

                void Add(string name, IPlayer player, Site[] sites)
                {
                    rows.TryAdd(name, []);
                    rows[name].Add(Study.Score(test.Select(trial => trial.Only(sites)), player));
                }
            }

            Teacher Desktop(string method) =>
                Teacher.Of(new DesktopPlayer(DesktopTrainer.Train(split.Training, study.Network(method), _ => { })));

            PodPlayer Adapt(List<Trial> trials) =>
                new(Trainer.Train(trials, new TrainingOptions(OnlyFor: trials) { General = (_, _) => general }, _ => { }).File);
        }

        tables.Table("Model", "Force (BW)", "Runners who gain", "Contact time (ms)", "Speed (m/s)");
        foreach ((string name, List<DataSetResult> people) in rows)
        {
            int gainers = people.Zip(rows.Values.First())
                .Count(pair => pair.First.Scores.VerticalRmseBw < pair.Second.Scores.VerticalRmseBw);
            tables.Row(
                name,
                Study.Bw(people.Average(person => person.Scores.VerticalRmseBw)),
                people == rows.Values.First() ? "" : $"{gainers}/{people.Count}",
                TextTable.Cell(people.Average(person => person.Scores.ContactTimeErrorMs), 1),
                TextTable.Cell(people.Average(person => person.Strides.SpeedErrorMps), 2));
        }
    }

    private static List<Trial> Label(Teacher teacher, IReadOnlyList<Trial> trials, int copies = 0) =>
        teacher.Label([.. trials.Select(trial => trial.Unmeasured())], Sacrum, copies, 1, Console.Error.WriteLine);
}
