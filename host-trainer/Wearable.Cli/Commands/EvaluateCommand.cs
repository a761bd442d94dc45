using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Sequences;
using Wearable.Recordings.Streams;

namespace Wearable.Cli.Commands;

internal sealed class EvaluateCommand : WearableCommand
{
    private static readonly string[] SongMethods = ["ser", "knn", "lstm"];

    private readonly TrialOptions _trials = new();
    private readonly Option<string> _model = Parameters.Path("--model", "model", "The model to score [default: the shipped one]");
    private readonly Option<string[]> _methods = Parameters.Choices(
        "--method", "Cross-validate this way of training instead of scoring a model", [.. TrainingOptions.MethodNames]);
    private readonly Option<Scenario[]> _scenarios =
        Parameters.Words<Scenario>("--scenario", "Whose data may train the model that a person tests [default: others]");
    private readonly Option<SignalSet[]> _signals = Parameters.Words<SignalSet>("--signals", Parameters.SignalsHelp);
    private readonly Option<WearFault[]> _faults =
        Parameters.Words<WearFault>("--fault", "Test as if the pods had been worn badly in this way [default: none]");
    private readonly Option<bool> _song = new("--song")
    {
        Description =
            "Compare Song et al.'s three methods, three scenarios and seven signal sets, or those of them that are given",
    };
    private readonly Option<bool> _oneFold = new("--one-fold")
    {
        Description = "Test on the first fold of people only, as is always done if a desktop network takes part",
    };
    private readonly NetworkOptions _network = new("[default: none are kept]");
    private readonly Option<int> _seed = Parameters.Seed();
    private readonly Option<string> _bits = Parameters.Bits();
    private readonly Option<string> _report = Parameters.Path("--report", "html", "Also write a report with curves");
    private readonly Option<bool> _json = new("--json") { Description = "Print the figures as JSON" };

    public EvaluateCommand()
        : base(
            "evaluate",
            "Score a model, or ways of training one, against a lab's measurements. Repeat an option to compare.") =>
        AddAll(
            _trials.DataSets,
            [
                .. _trials.Options, _model, _methods, _scenarios, _signals, _faults, _song, _oneFold, .. _network.Options, _seed,
                _bits, _report, _json,
            ]);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Score a model on another lab's runners", "evaluate other-lab --site sacrum --model sacrum.wtb --report accuracy.html"),
        ("See how a method does on people that it has not seen",
            "evaluate lab-runs --site sacrum --method ser --scenario others"),
        ("Compare two methods in two scenarios",
            "evaluate lab-runs --site sacrum --method linear --method knn --scenario others --scenario personal"),
        ("Repeat Song et al.'s study", "evaluate lab-runs --site sacrum --site left_shank --site right_shank --song"),
        ("Score the shipped model without the gyroscope, for a script",
            "evaluate lab-runs --site sacrum --channels acc_x,acc_y,acc_z --json"),
    ];

    protected override void Run(ParseResult parsed)
    {
        string? modelPath = parsed.GetValue(_model), reportPath = parsed.GetValue(_report);
        List<(Scenario Scenario, TrainingOptions Options)> plans = Plans(parsed);
        if (plans.Count > 0 && modelPath is not null)
        {
            throw new InputException(
                "--model scores a finished model, while --method, --scenario and --signals train new ones. "
                + "Give one or the other.");
        }

        if (parsed.GetValue(_bits) is not null && !plans.Exists(plan => plan.Options.DesktopMethod is null))
        {
            throw new InputException("--bits is for training a pod's table. Drop it, or give a pod's --method.");
        }

        plans = [.. plans.Zip(
            _network.Apply(parsed, plans.ConvertAll(plan => plan.Options), null), (plan, options) => (plan.Scenario, options))];
        IPlayer? player = plans.Count == 0 ? IPlayer.Open(modelPath) : null;
        Dictionary<bool, Evaluator> evaluators = plans.Select(plan => plan.Options.DesktopMethod is null)
            .DefaultIfEmpty(player is PodPlayer).Distinct()
            .ToDictionary(forPods => forPods, forPods => new Evaluator(_trials.Load(parsed, forPods), _trials.Sites(parsed))
            {
                OneFold = parsed.GetValue(_oneFold) || plans.Exists(plan => plan.Options.DesktopMethod is { IsNetwork: true }),
            });
        if (reportPath is not null)
        {
            OutputFiles.CheckWritable(reportPath, [modelPath, .. _trials.Files(parsed), .. _network.Files(parsed)]);
        }

        plans.ForEach(plan => evaluators[plan.Options.DesktopMethod is null].RequirePossible(plan.Scenario, plan.Options));
        WearFault[] faults = parsed.GetValue(_faults) is [_, ..] given ? given : [WearFault.None];
        List<EvaluationResult> results = player is not null
            ? evaluators.Values.Single().Score(player, faults)
            : ProgressBar.Show("Cross-validating", advance => plans
                .SelectMany(plan => evaluators[plan.Options.DesktopMethod is null]
                    .CrossValidate(plan.Scenario, plan.Options, faults, share => advance(share / plans.Count)))
                .ToList());
        if (reportPath is not null)
        {
            using var files = new OutputFiles();
            files.WriteText(reportPath, text =>
                text.Write(results is [var one] ? EvaluationReport.ToHtml(one) : EvaluationReport.ToHtml(results)));
            files.Commit();
        }

        if (parsed.GetValue(_json))
        {
            Console.WriteLine(results is [var only] ? JsonReport.Of(only) : JsonReport.Of(new { Comparison = results }));
            return;
        }

        Print(results);
        if (reportPath is not null)
        {
            Console.WriteLine($"Report: {reportPath}");
        }
    }

    private static void Print(List<EvaluationResult> results)
    {
        if (results is not [var result])
        {
            foreach ((string title, TextTable table) in ComparisonTable.Of(results))
            {
                Console.WriteLine(title);
                Terminal.Print(table);
            }

            Console.WriteLine(ComparisonTable.Legend);
            return;
        }

        Console.WriteLine($"{result.Title}, at the {result.Site}.");
        foreach (DataSetResult set in result.DataSets)
        {
            Console.WriteLine($"{set.Name}, {set.Gait}: {ResultTables.Caption(set)}");
            Terminal.Print(ResultTables.Summary(set));
            Terminal.Print(ResultTables.Curves(set));
            Terminal.Print(ResultTables.WholeCycle(set));
            Terminal.Print(ResultTables.Strides(set));
            Terminal.Print(ResultTables.MetricErrors(set));
            Terminal.Print(ResultTables.Confidence(set));
        }
    }

    // None if a finished model is to be scored.
    private List<(Scenario, TrainingOptions)> Plans(ParseResult parsed)
    {
        bool song = parsed.GetValue(_song);
        string[] methods = Given(_methods, song ? SongMethods : []);
        Scenario[] scenarios = Given(_scenarios, song ? [Scenario.Others, Scenario.Personal, Scenario.Everyone] : []);
        SignalSet[] signals = Given(_signals, song ? SignalSets.OfSong : []);
        return methods.Length + scenarios.Length + signals.Length == 0 ? [] :
        [
            .. from scenario in scenarios.DefaultIfEmpty(Scenario.Others)
               from set in signals.Cast<SignalSet?>().DefaultIfEmpty()
               from method in methods.DefaultIfEmpty()
               let options = TrainingOptions.Named(method, parsed.GetValue(_seed), parsed.WeightBits(_bits))
               select (scenario, options with { Signals = set }),
        ];

        T[] Given<T>(Option<T[]> option, T[] otherwise) => parsed.GetValue(option) is [_, ..] given ? given : otherwise;
    }
}
