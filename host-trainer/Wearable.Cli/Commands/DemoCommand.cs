using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Signals;
using Wearable.Costing;
using Wearable.DataSets;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Reports;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;
using Wearable.Steps;
using Wearable.Training;

namespace Wearable.Cli.Commands;

internal sealed class DemoCommand : WearableCommand
{
    private const int People = 6, RunS = 30, ShownSteps = 8;
    private const string DefaultFolder = "wearable-demo";

    private static readonly StepMetric[] ShownMetrics = [StepMetric.ActivePeak, StepMetric.ContactTime, StepMetric.Cadence];

    private readonly Option<string> _out = Parameters.Path(
        "--out",
        "folder",
        $"Where to put the demo's files [default: {DefaultFolder}]");

    public DemoCommand()
        : base("demo", "Simulate runners, train a model on them, and replay a new runner. Needs no files.") => Add(_out);

    public override IEnumerable<(string, string)> Examples => [("See the whole way from recordings to a report", "demo")];

    protected override void Run(ParseResult parsed)
    {
        string folder = parsed.GetValue(_out) ?? DefaultFolder;
        string dataSet = Path.Combine(folder, "simulated-runners"), model = Path.Combine(folder, "simulated.wtb");
        string recording = Path.Combine(folder, "simulated-new-runner.csv"), results = Path.Combine(folder, "simulated-results");
        var random = new Random(1);
        SimulatedDataSet.Write(dataSet, People, trialS: 12, random);
        Console.WriteLine("A pod is a motion sensor that estimates how hard each foot hits the ground. This demo needs none.\n");
        Console.WriteLine($"1. Simulated {People} runners at three speeds, each with a pod on the sacrum (the lower back).");
        Console.WriteLine($"   Their recordings are in {dataSet}\n");

        Console.WriteLine("2. Training a model that turns their movement into force, and is small enough for a pod.");
        List<Trial> trials = new TrialLoader(Site.Sacrum, Terminal.Warn).Load([dataSet]);
        PodTable.Save(
            ProgressBar.Show("Training", advance => Trainer.Train(trials, new TrainingOptions("ser"), advance)),
            model,
            PodCost.MostIlPerSample);
        Console.WriteLine($"   The model is in {model}\n");

        Console.WriteLine("3. Replaying a runner that the model has not seen, in the pod's own code.");
        (Recording run, var contacts) = SimulatedRunner.Draw(random).Run(speedMps: 3.5, RunS, random);
        using (var files = new OutputFiles())
        {
            SimulatedDataSet.Add(files, recording, run, contacts);
            files.Commit();
        }

        ReplayReport report = ReplayFolder.Make(recording, [Site.Sacrum], model, new BodySize(), results, isSimulated: true);
        Console.WriteLine($"   It found {report.Replay.Steps.Count} steps in {RunS} s. Here are {ShownSteps} of them:");
        Terminal.Print(new TextTable(
            ["Foot", "Lands at (s)", .. ShownMetrics.Select(metric => $"{metric.Label} ({metric.Unit})")],
            [.. report.Replay.Steps.Where(step => !step.IsDoubtful).Take(ShownSteps).Select(Row)]));
        foreach ((StepMetric metric, string meaning) in Glossary.Metrics.Where(entry => ShownMetrics.Contains(entry.Metric)))
        {
            Console.WriteLine($"{metric.Label}: {meaning}");
        }

        Console.WriteLine($"{Glossary.BodyWeights}\n{Glossary.WhatIsGood}\n");
        report.Warnings().ToList().ForEach(Console.WriteLine);
        Console.WriteLine("The report draws the estimated force over the simulation's true force.");
        Console.WriteLine($"Open the report: {Path.GetFullPath(Path.Combine(results, ReplayFolder.ReportName))}");
        Console.WriteLine("\nNext, watch a simulated squad live on the coach's page: run wearable coach, and open");
        Console.WriteLine($"http://127.0.0.1:{CoachCommand.DefaultPort}/?demo");
    }

    private static string[] Row(FinishedStep step) =>
    [
        Names.Of(step.Side),
        TextTable.Cell(step.ContactS, 3),
        .. ShownMetrics.Select(metric => TextTable.Cell(step[metric], metric.Decimals)),
    ];
}
