using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Reports;
using Wearable.Recordings;
using Wearable.Steps;

namespace Wearable.Cli.Commands;

internal sealed class ReplayCommand : WearableCommand
{
    private readonly Argument<string> _recording = new("recording") { Description = "A recording, or an IMU's own export" };
    private readonly Option<Site[]> _sites = Parameters.Sites();
    private readonly Option<string> _model = Parameters.Path(
        "--model",
        "model",
        "The model to run [default: the shipped one]");
    private readonly Option<double?> _mass = Parameters.Mass("Body mass; adds the peak force in newtons");
    private readonly Option<double?> _height = Parameters.Height("Body height; improves a sacrum's speed");
    private readonly Option<string> _out = Parameters.Path(
        "--out",
        "folder",
        "Where to write steps.csv, forces.csv and report.html",
        required: true);

    private readonly Option<double?> _rate = LabOptions.Rate("--rate", "The rate of an export which gives none");
    private readonly LabOptions _lab = new();

    public ReplayCommand()
        : base("replay", "Run a recording through the pod's own estimator.") =>
        AddAll(_recording, [_sites, _model, _mass, _height, _out, _rate, .. _lab.OfColumns, .. _lab.OfMounting]);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Get force curves and step metrics with the shipped model", "replay run.csv --site sacrum --out results"),
        ("Use your own model, and add newtons", "replay run.csv.gz --site sacrum --model sacrum.wtb --mass 68 --out results"),
        ("Fuse three pods, as the coach's page does",
            "replay run.csv --site sacrum --site left_shank --site right_shank --out results"),
    ];

    protected override void Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(_out);
        ReplayReport report = ReplayFolder.Make(
            parsed.GetRequiredValue(_recording), [.. parsed.GetRequiredValue(_sites).Order()], parsed.GetValue(_model),
            new BodySize(parsed.GetValue(_mass), parsed.GetValue(_height)), folder, options: _lab.Read(parsed) with
            {
                Sites = [.. parsed.GetRequiredValue(_sites).Select(site => (Names.Of(site), (string?)null))],
                SourceRateHz = parsed.GetValue(_rate),
                MassKg = parsed.GetValue(_mass),
                ForceIsOptional = true,
            });
        report.Warnings().ToList().ForEach(Terminal.Warn);
        Console.WriteLine(report.Summary);
        foreach (var (_, name, steps) in report.ByGait)
        {
            TextTable means = ResultTables.StepMeans(steps);
            Terminal.Print(means with { Header = [$"Per {name} step", .. means.Header[1..]] });
        }

        if (report.Replay.Steps.Count > 0)
        {
            Console.WriteLine(Glossary.BodyWeights);
        }

        if (report.Replay.Steps.Any(step => double.IsFinite(step[StepMetric.LoadingRate])))
        {
            Console.WriteLine(StepMetric.LoadingRateCaution);
        }

        Console.WriteLine($"Wrote {ReplayFolder.StepsName}, {ReplayFolder.ForcesName} and {ReplayFolder.ReportName} in {folder}");
    }
}
