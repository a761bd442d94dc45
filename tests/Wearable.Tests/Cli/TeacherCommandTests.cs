using System.Diagnostics;
using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.Evaluation.Models;
using Wearable.ModelFiles;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Cli;

public sealed class TeacherCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TeacherCommandTests() => SimulatedDataSet.Write(_scratch["lab"], people: 2, trialS: 7, new Random(1));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ATeacherTunesAPodToATeamThatHasNoForce()
    {
        SimulatedDataSet.Write(_scratch["team"], people: 1, trialS: 7, new Random(1));
        foreach (string path in Directory.GetFiles(_scratch["team"], "*_run??.csv"))
        {
            int[] kept = [.. File.ReadLines(path).First().Split(',').Index()
                .Where(column => !column.Item.Contains("grf")).Select(column => column.Index)];
            File.WriteAllLines(
                path,
                File.ReadAllLines(path).Select(line => string.Join(',', kept.Select(at => line.Split(',')[at]))));
            File.Delete(Path.ChangeExtension(path, ".strides.csv"));
        }

        string output = Run("train lab --site sacrum --method ssl --unlabelled team --iterations 250 --set pretraining=0.2 "
            + "--set width=32 --set blocks=1 --set batch=8 --out teacher").Succeeded().Output;
        Assert.Contains("pretraining: loss", output);
        Assert.False(Directory.Exists(_scratch["teacher.checkpoints"]));
        Assert.Contains(
            "Only measured force",
            Run("distill team --site sacrum --teacher teacher --augment 1 --out m").Succeeded().Output);
        Assert.InRange(Error(" --model m"), 0, 0.3 * Error(""));
        Run("provision --site sacrum --model m --out pod").Succeeded();
        Assert.True(ModelFile.Open(_scratch["m"]).Description.WasTrainedOn("lab"));
        Assert.True(((DesktopPlayer)IPlayer.Open(_scratch["teacher"])).Model.Description.WasTrainedOn("team"));

        double Error(string options)
        {
            JsonNode result = JsonNode.Parse(Run($"evaluate lab --site sacrum --one-fold --json{options}").Succeeded().Output);
            return (double)result["data_sets"][0]["scores"]["vertical_rmse_bw"];
        }
    }

    [Fact]
    public void ChannelsNarrowThePodAndNotItsTeacher()
    {
        _scratch.Write("team/run.csv", Track.Body().Record(Labs.ThreePods, 20));
        _scratch.Write("team/trials.csv", "file,subject\nrun.csv,s01\n");
        Run("distill team --site sacrum --channels acc_x,acc_z --out m").Succeeded();
        Assert.Equal(
            Channels.AccelerationX | Channels.AccelerationZ,
            ModelFile.Open(_scratch["m"]).Table.Variants.Aggregate(Channels.None, (all, each) => all | each.Layout.Channels));
    }

    [Theory]
    [InlineData("train", "--out")]
    [InlineData("evaluate", "--report")]
    public void AnUnlabelledRecordingIsNotOverwritten(string command, string output)
    {
        SimulatedDataSet.Write(_scratch["team"], people: 1, trialS: 4, new Random(1));
        Run($"{command} lab --site sacrum --method ssl --unlabelled team {output} team/simulated1_run33.csv")
            .Refused("would be overwritten");
    }

    [Fact]
    public void CheckpointsThatTheUserNamedAreKept()
    {
        const string Command = "train lab --site sacrum --method lstm --iterations 2 --checkpoints kept --out m";
        Run(Command).Succeeded();
        Assert.Contains("Resuming lstm after 2 of 2", Run(Command).Succeeded().Error);
    }

    [Fact]
    public void AKilledRunResumesFromItsFinishedStages()
    {
        const string Command = "train lab --site sacrum --method kinetics --iterations 8 --set units=4 --set filters=2 --out m";
        using (Process first = Process.Start(Tool.StartInfo(_scratch.Folder, Command.Split(' '))))
        {
            Assert.Equal("Training: 20 %", first.StandardError.ReadLine());
            first.Kill();
            first.WaitForExit();
        }

        Assert.False(File.Exists(_scratch["m"]));
        Assert.Contains("Resuming bag-1-values after 8 of 8", Run(Command).Succeeded().Error);
    }

    [Theory]
    [InlineData("train lab --site sacrum --method ssl --set depth=2 --out m", "Choose from patch, width")]
    [InlineData("train lab --site sacrum --method ssl --set width --out m", "such as units=64")]
    [InlineData("train lab --site sacrum --method ssl --set blocks=1.5 --out m", "whole number from 1 to 24")]
    [InlineData("train lab --site sacrum --method ssl --set heads=5 --out m", "heads must divide width")]
    [InlineData("train lab --site sacrum --method ssl --signals sac_acc --out m", "not their magnitudes")]
    [InlineData("train lab --site sacrum --method kinetics --unlabelled lab --out m", "--method ssl")]
    [InlineData("train lab --site sacrum --method kinetics --set gru=0 --set conv1d=0 --set conv2d=0 --out m", "a primary model")]
    [InlineData("train lab --site sacrum --site left_thigh --out m", "only a desktop model")]
    [InlineData("train lab --site trunk --method lstm --out m", "Choose --site from sacrum")]
    [InlineData("replay lab/simulated1_run33.csv --site trunk --out m", "only a desktop model")]
    [InlineData("evaluate lab --site sacrum --size paper", "for a desktop network")]
    [InlineData("evaluate lab --site sacrum --bits 16", "--bits is for training")]
    [InlineData("distill lab --site sacrum --out m", "no sensor at the left_shank and right_shank. The teacher reads the")]
    [InlineData("distill lab --site sacrum --general g --method ser --out m", "one or the other")]
    public void BadInputGetsOneMessage(string arguments, string expected)
    {
        Run(arguments).Refused(expected);
        Assert.Single(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    private Tool Run(string arguments) => Tool.Run(_scratch, arguments.Split(' '));
}
