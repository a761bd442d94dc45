using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Sequences;
using Wearable.Training;

namespace Wearable.Cli.Commands;

internal sealed class TrainCommand : WearableCommand
{
    private readonly TrialOptions _trials = new();
    private readonly Option<string> _method = Parameters.Choice(
        "--method", "How to fit [default: best, which cross-validates those for a pod]", [.. TrainingOptions.MethodNames]);
    private readonly Option<SignalSet?> _signals = Parameters.Word<SignalSet>("--signals", Parameters.SignalsHelp);
    private readonly Option<string> _subject =
        new("--subject") { Description = "Make a personal model for this person", HelpName = "id" };
    private readonly Option<string> _general =
        Parameters.Path("--general", "model", "With --subject, the weight table to adapt [default: the shipped one]");
    private readonly NetworkOptions _network = new("[default: beside the model, until that is written]");
    private readonly Option<int> _seed = Parameters.Seed();
    private readonly PodTable _table = new();
    private readonly Option<string> _out = Parameters.Path("--out", "model", "The model to write", required: true);

    public TrainCommand()
        : base("train", "Train a model on lab recordings with measured force.") =>
        AddAll(
            _trials.DataSets,
            [.. _trials.Options, _method, _signals, _subject, _general, .. _network.Options, _seed, .. _table.Options, _out]);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Train the best pod model that a data set allows", "train lab-runs --site sacrum --out sacrum.wtb"),
        ("Adapt the shipped model to one athlete", "train lab-runs --site sacrum --subject s01 --out s01.wtb"),
        ("Train three pods together", "train lab-runs --site sacrum --site left_shank --site right_shank --out three.wtb"),
        ("Train a model for the desktop", "train lab-runs --site sacrum --method lstm --out sacrum.safetensors"),
    ];

    protected override void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_out);
        string? subject = parsed.GetValue(_subject), generalPath = parsed.GetValue(_general);
        string? method = parsed.GetValue(_method);
        TrainingOptions options =
            _table.Plan(parsed, method, parsed.GetValue(_seed)) with { Signals = parsed.GetValue(_signals) };
        if (generalPath is not null && (subject is null || method is not null))
        {
            throw new InputException(
                "--general names the model that --subject adapts. Give it with --subject, and without --method.");
        }

        IDesktopMethod? desktop = options.DesktopMethod;
        if (desktop is not null && Array.Exists(_table.Options, option => parsed.GetResult(option) is not null))
        {
            throw new InputException($"--bits and --budget are for a pod's table, which {desktop.Name} here is not. Drop them.");
        }

        options = _network.Apply(parsed, [options], path + ".checkpoints")[0];
        ModelFile? general = ModelFile.Open(generalPath);
        List<Trial> trials = _trials.Load(parsed, forPods: desktop is null, subject, desktop?.NeedsLabels ?? true);
        OutputFiles.CheckWritable(path, [generalPath, .. _trials.Files(parsed), .. _network.Files(parsed)]);
        if (subject is not null && trials.Select(trial => trial.Entry.DataSet).Distinct().ToList() is [_, _, ..] sets)
        {
            Terminal.Warn($"{subject} is taken to be one person in {string.Join(" and ", sets)}. If not, give one data set.");
        }

        if (desktop is not null)
        {
            TrainForDesktop(trials, options, path);
            _network.Finish(parsed, options);
        }
        else if (subject is null)
        {
            _table.Make(parsed, trials, options, path);
        }
        else
        {
            // With a method, the general model is the one that it makes of the other people, if there are any.
            general ??= method is null ? null : TrainOthers(parsed, subject, options);
            PersonalGain? gain = _table.Tune(parsed, trials, _trials.Sites(parsed), general, method is not null, options, path);
            Print(gain, isUnseen: method is not null && general is not null);
        }
    }

    private static void TrainForDesktop(List<Trial> trials, TrainingOptions options, string path)
    {
        DesktopModel model = ProgressBar.Show("Training", advance => DesktopTrainer.Train(trials, options, advance));
        TensorFile file = model.ToFile();
        using var files = new OutputFiles();
        files.Write(path, file.Write);
        files.Commit();
        Console.WriteLine($"{model.Method.Name}: {model.Fit.Summary}");
        foreach ((string stage, float[] means) in model.Fit.Losses)
        {
            Console.WriteLine(
                $"  {stage}: loss {means[0]:G3} at first, {means[means.Length / 2]:G3} halfway, {means[^1]:G3} at last");
        }

        Console.WriteLine($"Wrote {path}: {file.SizeBytes} bytes. It runs in replay and evaluate, and not on a pod.");
    }

    /// <param name="isUnseen">Whether the general model was made here, without this person.</param>
    private static void Print(PersonalGain? gain, bool isUnseen)
    {
        if (gain is null)
        {
            Terminal.Warn("There is too little to hold any back, so the gain is not known. Give 30 s, or two trials.");
            return;
        }

        Console.WriteLine(
            $"\nThe model that was written is fitted to everything. To check it, one was fitted without {gain.HeldBack}.");
        foreach ((DataSetResult general, DataSetResult personal) in gain.Sets)
        {
            Terminal.Print(ResultTables.Gain(general, personal));
            if (general.TrainedOnThisSet && !isUnseen)
            {
                Console.WriteLine("The general model was trained on a set of this name, so it may know this person already.");
            }

            if (personal.Scores.VerticalRmseBw > general.Scores.VerticalRmseBw)
            {
                Terminal.Warn("The personal model did worse than the general one. wearable explain can point out a bad trial.");
            }
        }
    }

    private ModelFile? TrainOthers(ParseResult parsed, string subject, TrainingOptions options) =>
        _trials.Load(parsed, forPods: true).FindAll(trial => !trial.Entry.IsOf(subject)) is [_, ..] others
            ? ProgressBar.Show("Training on the others", advance => Trainer.Train(others, options, advance)).File
            : null;
}
