using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wearable.Core.Signals;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Replaying;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Compatibility;

/// <summary>What scripts depend on: commands, flags, columns, keys, and the results of one simulated run.</summary>
public sealed class InterfaceTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CommandsAndFlags()
    {
        string top = Run("--help");
        IEnumerable<string> commands = Regex
            .Matches(top[top.IndexOf("Commands:", StringComparison.Ordinal)..], @"^  (\w+) ", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value)
            .TakeWhile(name => name != "wearable");
        Snapshot.Match(
            "Snapshots/help.txt",
            Regex.Replace(string.Concat(commands.Select(name => Run($"{name} --help")).Prepend(top)), @"(?<=\S)  +", "  "));
    }

    [Fact]
    public void SettingsOfTheDesktopNetworks() => Snapshot.Match("Snapshots/settings.txt", string.Join('\n',
        from method in DesktopTrainer.Methods
        from hyperparameter in method.Hyperparameters
        select $"{method.Name} {hyperparameter.Name}: {hyperparameter.Usual} by default, "
            + $"{hyperparameter.Paper} in the paper, {hyperparameter.Least} to {hyperparameter.Most}"));

    [Fact]
    public void Versions() => Snapshot.Match("Snapshots/versions.txt", string.Join('\n', Run("--version").Split('\n')[1..]));

    [Fact]
    public void KeysOfEachJsonOutput()
    {
        SimulatedDataSet.Write(_scratch["lab"], people: 3, trialS: 7, new Random(1));

        // A peer's strides, and a model of the whole body, each add keys.
        File.Copy(_scratch["lab/simulated1_run33.strides.csv"], _scratch["lab/simulated1_run33.peer.csv"]);
        Recording measured = CurveTrack.Recording(new PodPlayer(null).Test(TrainerFormats.Run()));
        Recording sensors = Track.Body().Record(Labs.ThreePods, 20);
        _scratch.Write("body/run.csv", sensors with { Signals = sensors.Signals.Concat(measured.Signals).ToDictionary() });
        _scratch.Write("body/trials.csv", "file,subject,height_m\nrun.csv,a,1.8\n");
        File.Copy(Path.Combine(Snapshot.Folder, "Stored", "desktop-model-1", "pinn.safetensors"), _scratch["pinn"]);
        string[] commands =
        [
            "inspect lab/simulated1_run33.csv",
            "cost --site sacrum",
            "evaluate lab --site sacrum",
            "evaluate lab --site sacrum --method lstm --iterations 1 --fault none --fault lost_samples",
            "evaluate body --site sacrum --site left_shank --site right_shank --model pinn",
            "explain lab --site sacrum --recording lab/simulated3_run40.csv --at 4",
        ];
        Snapshot.Match("Snapshots/json-keys.txt", string.Join('\n', commands.SelectMany(command =>
            Keys(JsonNode.Parse(Run(command + " --json")), "  ").Distinct().Prepend(command))));

        // A line for each object. Every curve has the same keys, and a comparison's rows those of a single result.
        static IEnumerable<string> Keys(JsonNode node, string path) => node switch
        {
            JsonArray items => items.SelectMany(item => Keys(item, path)),
            JsonObject fields when !path.EndsWith("comparison.data_sets", StringComparison.Ordinal) => fields
                .SelectMany(field =>
                    Keys(field.Value, $"{path}.{(path.EndsWith(".curves", StringComparison.Ordinal) ? "*" : field.Key)}"))
                .Prepend($"{path}: {string.Join(' ', fields.Select(field => field.Key))}"),
            _ => [],
        };
    }

    // The run is stored and not simulated anew, since sines differ between systems in their last bit and Core does not.
    [Theory]
    [InlineData("sacrum", "--site sacrum")]
    [InlineData("shank", "--site left_shank")]
    [InlineData("three-pods", "--site sacrum --site left_shank --site right_shank")]
    public void ReplayOfASimulatedRun(string name, string sites)
    {
        File.Copy(Path.Combine(Snapshot.Folder, "Snapshots", "simulated-run.csv.gz"), _scratch["run.csv.gz"]);
        Run($"replay run.csv.gz {sites} --mass 70 --height 1.8 --out out");
        string[] forces = File.ReadAllLines(_scratch["out/forces.csv"]);
        Snapshot.Match(
            $"Snapshots/replay-{name}.txt",
            string.Join('\n', [.. File.ReadAllLines(_scratch["out/steps.csv"]), "", forces[0], .. forces[400..435]]),
            isComputed: true);
    }

    [Fact]
    public void ColumnsOfImportAndOfTheCoachsExport()
    {
        _scratch.Write("run.csv", Runs.Recording(4));
        Run("import run.csv --out again.csv");
        Snapshot.Match(
            "Snapshots/columns.txt",
            $"import: {File.ReadLines(_scratch["again.csv"]).First()}\n"
            + $"coach: {Track.Of(Track.Body(), Site.Sacrum).RunFor(6).Export().Split('\n')[0].TrimStart('\uFEFF')}");
    }

    [Theory]
    [InlineData("a,1.25,7", "a,1.26,7", true)]
    [InlineData("a,1.25,7", "a,1.27,7", false)]
    [InlineData("a,1.25,7", "a,1.25,8", false)]
    [InlineData("a,1.25,7", "b,1.25,7", false)]
    public void ASnapshotForgivesOnlyRounding(string kept, string now, bool alike) =>
        Assert.Equal(alike, Snapshot.AreAlike(kept, now));

    private string Run(string arguments) => Tool.Run(_scratch, arguments.Split(' ')).Succeeded().Output;
}
