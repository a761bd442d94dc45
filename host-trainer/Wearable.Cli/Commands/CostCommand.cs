using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Costing;
using Wearable.Evaluation.Reports;
using Wearable.ModelFiles;

namespace Wearable.Cli.Commands;

internal sealed class CostCommand : WearableCommand
{
    private readonly Option<Site[]> _sites = Parameters.Sites();
    private readonly Option<string> _model = Parameters.Path(
        "--model",
        "model",
        "The weight table to run [default: the shipped one]");
    private readonly Option<bool> _json = new("--json") { Description = "Print the figures as JSON" };

    public CostCommand()
        : base("cost", "Count the IL instructions and the heap that the whole firmware needs with a model.") =>
        AddAll(_sites, _model, _json);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("See what the shipped model costs a pod", "cost --site sacrum"),
        ("Check your own model, for a script", "cost --site sacrum --model sacrum.wtb --json"),
    ];

    protected override void Run(ParseResult parsed)
    {
        Site site = parsed.OneSite(_sites);
        ModelFile? model = ModelFile.Open(parsed.GetValue(_model));
        model?.RequireFitsPod(site);
        PodCost cost = PodCost.Measure(site, model?.Bytes, Enum.GetValues<Gait>());
        cost.Excesses().ToList().ForEach(excess => Terminal.Warn($"Over budget: {excess}."));
        if (parsed.GetValue(_json))
        {
            Console.WriteLine(cost.ToJson());
            return;
        }

        Console.WriteLine(
            $"{model?.Name ?? "The shipped models"} on a virtual pod with a {cost.Sensor}, at {cost.CadenceSpm} steps a minute, "
                + "from FIFO bytes to "
                + "packets.");
        Terminal.Print(new TextTable(
            ["", "Cost", "Limit"],
            [
                ["IL instructions a sample", $"{cost.IlPerSample:F0}", $"{PodCost.MostIlPerSample}"],
                .. cost.IlPerSampleByStage.Select(stage => new[] { $"  {stage.Key}", $"{stage.Value:F0}", "" }),
                ["IL instructions in the worst 100 ms", $"{cost.IlWorst100Ms}", $"{PodCost.MostIlIn100Ms}"],
                ["Heap without the step log (bytes)", $"{cost.HeapBytes}", $"{PodCost.MostHeapBytes}"],
                ["Allocated a step (bytes)", $"{cost.AllocatedBytesPerStep:F0}", "0"],
                ["Implied load on an ESP32-S3 (%)", $"{cost.S3LoadPercent:F0}", ""],
                ["Implied load on a classic ESP32 (%)", $"{cost.ClassicLoadPercent:F0}", ""],
            ]));
        Console.WriteLine(
            "The counts are exact, and leave out the ports and the BLE library. The loads are estimates: no board was timed.");
    }
}
