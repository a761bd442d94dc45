using System.Globalization;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Cli;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ReplayCommandTests() => _scratch.Write("run.csv", Runs.Recording(6));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void WritesStepsAndForcesThatAgreeOnTheRecordingsClock()
    {
        Recording run = Runs.Recording(6);
        _scratch.Write("late.csv", run with { TimesS = [.. run.TimesS.Select(time => time + 1000)] });
        Assert.Contains("sacrum-run (shipped)", Replay("late.csv", "--mass", "70").Succeeded().Output);

        Recording forces = RecordingFile.Read(_scratch["out/forces.csv"], _ => true);
        Assert.Equal(Enumerable.Range(0, 601).Select(sample => Math.Round(1000 + sample / 100.0, 2)), forces.TimesS);
        var steps = CsvTable.Read(_scratch["out/steps.csv"], "contact_s", table =>
        {
            List<(string Side, double[] Numbers)> rows = [];
            while (table.NextRow())
            {
                string[] columns = ["contact_s", "toe_off_s", "active_peak_bw", "active_peak_n"];
                rows.Add((table.Text(0), Array.ConvertAll(columns, name => table.Number(table.Require(name)))));
            }

            return rows;
        });
        Assert.InRange(steps.Count, 14, 19);
        Assert.All(steps, step =>
        {
            IEnumerable<float> stance = forces.Signals[$"{step.Side}_grf_z"]
                .Where((_, row) => forces.TimesS[row] > step.Numbers[0] && forces.TimesS[row] < step.Numbers[1]);
            Assert.Equal(step.Numbers[2], stance.Max(), 0.0002);
            Assert.Equal(step.Numbers[2] * 70 * 9.80665, step.Numbers[3], 0.1);
        });
        Assert.Equal(
            forces.Signals["grf_z"],
            forces.Signals["left_grf_z"].Zip(forces.Signals["right_grf_z"], (left, right) => left + right));
    }

    [Theory]
    [InlineData(Gait.Run, SimulatedGait.RunningStrideM, SimulatedGait.RunningStrideS)]
    [InlineData(Gait.Walk, SimulatedGait.WalkingStrideM, SimulatedGait.WalkingStrideS)]
    internal void AShankGivesItsOwnLegsStridesAndForce(Gait gait, double strideM, double strideS)
    {
        _scratch.Write("leg.csv", SimulatedGait.Record(Site.RightShank, gait, 20, new Random(1)));
        Assert.Contains($"shank-{Names.Of(gait)} (shipped)", ReplayShank("leg.csv").Succeeded().Output);

        string[][] lines = [.. File.ReadLines(_scratch["out/steps.csv"]).Select(line => line.Split(','))];
        var steps = lines[1..].Select(line => lines[0].Zip(line).ToDictionary()).ToList();
        Assert.InRange(steps.Count, 20 / strideS - 3, 20 / strideS);
        Assert.All(steps, step => Assert.Equal(("right", Names.Of(gait)), (step["side"], step["gait"])));
        Assert.Equal("", steps[^1]["stride_length_m"]);
        Assert.All(steps[8..^1], step =>
        {
            Assert.Equal(1, Number("integrated_speed_mps") * strideS / strideM, 0.01);
            Assert.Equal(1, Number("stride_length_m") / strideM, 0.01);
            Assert.Equal(strideS, Number("stride_length_m") / Number("speed_mps"), 0.01);
            Assert.InRange(Number("peak_foot_speed_mps") / Number("speed_mps"), 1.5, 5);
            Assert.InRange(Number("impact_peak_g"), 1.3, 3);

            double Number(string column) => double.Parse(step[column], CultureInfo.InvariantCulture);
        });

        Recording forces = RecordingFile.Read(_scratch["out/forces.csv"], _ => true);
        Assert.All(forces.Signals.Keys, column => Assert.StartsWith("right_", column));
        float[] settledBw = forces.Signals["right_grf_z"][1000..(1000 + (int)Math.Round(800 * strideS))];
        Assert.Equal(0.5, settledBw.Average(), 0.025);
        Assert.DoesNotContain("NaN", File.ReadAllText(_scratch["out/report.html"]));
    }

    [Fact]
    public void TheDistanceIsTheSumOfTheStrides()
    {
        _scratch.Write("leg.csv", SimulatedGait.Record(Site.RightShank, Gait.Walk, 60, new Random(1)));
        string distance = ReplayShank("leg.csv").Succeeded().Output.Split("strides cover ")[1].Split(' ')[0];
        double walkedM = 60 * SimulatedGait.WalkingStrideM / SimulatedGait.WalkingStrideS;
        Assert.InRange(double.Parse(distance, CultureInfo.InvariantCulture), 0.95 * walkedM, 1.01 * walkedM);
    }

    [Fact]
    public void AShankInFeetASecondSquaredIsRefused()
    {
        Recording leg = SimulatedGait.Record(Site.RightShank, Gait.Walk, 10, new Random(1));
        _scratch.Write(
            "leg.csv",
            leg.Change((name, values) => name.Contains("acc") ? [.. values.Select(value => value * 3.28f)] : values));
        ReplayShank("leg.csv").Refused("leg.csv", "ft/s²");
    }

    [Fact]
    public void AShankWithTwoAxesIsRefused()
    {
        Recording leg = SimulatedGait.Record(Site.RightShank, Gait.Walk, 5, new Random(1));
        _scratch.Write("leg.csv", leg.Change((name, values) => name.Contains("gyr") || name.EndsWith('y') ? null : values));
        ReplayShank("leg.csv").Refused("leg.csv", "three axes");
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void TwoAxesGiveNoSideAndNoSidewaysForce()
    {
        _scratch.Write(
            "two.csv",
            Runs.Recording(6).Change((name, values) => name is "sacrum_acc_x" or "sacrum_acc_z" ? values : null));
        Assert.Contains("acc_x, acc_z.", Replay("two.csv").Succeeded().Output);
        Assert.Equal("time_s,grf_x,grf_z", File.ReadLines(_scratch["out/forces.csv"]).First());
        Assert.StartsWith(",", File.ReadLines(_scratch["out/steps.csv"]).Last());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void StandingIsNoErrorAndGivesNoForce(int samples)
    {
        _scratch.Write(
            "still.csv",
            "time_s,sacrum_acc_z\n" + string.Concat(Enumerable.Range(0, samples).Select(row => $"{row / 100.0},9.81\n")));
        Assert.Contains("No steps were found", Replay("still.csv").Succeeded().Error);
        Assert.Equal(
            "side,contact_s,toe_off_s,emitted_s,gait,active_peak_bw,loading_rate_bw_s,contact_time_s,braking_time_s,"
                + "braking_percent,"
                + "average_vertical_force_bw,net_vertical_impulse_bw_s,fore_aft_velocity_change_mps,cadence_spm,flight_time_s,"
                + "vertical_oscillation_m,balance_left_percent,impact_peak_g,stride_length_m,speed_mps,peak_foot_speed_mps,"
                + "integrated_speed_mps,confidence,active_peak_n,vertical_oscillation_height_percent,sensors,flags",
            Assert.Single(File.ReadLines(_scratch["out/steps.csv"])));
        Assert.Equal(
            Enumerable.Repeat(float.NaN, samples),
            RecordingFile.Read(_scratch["out/forces.csv"], _ => true).Signals["grf_z"]);
    }

    [Fact]
    public void ForceInNewtonsCostsOnlyTheComparison()
    {
        _scratch.Write(
            "newtons.csv",
            Runs.Recording(6).Change((name, values) => name == "grf_z" ? [.. values.Select(value => 700 * value)] : values));
        Assert.Contains("body weights", Replay("newtons.csv").Succeeded().Error);
        Assert.True(File.ReadAllLines(_scratch["out/steps.csv"]).Length > 10);
    }

    [Fact]
    public void NeverLoadsLibtorch()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs glibc's LD_DEBUG");
        var start = Tool.StartInfo(_scratch.Folder, "replay", "run.csv", "--site", "sacrum", "--out", "out");
        start.Environment["LD_DEBUG"] = "files";
        string loaded = Tool.Run(start).Succeeded().Error;
        Assert.Contains("libcoreclr", loaded);
        Assert.DoesNotContain("libtorch", loaded, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("absent.csv", "", "absent.csv does not exist")]
    [InlineData("run.csv", "--model run.csv", "run.csv cannot be used: it is not a weight table")]
    [InlineData("run.csv", "--model cut.wtb", "cut.wtb cannot be used: it is cut short at 500 of")]
    [InlineData("cut.wtb", "", "cut.wtb")]
    [InlineData("run.csv", "--mass heavy", "--mass is 'heavy'")]
    [InlineData("run.csv", "--height 180", "--height is '180'")]
    [InlineData("run.csv", "--mas 70", "'--mas'")]
    [InlineData("run.csv", "--site elbow", "one of sacrum, left_shank")]
    public void BadInputGetsOneMessageAndLeavesNothing(string recording, string options, string expected)
    {
        _scratch.Write("cut.wtb", File.ReadAllBytes(Path.Combine(Repository.Root, "models", "sacrum-run.wtb"))[..500]);
        Replay(recording, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(expected);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void NeverOverwritesItsOwnInput()
    {
        string text = File.ReadAllText(_scratch["run.csv"]);
        Replay(_scratch.Write("out/forces.csv", text)).Refused("would be overwritten");
        Assert.Equal(text, File.ReadAllText(_scratch["out/forces.csv"]));
    }

    private Tool ReplayShank(string recording) =>
        Tool.Run(_scratch, "replay", recording, "--site", "right_shank", "--out", "out");

    private Tool Replay(string recording, params string[] options) =>
        Tool.Run(_scratch, ["replay", recording, "--site", "sacrum", "--out", "out", .. options]);
}
