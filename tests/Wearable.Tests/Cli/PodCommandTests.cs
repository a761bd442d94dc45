using System.Text.Json.Nodes;
using Wearable.Core.Mounting;
using Wearable.Core.Sensing;
using Wearable.Link;
using Wearable.Pod.Sensors;
using Wearable.Recordings.DataSets;
using Wearable.Simulation.Athletes;
using Wearable.Simulation.Chips;
using Wearable.Training;

namespace Wearable.Tests.Cli;

public sealed class PodCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CostPrintsItsFourFiguresAndItsStages()
    {
        JsonNode cost = JsonNode.Parse(Tool.Run(_scratch, "cost", "--site", "sacrum", "--json").Succeeded().Output);
        Assert.Equal(
            (double)cost["il_per_sample"],
            cost["il_per_sample_by_stage"].AsObject().Sum(stage => (double)stage.Value),
            1.0);
        Assert.True((long)cost["il_worst_100ms"] > 0 && (long)cost["heap_bytes"] > 0);
        Assert.Equal(0, (double)cost["allocated_bytes_per_step"]);
    }

    [Fact]
    public void CostCountsTheModelThatItIsGiven()
    {
        Trial upAlone = Runs.Trial().With(stream => stream with { Channels = Channels.AccelerationZ });
        _scratch.Write("own.wtb", Trainer.Train([upAlone], new("linear"), _ => { }).Bytes);
        Assert.InRange(Heap("--model", "own.wtb"), 1, Heap() - 1000);

        long Heap(params string[] options)
        {
            Tool run = Tool.Run(_scratch, ["cost", "--site", "sacrum", "--json", .. options]).Succeeded();
            return (long)JsonNode.Parse(run.Output)["heap_bytes"];
        }
    }

    [Fact]
    public void TrainRefusesATableOverBudgetAndSaysByHowMuch()
    {
        SimulatedDataSet.Write(_scratch["lab"], people: 1, trialS: 6, new Random(1));
        _scratch.Write("m", "the old model");
        Tool run = Tool.Run(_scratch, "train", "lab", "--site", "sacrum", "--method", "linear", "--budget", "400", "--out", "m");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"\d+ IL instructions a sample, \d+ over the limit of 400", run.Error);
        Assert.Equal("the old model", File.ReadAllText(_scratch["m"]));
    }

    [Fact]
    public void AProvisionedPodStartsWithWhatItWasGiven()
    {
        _scratch.Write("own.wtb", Runs.Shipped.Bytes);
        _scratch.Write("patch.fw", SimulatedPatch.Create(isRevisionB: true));
        const string Arguments = "provision --site sacrum --name Lane-3 --mass 61.5 --height 1.72 --forward minus_z --up x "
            + "--model own.wtb --patch patch.fw --watch-cadence strides --board tinys3 --serial-port COM9 --out pod";
        string output = Tool.Run(_scratch, Arguments.Split(' ')).Succeeded().Output;
        Assert.Contains("--target ESP32_S3_QUAD --serialport COM9", output);

        // A pod that has been in use, so that its own newer settings must not win.
        var rig = new Rig(SensorKind.Bhi160B);
        rig.RunFor(2).Press().Ask(Commands.SetName("first"));
        rig.Ask(Commands.SetName("second"));
        rig.Pod.Storage.Delete(Bhi160Patch.FileName);
        foreach (JsonNode file in JsonNode.Parse(File.ReadAllText(_scratch["pod/deploy.json"]))["files"].AsArray())
        {
            string name = ((string)file["DestinationFilePath"]).Replace(@"I:\", "");
            rig.Pod.Storage.Delete(name);
            if (file["SourceFilePath"] is { } source)
            {
                rig.Pod.Storage.Put(name, File.ReadAllBytes((string)source));
            }
        }

        rig.Pod.LosePower();
        rig.NewPhone();
        Description found = rig.Press().Describe();
        Assert.Equal(("Lane-3", true), (rig.Pod.Radio.AdvertisedName, found.RunsUploadedModel));
        Assert.Equal(
            (61_500, 1720, Axis.MinusZ),
            (found.Settings.MassGrams, found.Settings.HeightMillimetres, found.Settings.Mounting.Forward));
        Assert.True(found.Settings.WatchCountsStrides);
        Assert.NotEmpty(rig.RunFor(4).Steps);
    }

    [Theory]
    [InlineData("--name A-very-long-name-indeed", "16 bytes")]
    [InlineData("--forward z", "one axis")]
    [InlineData("--up sideways", "minus_x")]
    [InlineData("--patch own.wtb", "not a whole BHI160")]
    [InlineData("--model patch.fw", "not a weight table")]
    public void BadProvisioningWritesNothing(string options, string expected)
    {
        _scratch.Write("own.wtb", Runs.Shipped.Bytes);
        _scratch.Write("patch.fw", SimulatedPatch.Create(isRevisionB: true));
        Tool.Run(_scratch, $"provision --site sacrum --out pod {options}".Split(' ')).Refused(expected);
        Assert.False(Directory.Exists(_scratch["pod"]));
    }
}
