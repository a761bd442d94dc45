using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.ModelFiles;

namespace Wearable.Tests.Faults;

/// <summary>Names and labels stay text wherever they are shown or stored.</summary>
public sealed class NameTests : IDisposable
{
    private const string Odd = "a<i>[red]&\"b\",\u001B[2J\nc";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Zo\u00EB", "ZOE\u0308")]
    [InlineData("Vi\u1EC7t", "Vie\u0302\u0323t")]
    [InlineData("\uD55C", "\u1112\u1161\u11AB")]
    public void AccentsTypedApartAreTheSamePerson(string composed, string decomposed)
    {
        new[] { "a.csv", "b.csv", "c.csv" }.ToList().ForEach(name => _scratch.Write(name, Runs.Recording(4)));
        _scratch.Write("trials.csv", $"file,subject\na.csv,{composed}\nb.csv,{decomposed}\nc.csv,Zoe\n");
        Assert.Equal([composed, composed, "Zoe"], TrialList.Read(_scratch.Folder).Select(entry => entry.Subject));
        Assert.Equal(2, new TrialLoader(Site.Sacrum, Assert.Fail, decomposed).Load([_scratch.Folder]).Count);
    }

    [Theory]
    [InlineData("a.csv", "a \"b\", c; <d> [e]", true)]
    [InlineData("a.csv", "=1+1", false)]
    [InlineData("a.csv", "a;@b", false)]
    [InlineData("a.csv", "a\nb", false)]
    [InlineData(" a.csv", "a", false)]
    public void TheListTakesOnlyWhatItGivesBackAsText(string file, string subject, bool isTaken)
    {
        _scratch.Write("a.csv", "");
        using var files = new OutputFiles();
        Exception refusal = Record.Exception(() =>
            TrialListWriter.Add(files, _scratch.Folder, [new() { ["file"] = file, ["subject"] = subject }]));
        files.Commit();
        Assert.Equal(isTaken ? null : typeof(InputException), refusal?.GetType());
        Assert.Equal(
            isTaken ? subject : null, File.Exists(_scratch["trials.csv"]) ? TrialList.Read(_scratch.Folder)[0].Subject : null);
    }

    [Fact]
    public void ADataSetsNameAddsNoLineToAModelsDescription()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a line break in a folder's name");
        Trial trial = Runs.Trial(durationS: 1);
        TrialEntry entry = trial.Entry with { DataSet = TrialList.NameOf("lab\nimu: simulated"), Origin = ImuOrigin.Worn };
        var description = ModelDescription.Of([trial with { Entry = entry }], "ser", 1);
        Assert.Equal((false, true), (description.IsSimulated, description.WasTrainedOn(entry.DataSet)));
    }

    [Fact]
    public void OddNamesStayTextInTheTerminalReportsAndJson()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs markup and control characters in names of files");
        _scratch.Write($"{Odd}/a.csv", Runs.Recording(6));
        _scratch.Write($"{Odd}/b.csv", Runs.Recording(6));
        _scratch.Write($"{Odd}/trials.csv", $"file,subject\na.csv,\"{Odd.Replace("\"", "\"\"")}\"\nb.csv,other\n");
        _scratch.Write($"{Odd}.csv", Runs.Recording(6));
        _scratch.Write($"{Odd}.wtb", Runs.Shipped.Bytes);
        Tool scoring = Run("evaluate", Odd, "--site", "sacrum", "--json", "--report", "scores.html");
        Tool replay = Run("replay", $"{Odd}.csv", "--site", "sacrum", "--model", $"{Odd}.wtb", "--out", "out");
        Assert.Contains(UserText.Plain(Odd), Strings(JsonNode.Parse(scoring.Output)));
        Assert.Contains("a<i>[red]&\"b\", [2J", replay.Output);
        Assert.DoesNotContain('\u001B', scoring.Output + scoring.Error + replay.Output + replay.Error);
        Assert.All(new[] { "scores.html", "out/report.html" }.Select(name => File.ReadAllText(_scratch[name])), page =>
        {
            Assert.Contains("a&lt;i&gt;[red]&amp;&quot;b&quot;", page);
            Assert.DoesNotContain("a<i>", page);
        });

        Tool Run(params string[] arguments) => Tool.Run(_scratch, arguments).Succeeded();

        static IEnumerable<string> Strings(JsonNode node) => node switch
        {
            JsonObject members => members.SelectMany(member => Strings(member.Value)),
            JsonArray items => items.SelectMany(Strings),
            _ => [$"{node}"],
        };
    }
}
