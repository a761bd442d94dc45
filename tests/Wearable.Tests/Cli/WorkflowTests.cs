using System.Text.Json;
using System.Text.RegularExpressions;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Cli;

public sealed partial class WorkflowTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheDemoNeedsNoFilesAndSaysThatItIsSimulated()
    {
        string output = Tool.Run(_scratch, "demo").Succeeded().Output;
        Assert.Matches(@"left +\d\.\d+ +2\.\d\d", output);
        string report = File.ReadAllText(output.Split("Open the report: ")[1].Split('\n')[0].Trim());
        Assert.EndsWith("/?demo", output.Split("wearable coach")[1].Trim());
        Assert.Contains("This runner is simulated", report);
        Assert.Contains("Measured", report);
        Assert.All([output, report], text => Assert.Contains("standing still is 1 BW", text));
        Assert.Matches("about [1-4] % of the peak", report);
        Assert.DoesNotMatch(OutsideResource(), report);
    }

    [Fact]
    public void ATrainedModelIsScoredWithNamesKeptAsText()
    {
        SimulatedDataSet.Write(_scratch["lab"], people: 2, trialS: 6, new Random(1));
        _scratch.Write("lab/trials.csv", File.ReadAllText(_scratch["lab/trials.csv"]).Replace(",simulated2,", ",<script>[b]&,"));
        Tool training = Tool.Run(
                _scratch,
                "train",
                "lab",
                "--site",
                "sacrum",
                "--method",
                "linear",
                "--subject",
                "simulated1",
                "--out",
                "new/m")
            .Succeeded();
        Assert.Contains("Training: 100 %", training.Error);

        Tool scoring = Tool.Run(
                _scratch,
                "evaluate",
                "lab",
                "--site",
                "sacrum",
                "--model",
                "new/m",
                "--json",
                "--report",
                "r.html")
            .Succeeded();
        JsonElement set = JsonDocument.Parse(scoring.Output).RootElement.GetProperty("data_sets")[0];
        Assert.Equal("simulated", set.GetProperty("imu").GetString());
        Assert.True(set.GetProperty("trained_on_this_set").GetBoolean());
        Assert.InRange(set.GetProperty("scores").GetProperty("vertical_rmse_bw").GetDouble(), 0.001, 0.043);
        Assert.Equal("<script>[b]&", set.GetProperty("people")[1].GetProperty("subject").GetString());
        string report = File.ReadAllText(_scratch["r.html"]);
        Assert.Contains("&lt;script&gt;[b]&amp;", report);
        Assert.DoesNotMatch(OutsideResource(), report);
    }

    [Fact]
    public void AModelOfSixChannelsReplaysAWornTwoAxisRecording()
    {
        string worn = Path.Combine(Repository.SharedDataSet("alcantara-run-sacrum"), "s01_run04.csv.gz");
        Tool.Run(
                _scratch,
                "train",
                Repository.SharedDataSet("fukuchi-run-virtual"),
                "--site",
                "sacrum",
                "--method",
                "ser",
                "--out",
                "m")
            .Succeeded();
        Tool.Run(_scratch, "replay", worn, "--site", "sacrum", "--model", "m", "--out", "out").Succeeded();
        Assert.InRange(File.ReadAllLines(_scratch["out/steps.csv"]).Length, 14, 17);
        Assert.Contains("100 % of them found", File.ReadAllText(_scratch["out/report.html"]));
    }

    [Theory]
    [InlineData("train nowhere --site sacrum --out m", "nowhere is not a folder")]
    [InlineData("train lab --site sacrum --out lab", "is a folder")]
    [InlineData("train lab --site sacrum --subject nobody --out m", "Choose from simulated1")]
    [InlineData("train lab --site sacrum --method magic --out m", "ser, linear, mlp")]
    [InlineData("train lab --site left_shank --out m", "It has the sites sacrum")]
    [InlineData("train lab --site sacrum --mehtod ser --out m", "'--mehtod'")]
    [InlineData("train lab --site sacrum --out lab/trials.csv", "would be overwritten")]
    [InlineData("train lab --out m", "--site")]
    [InlineData("evaluate lab --site sacrum --model m --method ser", "one or the other")]
    [InlineData("evaluate lab --site sacrum --method ser", "--scenario personal")]
    [InlineData("evaluate lab --site sacrum --slope 5", "the slope 5")]
    [InlineData("trian", "'trian'")]
    public void BadInputGetsOneMessage(string arguments, string expected)
    {
        SimulatedDataSet.Write(_scratch["lab"], people: 1, trialS: 3, new Random(1));
        Tool.Run(_scratch, arguments.Split(' ')).Refused(expected);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Theory]
    [InlineData("demo")]
    [InlineData("train")]
    [InlineData("evaluate")]
    [InlineData("replay")]
    [InlineData("explain")]
    [InlineData("cost")]
    [InlineData("provision")]
    [InlineData("coach")]
    public void HelpShowsExamples(string command)
    {
        Assert.Contains($"  wearable {command}", Tool.Run(_scratch, command, "--help").Succeeded().Output.Split("Examples:")[1]);
        Assert.Contains($"  wearable {command}", Tool.Run(_scratch, "--help").Succeeded().Output.Split("Examples:")[1]);
    }

    [GeneratedRegex(@"<script|<link|src=|href=|url\(|NaN")]
    private static partial Regex OutsideResource();
}
