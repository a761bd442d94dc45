using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Training.Provenance;
using static Wearable.Evaluation.Reports.TextTable;

namespace Wearable.Cli.Commands;

internal sealed class ExplainCommand : WearableCommand
{
    private const int ShownTrials = 8;

    private readonly TrialOptions _trials = new();
    private readonly Option<string> _model =
        Parameters.Path("--model", "model", "The weight table that these data sets trained [default: the shipped one]");
    private readonly Option<string> _recording =
        Parameters.Path("--recording", "recording", "Name the trials that shaped this one's estimate");
    private readonly Option<double?> _at = Parameters.Number("--at", "seconds", "Only its step nearest this time", -1e10, 1e10);
    private readonly Option<int> _seed = Parameters.Seed();
    private readonly Option<bool> _json = new("--json") { Description = "Print every trial's figures as JSON" };

    public ExplainCommand()
        : base("explain", "Point out training trials that harm a model, and those that shaped an estimate.") =>
        AddAll(_trials.DataSets, [.. _trials.Options, _model, _recording, _at, _seed, _json]);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Look for mislabelled or misaligned trials", "explain lab-runs --site sacrum"),
        ("See where one step's force came from",
            "explain lab-runs --site sacrum --model sacrum.wtb --recording run.csv --at 12.5"),
    ];

    protected override void Run(ParseResult parsed)
    {
        string? recording = parsed.GetValue(_recording);
        Site[] sites = _trials.Sites(parsed);
        if (sites.DistinctBy(Sites.Unsided).Count() > 1)
        {
            throw new InputException("explain looks at one pod's model. Give --site once.");
        }

        if (recording is null && parsed.GetValue(_at) is not null)
        {
            throw new InputException("--at is a time in --recording. Give that too.");
        }

        ModelFile? model = ModelFile.Open(parsed.GetValue(_model));
        (string, ImuStream, double?)? estimate = recording is null ? null : (
            recording,
            ImuStream.From(RecordingFile.Read(recording, column => Names.IsImuColumn(column, sites[0])), sites[0]),
            parsed.GetValue(_at));
        List<Trial> trials = _trials.Load(parsed, forPods: true);
        model ??= ModelFile.Shipped(sites[0], trials[0].Gait);
        Explanation explanation = new Explainer(trials, model, parsed.GetValue(_seed)).Explain(estimate);
        if (parsed.GetValue(_json))
        {
            Console.WriteLine(JsonReport.Of(explanation));
        }
        else if (explanation.Estimate is { } sources)
        {
            Print(explanation, sources);
        }
        else
        {
            Print(explanation);
        }
    }

    private static void Print(Explanation explanation)
    {
        List<TrialEffect> suspect = [.. explanation.Trials.Where(trial => trial.Suspicion is not null)];
        Console.WriteLine(
            $"{explanation.Trials.Count} trials, with {explanation.HeldOut} held out in turn. The typical one's error is "
            + $"{explanation.TypicalErrorBw:F3} BW. These do the most harm:");
        Terminal.Print(new TextTable(
            ["Trial", "Subject", "Steps", "Own error (BW)", "Harm to others (BW)"],
            [.. explanation.Trials.Take(Math.Max(ShownTrials, suspect.Count)).Select(string[] (trial) =>
                [
                    Path.GetFileName(trial.Trial), trial.Subject, Cell(trial.Steps, 0), Cell(trial.ErrorBw, 3),
                    Cell(trial.HarmBw, 4),
                ])]));
        suspect.ForEach(trial => Console.WriteLine($"Suspect {trial.Trial}: {trial.Suspicion}."));
        Console.WriteLine(suspect.Count == 0
            ? "No trial looks wrong. Unusual people do a little harm, and are worth keeping."
            : "Mend these or leave them out, and train again.");
    }

    private static void Print(Explanation explanation, EstimateSources estimate)
    {
        Console.WriteLine(
            (estimate.Steps == 1 ? $"The step at {estimate.FromS:F2} s" : $"The {estimate.Steps} steps")
            + $" of {estimate.Recording}, by a linear stand-in that is within "
            + $"{estimate.StandInDifferenceBw:F3} BW of {explanation.Model}:");
        Terminal.Print(new TextTable(
            ["Trial", "Subject", "Speed (m/s)", "Weight (%)", "Change without it (BW)"],
            [.. estimate.Sources.Take(ShownTrials).Select(string[] (source) =>
                [
                    Path.GetFileName(source.Trial), source.Subject, Cell(source.SpeedMps, 2), Cell(source.WeightPercent, 1),
                    Cell(source.ChangeWithoutBw, 4),
                ])]).Compact());
        Console.WriteLine("The weights of all trials add up to 100 %, and some are negative.");
        foreach (TrialEffect trial in explanation.Trials.Where(trial => trial.Suspicion is not null))
        {
            Terminal.Warn($"{trial.Trial} is suspect: {trial.Suspicion}.");
        }
    }
}
