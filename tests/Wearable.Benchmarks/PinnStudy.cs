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

internal static class PinnStudy
{
    public static readonly Part Part = new("pinn", "Learning from physics", """
        `pinn` learns from seven sensors with no labels, though labels of the training runners guided its settings. It is scored
        over whole strides. Its angles come from the same markers as its sensors, which flatters them. It is only a little
        better than the mean curve, and far behind the methods that have labels. Longer training helps only the angles, and the
        feet alone give no usable force (parts `pinn-long`, `pinn-ablations`). It has met one worn walker (part `pinn-walking`).
        """, Measure);

    private const int ShortIterations = 3000, LongIterations = 80_000, Snapshots = 5;

    private static readonly Site[] Feet = [Site.LeftFoot, Site.RightFoot], Thighs = [Site.LeftThigh, Site.RightThigh];
    private static readonly Site[] Seven = [.. Study.ThreePods, .. Feet, .. Thighs];

    private static readonly string[] Columns =
        ["Angles (°)", "Moments (% BW × height)", "One foot's forces (% BW)", "Speed (m/s)", "Force (BW)"];

    public static void MeasureAblations(string data, Tables tables)
    {
        Split all = Fold(data);
        Table(tables, $"{ShortIterations} iterations each");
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
            Row(tables, name, fold, Train(fold, Options([(PinnHyperparameters.Iterations, ShortIterations), .. settings])));
        }
    }

    public static void MeasureLong(string data, Tables tables)
    {
        Split fold = Fold(data);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("wearable-");
        var checkpoints = new Checkpoints(folder.FullName, _ => { });
        List<Checkpoint> snapshots = [];
        int done = 0;
        var trained = Train(
            fold,
            Options((PinnHyperparameters.Iterations, LongIterations)) with { Checkpoints = checkpoints },
            () =>
            {
                if (++done % (LongIterations / Snapshots) == 0 && done < LongIterations)
                {
                    snapshots.AddRange(Directory.GetFiles(folder.FullName, $"*{Checkpoint.Extension}").Select(Checkpoint.Read));
                }
            });
        folder.Delete(recursive: true);
        Table(tables, "Iterations");
        Fit fit = trained.Model.Fit;
        foreach (Checkpoint snapshot in snapshots)
        {
            Fit earlier = fit with { Tensors = snapshot.Weights };
            float loss = snapshot.Losses.TakeLast(LongIterations / 20).Average();
            Row(tables, $"{snapshot.Losses.Length}", fold, (trained.Model with { Fit = earlier }, loss, double.NaN));
        }

        DataSetResult result = Row(tables, $"{LongIterations}", fold, trained);
        var people = result.WholeCycle!.People;
        Cycle mean = Cycle.Mean([.. people.Select(Cycle.Mean)]);
        tables.Table("Curve", "RMSE", "Mean error");
        foreach (var (quantity, name, unit) in Charts.Curves.Where(curve => mean.Curves.ContainsKey(curve.Quantity)))
        {
            tables.Row(
                $"{name} ({unit})",
                Cell(people.Select(cycles => cycles.Select(cycle => cycle.Rmse(quantity)).Mean()).Mean(), 2),
                Cell(mean.Curves[quantity].Estimated.Average() - mean.Curves[quantity].Measured.Average(), 2));
        }

        tables.Paragraph(
            $"Mean speed error {Cell(mean.EstimatedSpeedMps - mean.MeasuredSpeedMps, 2)} m/s. Contacts found "
            + $"{Cell(result.Scores.ContactsFoundPercent, 1)} %, contact time off by "
            + $"{Cell(result.Scores.ContactTimeErrorMs, 0)} ms.\n{fit.Summary}");
    }

    public static void MeasureWalking(string data, Tables tables)
    {
        Split fold = Split.For(Scenario.Personal, Study.Load(data, "tripod-walk-imu-force", [.. Study.ThreePods, .. Feet]))[0];
        Table(tables, "One walker with worn sensors, at an unseen speed");
        DataSetResult result =
            Row(tables, "`pinn`", fold, Train(fold, Options((PinnHyperparameters.Iterations, ShortIterations))));
        tables.Paragraph($"Contact time off by {Cell(result.Scores.ContactTimeErrorMs, 0)} ms.");
    }

    private static void Measure(string data, Tables tables)
    {
        Split fold = Fold(data);
        DataSetResult result = Study.Score(fold.Test, new DesktopPlayer(Train(fold, new TrainingOptions("pinn")).Model));
        tables.Table(["Method", .. Columns]);
        tables.Row(["`pinn`", .. Figures(result.WholeCycle!.Estimate, result.Scores.VerticalRmseBw)]);
        CycleScores baseline = result.WholeCycle.MeanCurve with { SpeedRmseMps = double.NaN };
        tables.Row(["Mean curve", .. Figures(baseline, result.MeanCurveVerticalRmseBw)]);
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

    private static void Table(Tables tables, string title) => tables.Table([title, .. Columns, "Loss", "CPU (min)"]);

    private static DataSetResult Row(
        Tables tables, string name, Split fold, (DesktopModel Model, double Loss, double CpuS) trained)
    {
        DataSetResult result = Study.Score(fold.Test, new DesktopPlayer(trained.Model));
        tables.Row([
            name, .. Figures(result.WholeCycle!.Estimate, result.Scores.VerticalRmseBw), Cell(trained.Loss, 3),
            Cell(trained.CpuS / 60, 1),
        ]);
        return result;
    }

    private static string[] Figures(CycleScores scores, double verticalBw) =>
    [
        Cell(scores.AngleRmseDeg, 1), Cell(scores.MomentRmseBwHeightPercent, 1), Cell(scores.ForceRmseBwPercent, 1),
        Cell(scores.SpeedRmseMps, 2), Study.Bw(verticalBw),
    ];
}
