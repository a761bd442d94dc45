using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Simulation.Athletes;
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
}
