using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Models;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;
using Wearable.Simulation.Pods;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A client's writes to a pod whose button was pressed. Accepted if none was answered as invalid.</summary>
internal sealed class CommandsTarget() : PodTarget("commands")
{
    private const int CommandsPerTurn = 8;

    public override IEnumerable<Input> Seeds()
    {
        byte[] table = ModelStore.Shipped(Site.Sacrum, Gait.Walk);
        byte[][] talk =
        [
            Commands.Describe(), Commands.AskClock(1), Commands.Fetch(0, 3), Commands.Acknowledge(0, 2),
            Commands.AskForEmbeddings(),
            Commands.SetRawSamples(true), Commands.SetName("Bahn-ä3"), Commands.UseShippedModel(),
            Commands.SetSettings(new PodSettings { Site = Site.LeftShank, MassGrams = 70_000, HeightMillimetres = 1800 }),
        ];
        byte[][] upload =
        [
            Commands.BeginModel(table.Length),
            .. table.Chunk(Commands.ModelPieceBytes)
                .Select((_, piece) => Commands.ModelData(table, piece * Commands.ModelPieceBytes)),
            Commands.CommitModel(table),
        ];
        return [Input.Of("talk", ToSlots([.. talk, .. talk])), Input.Of("upload", ToSlots(upload))];
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => MutateSlots(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        VirtualPod pod = NewPod();
        var phone = new VirtualPhone(pod);
        bool isValid = true;
        phone.Client.Received += packet => isValid &= packet is not Reply { Outcome: Outcome.Invalid };
        phone.RunFor(3);
        pod.Board.IsButtonPressed = true;
        phone.RunFor(0.2);
        foreach (byte[][] commands in FromSlots(input.Values.Single()).Chunk(input.ContainsKey("talk") ? 1 : CommandsPerTurn))
        {
            Array.ForEach(commands, pod.Radio.Write);
            phone.RunFor(0.01);
        }

        phone.RunFor(1);
        RequireWorks(pod);
        return isValid;
    }
}
