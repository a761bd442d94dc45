using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;
using Wearable.Training;
using Wearable.Training.Fitting;

namespace Wearable.Benchmarks.Teachers;

/// <summary>Candidates for the shipped running model of the sacrum: on unseen runners, and on a worn sensor.</summary>
internal static class PodStudy
{
    private static readonly Site[] Sacrum = [Site.Sacrum];

    public static void Measure(string data, Tables tables)
    {
        using var study = new Study();
        List<Trial> all = Study.Load(data, Study.Fukuchi, Study.ThreePods),
            worn = Study.Load(data, "alcantara-run-sacrum", Sacrum);
        tables.Table("Sacrum pod, trained as", "Five folds (BW)", "First fold", "Worn, level", "Worn, all slopes");
        Row("Shipped", Measured, TrainingOptions.Methods);
        Row("Bagged, then distilled", Measured, [new BaggedMethod()]);
        Row("Double loss regression, then distilled", Measured, [new DoubleLossMethod()]);
        Row("`lstm`'s labels alone", trials => Taught(trials, 0), TrainingOptions.Methods);
        Row("Measured, and a copy that `lstm` labels", trials => [.. Measured(trials), .. Taught(trials, 1).Skip(trials.Count)],
            TrainingOptions.Methods);

        void Row(string name, Func<IReadOnlyList<Trial>, List<Trial>> examples, IReadOnlyList<IMethod> methods)
        {
            List<DataSetResult> folds = Split.For(Scenario.Others, all)
                .ConvertAll(split => Study.Score(Measured(split.Test), Train(split.Training, Measured(split.Test))));
            PodPlayer whole = Train(all, worn);
            tables.Row([
                name,
                TextTable.Cell(folds.SelectMany(fold => fold.People).Average(person => person.Scores.VerticalRmseBw), 4),
                Study.Bw(folds[0].Scores.VerticalRmseBw),
                .. new[] { worn.FindAll(trial => trial.Entry.SlopeDeg == 0), worn }.Select(trials => Study.Bw(
                    new Evaluator(trials, Sacrum).Score(whole.Own).DataSets[0].Shifted!.VerticalRmseBw)),
            ]);

            PodPlayer Train(IReadOnlyList<Trial> trials, List<Trial> test) =>
                new(Trainer.Train(examples(trials), new TrainingOptions(OnlyFor: test) { Competitors = methods }, _ => { }).File);
        }

        List<Trial> Taught(IReadOnlyList<Trial> trials, int copies) =>
            Teacher.Of(new DesktopPlayer(DesktopTrainer.Train(trials, study.Network("lstm"), _ => { })))
                .Label(trials, Sacrum, copies, 1, Console.Error.WriteLine);
    }

    private static List<Trial> Measured(IReadOnlyList<Trial> trials) => [.. trials.Select(trial => trial.Only(Sacrum))];
}
