using System.Text.Json.Nodes;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Cli;

/// <summary>Comparisons, desktop models, personal models and provenance, from the command line.</summary>
public sealed class StudyCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public StudyCommandTests() => SimulatedDataSet.Write(_scratch["lab"], people: 3, trialS: 7, new Random(1));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void RepeatedOptionsGiveOneComparisonWithTimeAndSize()
    {
        string output = Run("evaluate lab --site sacrum --song --method ser --method knn --signals sac_acc --report r.html")
            .Succeeded().Output;
        Assert.Matches(
            @"Method +Scenario +Signals +People +Vertical.*Relative.*Velocity.*Training \(s\) +Replay \(ms\) +Size \(kB\)",
            output);
        Assert.Equal(6, output.Split('\n').Count(line => line.Contains(" sac_acc ")));
        Assert.Contains("<td>everyone</td>", File.ReadAllText(_scratch["r.html"]));
    }

    [Fact]
    public void FaultsAreDoneToTheTestTrials()
    {
        string output = Run("evaluate lab --site sacrum --fault none --fault lost_samples --json").Succeeded().Output;
        JsonArray rows = JsonNode.Parse(output)["comparison"].AsArray();
        Assert.Equal([null, "lost_samples"], rows.Select(row => (string)row["fault"]));
        double[] errorsBw = [.. rows.Select(row => (double)row["data_sets"][0]["scores"]["vertical_rmse_bw"])];
        Assert.True(errorsBw[1] > errorsBw[0]);
    }

    [Fact]
    public void AComparisonHasTheCautionsOfASingleResult()
    {
        Directory.Move(_scratch["lab"], _scratch["fukuchi-run-virtual"]);
        string output = Run("evaluate fukuchi-run-virtual --site sacrum --fault none --fault askew").Succeeded().Output;
        Assert.Contains("may not be unseen people", output);
        Assert.Contains("say nothing about accuracy", output);
    }

    [Fact]
    public void ADesktopModelIsTrainedReplayedAndScoredButNotFlashed()
    {
        Assert.Contains("not on a pod", Run("train lab --site sacrum --method knn --out m").Succeeded().Output);
        Run("replay lab/simulated1_run33.csv --site sacrum --model m --out out").Succeeded();
        Assert.InRange(File.ReadAllLines(_scratch["out/steps.csv"]).Length, 20, 22);
        Assert.StartsWith("time_s,grf_x,grf_y,grf_z,left_grf_x", File.ReadLines(_scratch["out/forces.csv"]).First());
        Assert.DoesNotContain("pod", File.ReadAllText(_scratch["out/report.html"]));
        JsonNode result = JsonNode.Parse(Run("evaluate lab --site sacrum --model m --json").Succeeded().Output);
        Assert.InRange((double)result["data_sets"][0]["scores"]["vertical_rmse_bw"], 0, 0.011);
        Run("provision --site sacrum --model m --out pod").Refused("desktop");
    }

    [Fact]
    public void OnlyAModelThatGivesStridesHasThemCounted()
    {
        _scratch.Write(
            "lab/simulated1_run33.strides.csv",
            "initial_contact_s,toe_off_s,next_initial_contact_s,speed_mps\n3,3.2,3.7,3.3\n");
        Assert.Contains("Matched", Run("evaluate lab --site sacrum").Succeeded().Output);
        Assert.DoesNotContain("Matched", Run("evaluate lab --site sacrum --method knn --one-fold").Succeeded().Output);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData(" --one-fold", true)]
    [InlineData(" --method lstm --iterations 2", true)]
    [InlineData(" --method lstm --method knn --iterations 2", true)]
    public void AResultSaysIfOnlyOneFoldWasTested(string options, bool isSaid)
    {
        string output = Run($"evaluate lab --site sacrum --report r.html{options}").Succeeded().Output;
        Assert.All(
            [output, File.ReadAllText(_scratch["r.html"])], text => Assert.Equal(isSaid, text.Contains("fold of people only")));
    }

    [Fact]
    public void APersonalModelShowsItsGainOnAHeldBackTrial()
    {
        string output = Run("train lab --site sacrum --subject simulated2 --out m").Succeeded().Output;
        Assert.Contains("fitted without simulated2_run33.csv", output);
        double[] errorsBw = [.. output.Split('\n').Single(line => line.Contains("Vertical RMSE"))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[^2..].Select(double.Parse)];
        Assert.InRange(errorsBw[1], 0, 0.17 * errorsBw[0]);
    }

    [Fact]
    public void ExplainNamesTrials()
    {
        Assert.Contains("Harm to others", Run("explain lab --site sacrum").Succeeded().Output);
        JsonNode result = JsonNode.Parse(
            Run("explain lab --site sacrum --recording lab/simulated3_run40.csv --at 4 --json").Succeeded().Output);
        Assert.Equal("simulated3", (string)result["estimate"]["sources"][0]["subject"]);
    }

    [Theory]
    [InlineData("evaluate lab --site sacrum --song", "Give --site for each")]
    [InlineData("evaluate lab --site sacrum --method linear --signals sac_acc", "ser, knn, lstm")]
    [InlineData("evaluate lab --site sacrum --method knn --scenario adapted", "for a pod's models")]
    [InlineData("evaluate lab --site sacrum --gait walk", "--gait")]
    [InlineData("train lab --site sacrum --site left_shank --out m", "no sensor at the left_shank")]
    [InlineData("train lab --site left_foot --site left_shank --out m", "Add --site sacrum")]
    [InlineData("train lab --site sacrum --general m --out n", "with --subject")]
    [InlineData("explain lab --site left_shank --site right_shank --at 3", "--recording")]
    [InlineData("train lab --site sacrum --method knn --bits 16 --out m", "for a pod's table")]
    [InlineData("train lab --site sacrum --iterations 9 --out m", "for a desktop network")]
    [InlineData("explain lab --site sacrum --at 3", "--recording")]
    [InlineData("explain lab --site sacrum --recording lab/simulated1_run33.csv --at 90", "no step")]
    public void BadInputGetsOneMessage(string arguments, string expected)
    {
        Run(arguments).Refused(expected);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Theory]
    [InlineData("knn", "grf_x", 12, "without holes")]
    [InlineData("lstm", "grf_x", 29, "grf_x is empty")]
    public void ADesktopModelIsNotTrainedOnAForceThatIsMostlyHoles(string method, string column, int holeRows, string expected)
    {
        foreach (string path in Directory.GetFiles(_scratch["lab"], "*_run??.csv"))
        {
            string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
            int at = Array.IndexOf(rows[0], column);
            foreach (string[] row in rows.Where((_, index) => index > 1 && index % 29 < holeRows))
            {
                row[at] = "";
            }

            File.WriteAllLines(path, rows.Select(row => string.Join(',', row)));
        }

        Run($"train lab --site sacrum --method {method} --out m").Refused(expected);
    }

    [Fact]
    public void ALonePersonIsNotTestedOnAShippedModelThatMayKnowThem()
    {
        Directory.Move(_scratch["lab"], _scratch["fukuchi-run-virtual"]);
        string list = _scratch["fukuchi-run-virtual/trials.csv"];
        File.WriteAllLines(list, File.ReadAllLines(list).Where((line, index) => index == 0 || line.Contains("simulated1")));
        Run("evaluate fukuchi-run-virtual --site sacrum --scenario adapted").Refused("--scenario personal");
    }

    [Fact]
    public void AGeneralModelOfTheOthersIsNotSaidToKnowThePerson() => Assert.DoesNotContain(
        "may know", Run("train lab --site sacrum --subject simulated2 --method linear --out m").Succeeded().Output);

    [Fact]
    public void ASubjectOfTwoDataSetsIsPointedOut()
    {
        SimulatedDataSet.Write(_scratch["more"], people: 1, trialS: 7, new Random(2));
        Tool run = Run("train lab more --site sacrum --subject simulated1 --method knn --out m").Succeeded();
        Assert.Contains("one person in lab and more", run.Error);
    }

    private Tool Run(string arguments) => Tool.Run(_scratch, arguments.Split(' '));
}
