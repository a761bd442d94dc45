using Wearable.Link;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;
using Wearable.Steps;

namespace Wearable.Tests.Pod;

/// <summary>What docs/protocol.md lets a later version add must not disturb today's client, or today's pod.</summary>
public class LaterVersionTests
{
    [Fact]
    public void AClientHearsTheSameFromALaterPod()
    {
        Rig rig = new Rig().RunFor(2);
        Enumerable.Range(0, 150).ToList().ForEach(_ => rig.Pod.Turn());
        byte[][] packets =
        [
            .. rig.Pod.Radio.Notifications.Where(sent => sent.Characteristic == Characteristic.Data).Select(sent => sent.Bytes),
        ];
        List<Packet> today = Hear(packets), later = Hear(packets.SelectMany(FromALaterPod));
        Assert.True(today.OfType<ReceivedStep>().Count() > 20);
        Assert.Equal(today.Select(packet => packet.GetType()), later.Select(packet => packet.GetType()));
        Assert.Equal(today.OfType<ReceivedStep>().Select(Gist), later.OfType<ReceivedStep>().Select(Gist));
        Assert.Equal(today.OfType<Health>(), later.OfType<Health>());

        static object Gist(ReceivedStep step) => (step.Sequence, step.ContactS, step.Step.Flags, step.Step.KnownCurves);
    }

    [Fact]
    public void AFlagWithoutANameIsStillADoubt()
    {
        byte[] record = new Rig().RunFor(5).Steps[^1].Record;
        (record[12], record[13]) = (0, 0x02);
        var step = StepRecords.Read(record, default, 0);
        Assert.True(step.IsDoubtful);
        Assert.Equal(["flag_9"], Doubts.NamesOf(step.Flags));
    }

    [Fact]
    public void APodIgnoresBytesPastThoseItKnows()
    {
        Rig rig = new Rig().RunFor(1).Press();
        Assert.Equal(Outcome.Done, rig.Ask([.. Commands.SetSettings(new PodSettings { HeightMillimetres = 1700 }), 9, 9]));
        Assert.Equal(Outcome.Done, rig.Ask([.. Commands.AskForEmbeddings(), 9]));
        Assert.Equal(1700, rig.Describe().Settings.HeightMillimetres);
    }

    private static List<Packet> Hear(IEnumerable<byte[]> packets)
    {
        List<Packet> heard = [];
        var client = new PodClient();
        client.Received += heard.Add;
        packets.ToList().ForEach(packet => client.OnNotification(packet, 0));
        return heard;
    }

    // Longer, with every spare bit set, and after packets of unknown kinds.
    private static byte[][] FromALaterPod(byte[] packet)
    {
        byte[] longer = (PacketKind)packet[0] == PacketKind.Name ? packet : [.. packet, 0xFF, 0xFF];
        if ((PacketKind)packet[0] == PacketKind.Status)
        {
            (longer[1], longer[2]) = (2, (byte)(longer[2] | 0x80));
        }
        else if ((PacketKind)packet[0] == PacketKind.StepPart)
        {
            longer[2 + 14] |= 0x80;
        }

        return [[0x16, .. packet[1..]], [0x81, .. packet[1..]], longer];
    }
}
