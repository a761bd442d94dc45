using Wearable.Core;
using Wearable.Link;
using Wearable.Pod.Protocol;

namespace Wearable.Tests.Pod;

public class EmbeddingTests
{
    [Fact]
    public void AShareFollowsItsRecordAndALostOneCostsNothingElse()
    {
        Assert.Equal([(5, 105), (6, 106)], Assemble([.. Sent(5), .. Sent(6)]));
        Assert.Equal([(5, 105), (6, 0), (7, 107)], Assemble([.. Sent(5), .. Sent(6)[1..], .. Sent(7)]));
    }

    [Fact]
    public void AShareNeverGoesToAnotherStep()
    {
        Assert.Equal([(6, 0)], Assemble([Sent(5)[0], .. Sent(6)[1..]]));
        Assert.Equal([(5, 105), (261, 0)], Assemble([.. Sent(5), .. Sent(261)[1..]]));
        Assert.Equal([(261, 0)], Assemble([.. Sent(5)[..3], .. Sent(261)[1..]]));
        Assert.Equal([(261, 0)], Assemble([Sent(5)[0], .. Sent(261)[1..]], intervalS: 2));
    }

    // The embedding's packet and then the six parts. The embedding's tag tells whose it is.
    private static byte[][] Sent(int sequence)
    {
        var step = new Step { ContactTimeS = 0.25f, Embedding = { Tag = 100 + sequence, Count = 1 } };
        byte[] record = new byte[StepCoding.LoggedLength];
        StepCoding.Encode(step, sequence, 0, 0, record, 0);
        byte[][] parts = [.. record.Chunk(StepCoding.PartBytes)];
        return
        [
            [(byte)PacketKind.Embedding, record[0], .. parts[^1]],
            .. parts[..^1].Select((part, index) => (byte[])[(byte)(PacketKind.StepPart + index), record[0], .. part]),
        ];
    }

    private static List<(int, int)> Assemble(byte[][] packets, double intervalS = 0.01)
    {
        var assembler = new StepAssembler();
        List<(int, int)> steps = [];
        foreach ((int index, Packet packet) in packets.Select(Packet.Parse).Index())
        {
            if (packet is EmbeddingPart embedding)
            {
                assembler.Take(embedding, index * intervalS);
            }
            else if (assembler.Take((StepPart)packet, index * intervalS) is ReceivedStep step)
            {
                steps.Add((step.Sequence, step.Step.Embedding.Tag));
            }
        }

        return steps;
    }
}
