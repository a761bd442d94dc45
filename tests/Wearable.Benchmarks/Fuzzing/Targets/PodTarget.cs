using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Link;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Pods;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A parser in the firmware, reached through a whole virtual pod.</summary>
internal abstract class PodTarget(string name) : FuzzTarget(name)
{
    // A length and a packet. In slots of one size, a change to one packet leaves the others whole.
    private const int SlotBytes = 1 + Gatt.PacketBytes;

    public static byte[] ToSlots(IEnumerable<byte[]> packets) =>
        [.. packets.SelectMany(packet => (byte[])[(byte)packet.Length, .. packet, .. new byte[SlotBytes - 1 - packet.Length]])];

    public static IEnumerable<byte[]> FromSlots(byte[] slots) =>
        slots.Chunk(SlotBytes).Select(slot => slot.Skip(1).Take(slot[0]).ToArray());

    /// <summary>Heavier damage than other inputs get, since most of a conversation is numbers that any value fits.</summary>
    public static byte[] MutateSlots(byte[] slots, Random random)
    {
        List<byte[]> packets = [.. slots.Chunk(SlotBytes)];
        for (int left = 1 << random.Next(7); left > 0; left--)
        {
            int at = random.Next(packets.Count);
            packets[at] = Mutations.InPlace(random.Next(4) == 0 ? random.Pick(packets) : packets[at], random);
        }

        return [.. packets.SelectMany(packet => packet)];
    }

    protected static VirtualPod NewPod(SensorKind sensor = SensorKind.Mpu9250) => new(sensor, Samples.Motion());

    /// <summary>Whatever came before, the pod has not crashed, can be set up again, and then delivers steps.</summary>
    protected static void RequireWorks(VirtualPod pod)
    {
        var phone = new VirtualPhone(pod);
        int steps = 0;
        phone.Client.Received += packet => steps += packet is ReceivedStep ? 1 : 0;
        pod.Radio.Disconnect();
        phone.RunFor(0.3);
        pod.Board.IsButtonPressed = true;
        phone.RunFor(0.2);
        phone.Client.Send(Commands.UseShippedModel());
        phone.Client.Send(Commands.SetSettings(new PodSettings()));
        phone.RunFor(0.5);
        steps = 0;
        phone.RunFor(4);
        RequireNoCrash(pod.Errors.FirstOrDefault());
        Require(steps > 4, "The pod delivers no more steps.");
    }

    protected static void RequireNoCrash(Exception? error)
    {
        if (error is not null)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error);
        }
    }
}
