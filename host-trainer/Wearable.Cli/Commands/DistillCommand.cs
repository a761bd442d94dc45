using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks;

namespace Wearable.Cli.Commands;

internal sealed class DistillCommand : WearableCommand
{
    private const int MostCopies = 20;

    private readonly TrialOptions _trials = new();
    private readonly Option<string> _teacher = Parameters.Path(
        "--teacher", "model", "The model that labels the recordings [default: the shipped one of the sacrum and shanks]");
    private readonly Option<string> _subject =
        new("--subject") { Description = "Use only this person's recordings", HelpName = "id" };
    private readonly Option<string> _general =
        Parameters.Path("--general", "model", "The weight table to adapt [default: the shipped one]");
    private readonly Option<string> _method = Parameters.Choice(
        "--method", "Train afresh in this way, instead of adapting", [.. TrainingOptions.PodMethodNames]);
    private readonly Option<int?> _augment = Parameters.Count(
        "--augment",
        "Also label this many copies of each recording, as by a taller or shorter athlete [default: 0]",
        0,
        MostCopies);
    private readonly Option<int> _seed = Parameters.Seed();
    private readonly PodTable _table = new();
    private readonly Option<string> _out = Parameters.Path("--out", "model", "The weight table to write", required: true);

    public DistillCommand()
        : base("distill", "Tune a pod's model with no force plate: a larger model labels the recordings.") =>
        AddAll(
            _trials.DataSets,
            [.. _trials.Options, _teacher, _subject, _general, _method, _augment, _seed, .. _table.Options, _out]);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Tune one athlete's sacrum pod from a run in three pods", "distill team-runs --site sacrum --subject s01 --out s01.wtb"),
        ("Tune one model to a whole team, with a teacher of your own",
            "distill team-runs --site sacrum --teacher teacher.safetensors --out team.wtb"),
    ];

    protected override void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_out);
        string? teacherPath = parsed.GetValue(_teacher),
            generalPath = parsed.GetValue(_general),
            method = parsed.GetValue(_method);
        if (generalPath is not null && method is not null)
        {
            throw new InputException("--general names a model to adapt, and --method trains afresh. Give one or the other.");
        }

        Site[] sites = Parameters.RequireMergeable(_trials.Sites(parsed));
        var teacher = Teacher.Of(IPlayer.Open(teacherPath));
        ModelFile? general = ModelFile.Open(generalPath);
        List<Trial> recorded = _trials.LoadUnmeasured(parsed, teacher.Sites, parsed.GetValue(_subject));
        OutputFiles.CheckWritable(path, [teacherPath, generalPath, .. _trials.Files(parsed)]);
        TrainingOptions options = _table.Plan(parsed, method, parsed.GetValue(_seed)) with { Teacher = teacher.Description };
        List<Trial> trials =
            _trials.Narrow(parsed, teacher.Label(recorded, sites, parsed.GetValue(_augment) ?? 0, options.Seed, Terminal.Warn));
        if (_table.Tune(parsed, trials, sites, general, method is not null, options, path) is { } gain)
        {
            Console.WriteLine($"\nHow far each is from the teacher, on what a trial model was not fitted to: {gain.HeldBack}.");
            foreach ((DataSetResult before, DataSetResult after) in gain.Sets)
            {
                Terminal.Print(ResultTables.Gain(before, after));
                if (after.Scores.VerticalRmseBw > before.Scores.VerticalRmseBw)
                {
                    Terminal.Warn(
                        "The trial model is further from the teacher than the general one. It may not have met the held-back "
                        + "pace: record three paces or more.");
                }
            }
        }

        Console.WriteLine("The labels were the teacher's estimates, errors and all. Only measured force can show accuracy.");
    }
}
