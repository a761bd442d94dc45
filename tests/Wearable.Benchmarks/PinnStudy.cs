using Wearable.Benchmarks.Teachers;
using Wearable.Core.Signals;
using Wearable.Evaluation;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Pinn;
using Wearable.Networks.Running;
using static Wearable.Evaluation.Reports.TextTable;

namespace Wearable.Benchmarks;

/// <summary>The tables of docs/pinn.md, and its rows in docs/teachers.md.</summary>
internal static class PinnStudy
{
    private const int ShortIterations = 3000, LongIterations = 80_000, Snapshots = 5;

    private static readonly Site[] Feet = [Site.LeftFoot, Site.RightFoot], Thighs = [Site.LeftThigh, Site.RightThigh];
    private static readonly Site[] Seven = [.. Study.ThreePods, .. Feet, .. Thighs];

    public static void PrintDefault(string data)
    {
        Split fold = Fold(data);
        Table("Default size");
        DataSetResult result = Row("`pinn`", fold, Train(fold, new TrainingOptions("pinn")));
        Markdown.Row(["Mean curve", .. Cells(result.WholeCycle!.MeanCurve), Study.Bw(result.MeanCurveVerticalRmseBw), "", ""]);
    }

    public static void PrintAblations(string data)
    {
        Split all = Fold(data);
        Table($"{ShortIterations} iterations each");
        Run("Seven sensors", Seven);
        Run("`causal=1`", Seven, (PinnHyperparameters.Causal, 1));
        Run("`fit_places=0`", Seven, (PinnHyperparameters.FitPlaces, 0));
        Run("`fit_tilts=1`", Seven, (PinnHyperparameters.FitTilts, 1));
        Run("`speed_tolerance=0.3`", Seven, (PinnHyperparameters.SpeedTolerance, 0.3));
        Run("Feet and thighs", [.. Feet, .. Thighs]);
        Run("Feet and sacrum", [Site.Sacrum, .. Feet]);
        Run("Shanks and sacrum", Study.ThreePods);
        Run("Feet", Feet);

        void Run(string name, Site[] sites, params (Hyperparameter, double)[] settings)
        {
            var fold = new Split(
                [.. all.Training.Select(trial => trial.Only(sites))], [.. all.Test.Select(trial => trial.Only(sites))]);
            Row(name, fold, Train(fold, Options([(PinnHyperparameters.Iterations, ShortIterations), .. settings])));
        }
    }

    public static void PrintLong(string data)
    {
        Split fold = Fold(data);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("wearable-");
        List<Checkpoint> snapshots = [];
        int done = 0;
        var trained = Train(
            fold,
            Options((PinnHyperparameters.Iterations, LongIterations)) with { Checkpoints = new Checkpoints(folder.FullName, _ => { }) },
            () =>
            {
                if (++done % (LongIterations / Snapshots) == 0 && done < LongIterations)
                {
                    snapshots.AddRange(Directory.GetFiles(folder.FullName, $"*{Checkpoint.Extension}").Select(Checkpoint.Read));
                }
            });
        folder.Delete(recursive: true);
        Table("A long run, by iteration");
        Fit fit = trained.Model.Fit;
        foreach (Checkpoint snapshot in snapshots)
        {
            Fit earlier = fit with { Tensors = snapshot.Weights };
            float loss = snapshot.Losses.TakeLast(LongIterations / 20).Average();
            Row($"{snapshot.Losses.Length}", fold, (trained.Model with { Fit = earlier }, loss, double.NaN));
        }

        DataSetResult result = Row($"{LongIterations}", fold, trained);
        var people = result.WholeCycle!.People;
        Cycle mean = Cycle.Mean([.. people.Select(Cycle.Mean)]);
        Markdown.Table("Its curves", "Curve", "RMSE", "Mean error");
        foreach (var (quantity, name, unit) in Charts.Curves.Where(curve => mean.Curves.ContainsKey(curve.Quantity)))
        {
            Markdown.Row(
                $"{name} ({unit})",
                Cell(people.Select(cycles => cycles.Select(cycle => cycle.Rmse(quantity)).Mean()).Mean(), 2),
                Cell(mean.Curves[quantity].Estimated.Average() - mean.Curves[quantity].Measured.Average(), 2));
        }

        Console.WriteLine(
            $"\nMean speed error {Cell(mean.EstimatedSpeedMps - mean.MeasuredSpeedMps, 2)} m/s. Contacts found "
            + $"{Cell(result.Scores.ContactsFoundPercent, 1)} %, contact time off by "
            + $"{Cell(result.Scores.ContactTimeErrorMs, 0)} ms.\n{fit.Summary}");
    }

    public static void PrintWalking(string data)
    {
        Split fold = Split.For(Scenario.Personal, Study.Load(data, "tripod-walk-imu-force", [.. Study.ThreePods, .. Feet]))[0];
        Table("One walker with worn sensors, at an unseen speed");
        DataSetResult result = Row("`pinn`", fold, Train(fold, Options((PinnHyperparameters.Iterations, ShortIterations))));
        Console.WriteLine($"\nContact time off by {Cell(result.Scores.ContactTimeErrorMs, 0)} ms.");
    }

    private static Split Fold(string data) =>
        Split.For(Scenario.Others, Study.Load(data, Study.Fukuchi, Seven), oneFold: true)[0];

    private static TrainingOptions Options(params (Hyperparameter Hyperparameter, double Value)[] settings) =>
        new("pinn") { Settings = settings.ToDictionary(setting => setting.Hyperparameter.Name, setting => setting.Value) };

    private static (DesktopModel Model, double Loss, double CpuS) Train(
        Split fold, TrainingOptions options, Action? stepped = null)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        DesktopModel model = DesktopTrainer.Train(fold.Training, options, _ => stepped?.Invoke());
        return (model, model.Fit.Losses.Single().Means[^1], (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    private static void Table(string title) => Markdown.Table(
        title, "", "Angles (°)", "Moments (% BW × height)", "Force (% BW)", "Speed (m/s)", "Step (BW)", "Loss", "CPU (min)");

    private static DataSetResult Row(string name, Split fold, (DesktopModel Model, double Loss, double CpuS) trained)
    {
        DataSetResult result = Study.Score(fold.Test, new DesktopPlayer(trained.Model));
        Markdown.Row([
            name, .. Cells(result.WholeCycle!.Estimate), Study.Bw(result.Scores.VerticalRmseBw), Cell(trained.Loss, 3),
            Cell(trained.CpuS / 60, 1),
        ]);
        return result;
    }

    private static string[] Cells(CycleScores scores) =>
    [
        Cell(scores.AngleRmseDeg, 1), Cell(scores.MomentRmseBwHeightPercent, 1), Cell(scores.ForceRmseBwPercent, 1),
        Cell(scores.SpeedRmseMps, 2),
    ];
}
