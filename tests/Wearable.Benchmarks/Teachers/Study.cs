using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;
using Wearable.Networks.Running;

namespace Wearable.Benchmarks.Teachers;

/// <summary>What the studies of the desktop networks share. A stage that runs have in common is trained once.</summary>
internal sealed class Study : IDisposable
{
    public const string Fukuchi = "fukuchi-run-virtual";

    public static readonly Site[] ThreePods = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    private readonly DirectoryInfo _checkpoints = Directory.CreateTempSubdirectory("wearable-");

    public static List<Trial> Load(string data, string dataSet, Site[] sites) =>
        new TrialLoader(sites[0], Console.Error.WriteLine) { Others = sites[1..] }.Load([Path.Combine(data, dataSet)]);

    public static DataSetResult Score(IEnumerable<Trial> trials, IPlayer player) =>
        DataSetResult.Of([.. trials.Select(trial => new TestedTrial(trial, player.Test(trial)))], false, mayShift: false);

    public static string Bw(double value) => TextTable.Cell(value, 3);

    /// <summary>As <c>wearable evaluate --one-fold</c> does.</summary>
    public static EvaluationResult FixedFold(List<Trial> trials, TrainingOptions options) =>
        new Evaluator(trials, [trials[0].Stream.Site]) { OneFold = true }.CrossValidate(Scenario.Others, options, _ => { });

    public TrainingOptions Network(string method, params (string Name, double Value)[] settings) => new(method)
    {
        Settings = settings.ToDictionary(),
        Checkpoints = new Checkpoints(_checkpoints.FullName, _ => { }),
    };

    public void Dispose() => _checkpoints.Delete(recursive: true);
}
