using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod;
using Wearable.Pod.Models;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Provisioning;
using Wearable.Simulation.Pods;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>What a pod finds in its flash at start. It counts as accepted if the pod then tells what was stored.</summary>
internal sealed class FlashTarget(string name, Func<Input> seed, Func<List<Packet>, bool> wasRead) : PodTarget(name)
{
    private const int SavedSteps = 12, MassGrams = 70_000;

    public static IEnumerable<FuzzTarget> Each =>
    [
        new FlashTarget(
            "settings", Provisioned, heard => heard.Exists(packet => packet is Description { Settings.MassGrams: > 0 })),
        new FlashTarget("step-log", Logged, heard => heard.Exists(packet => packet is ReceivedStep { Sequence: SavedSteps / 2 })),
    ];

    public override IEnumerable<Input> Seeds() => [seed()];

    public override byte[] Mutate(string part, byte[] bytes, Random random)
    {
        const int FrameBytes = 8;
        bytes = Mutations.OfBytes(bytes, random);
        if (part.AsSpan()[^6..] is "-a.bin" or "-b.bin" && bytes.Length > FrameBytes && random.Next(10) > 0)
        {
            TwinRecord.Seal(bytes, Bytes.Int32(bytes, 0), bytes.Length - FrameBytes);
        }

        return bytes;
    }

    public override bool Accepts(Input input, string folder)
    {
        VirtualPod pod = NewPod();
        input.ToList().ForEach(file => pod.Storage.Put(file.Key, file.Value));
        var phone = new VirtualPhone(pod);
        List<Packet> heard = [];
        phone.Client.Received += heard.Add;
        phone.RunFor(0.5);
        pod.Board.IsButtonPressed = true;
        phone.RunFor(0.2);
        phone.Client.Send(Commands.Describe());
        phone.RunFor(3);

        // Saving again works on what was read.
        phone.IsInRange = false;
        phone.RunFor(1);
        RequireNoCrash(pod.Errors.FirstOrDefault());
        pod.Runner.Program!.Log.Close();
        pod.LosePower();
        RequireWorks(pod);
        return wasRead(heard);
    }

    private static Input Provisioned() => new(
        PodFiles.For(new PodSettings { MassGrams = MassGrams }, "Bahn-ä3"u8.ToArray(), ModelStore.Shipped(Site.Sacrum, Gait.Run))
            .Where(file => file.Bytes is not null).ToDictionary(file => file.Name, file => file.Bytes!));

    private static Input Logged()
    {
        var pod = new VirtualPod(SensorKind.Mpu9250, Samples.Motion());
        for (int start = 1; start <= 2; start++)
        {
            while ((pod.Runner.Program?.Log.Next ?? 0) < start * SavedSteps)
            {
                pod.Turn();
            }

            pod.Runner.Program!.Log.Close();
            pod.LosePower();
        }

        return new(pod.Storage.Files.ToDictionary(file => file.Key, file => file.Value.ToArray()));
    }
}
