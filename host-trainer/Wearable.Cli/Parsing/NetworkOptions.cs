using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Wearable.Cli.Printing;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Running;

namespace Wearable.Cli.Parsing;

/// <summary>The options that say how a desktop network trains.</summary>
/// <param name="checkpointsDefault">For the help.</param>
internal sealed class NetworkOptions(string checkpointsDefault)
{
    private readonly Option<NetworkSize?> _size =
        Parameters.Word<NetworkSize>("--size", "Of a desktop network: for 15 minutes on two cores, or as published");
    private readonly Option<int?> _iterations = Parameters.Count(
        "--iterations", "How many batches a desktop network learns from [default: by its size]", 1,
        Hyperparameter.MostIterations);
    private readonly Option<(string Name, double Value)[]> _settings = new("--set")
    {
        Description = "Change a setting of a desktop network; train prints them all",
        HelpName = "name=number",
        CustomParser = result => [.. result.Tokens.Select(token => Setting(result, token.Value))],
    };
    private readonly Option<string[]> _unlabelled = new("--unlabelled")
    {
        Description = "A further data set for ssl to pre-train on, with any sensors and no need of force",
        HelpName = "dataset",
    };
    private readonly Option<string> _checkpoints = Parameters.Path(
        "--checkpoints", "folder", $"Where a desktop network keeps its progress, and resumes from {checkpointsDefault}");

    public Option[] Options => [_size, _iterations, _settings, _unlabelled, _checkpoints];

    /// <summary>The unlabelled data sets' own files, which no output may replace.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => (parsed.GetValue(_unlabelled) ?? []).SelectMany(TrialList.Files);

    /// <summary>Gives these options to those plans that they are for, and refuses any that is for none.</summary>
    /// <param name="checkpoints">The folder if the user names none; null to keep none.</param>
    public List<TrainingOptions> Apply(ParseResult parsed, IReadOnlyList<TrainingOptions> plans, string? checkpoints)
    {
        List<IDesktopMethod> networks = [.. plans.Select(plan => plan.DesktopMethod).OfType<IDesktopMethod>()
            .Where(method => method.IsNetwork)];
        if (networks.Count == 0 && Array.Find(Options, option => parsed.GetResult(option) is not null) is { } idle)
        {
            IEnumerable<string> names = DesktopTrainer.Methods.Where(method => method.IsNetwork).Select(method => method.Name);
            throw new InputException(
                $"{idle.Name} is for a desktop network. Drop it, or give --method {string.Join(", ", names)}.");
        }

        Dictionary<string, double> settings = [];
        foreach ((string name, double value) in parsed.GetValue(_settings) ?? [])
        {
            settings[name] = settings.ContainsKey(name)
                ? throw new InputException($"--set gives {name} twice. Give it once.")
                : value;
        }

        if (parsed.GetValue(_iterations) is { } iterations)
        {
            settings[Hyperparameter.IterationsName] = iterations;
        }

        checkpoints = parsed.GetValue(_checkpoints) ?? checkpoints;
        List<TrainingOptions> applied = [.. plans.Select(Applied)];
        applied.FindAll(plan => plan.DesktopMethod is not null).ForEach(plan => Hyperparameter.Choose(plan.DesktopMethod!, plan));
        List<Trial> unlabelled = Unlabelled(parsed, networks);
        return applied.ConvertAll(plan =>
            plan.DesktopMethod is { PreTrains: true } ? plan with { Unlabelled = unlabelled } : plan);

        // A setting that no network has goes to all, so that they refuse it.
        TrainingOptions Applied(TrainingOptions plan) => plan.DesktopMethod is not { IsNetwork: true } method ? plan : plan with
        {
            Size = parsed.GetValue(_size) ?? NetworkSize.Default,
            Settings = settings.Where(setting => Has(method, setting.Key) || !networks.Exists(other => Has(other, setting.Key)))
                .ToDictionary(),
            Checkpoints = checkpoints is null ? null : new Checkpoints(checkpoints, Console.Error.WriteLine),
        };

        static bool Has(IDesktopMethod method, string name) =>
            method.Hyperparameters.Any(hyperparameter => hyperparameter.Name == name);
    }

    /// <summary>Once the model is safe, deletes the checkpoints, unless the user named their folder.</summary>
    public void Finish(ParseResult parsed, TrainingOptions options)
    {
        if (parsed.GetValue(_checkpoints) is null)
        {
            options.Checkpoints?.Clear();
        }
    }

    private static (string, double) Setting(ArgumentResult result, string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string number]
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? (name, value)
            : Parameters.Refuse<(string, double)>(result, text, "a name and a number, such as units=64");

    private List<Trial> Unlabelled(ParseResult parsed, List<IDesktopMethod> networks) =>
        parsed.GetValue(_unlabelled) is not [_, ..] folders ? []
        : !networks.Exists(method => method.PreTrains)
            ? throw new InputException("--unlabelled is for pre-training. Drop it, or give --method ssl.")
            : TrialLoader.OfAnySensors(Terminal.Warn).Load(folders);
}
