using Wearable.Pod.Protocol;

namespace Wearable.Link;

/// <summary>Joins a step's parts. They come in order or not at all, so one out of turn spoils only its own step.</summary>
internal sealed class StepAssembler
{
    // A tag comes round again after 256 steps, which no radio carries in this time.
    private const double EmbeddingLifeS = 1;

    private readonly byte[] _record = new byte[StepCoding.Length];
    private int _expected;
    private EmbeddingPart? _embedding;
    private double _embeddingS;

    public void Clear() => (_expected, _embedding) = (0, null);

    /// <summary>Holds an embedding for the parts that follow it.</summary>
    public void Take(EmbeddingPart embedding, double nowS) => (_expected, _embedding, _embeddingS) = (0, embedding, nowS);

    /// <summary>A step, or <see cref="Missing"/> for a whole record that makes no sense, or null.</summary>
    public Packet? Take(StepPart part, double nowS)
    {
        if (part.Tag != _embedding?.Tag || (part.Index == 0 && (_expected > 1 || nowS > _embeddingS + EmbeddingLifeS)))
        {
            _embedding = null;
        }

        if (part.Index != 0 && (part.Index != _expected || part.Tag != _record[0]))
        {
            Clear();
            return null;
        }

        part.Bytes.CopyTo(_record, part.Index * StepCoding.PartBytes);
        _expected = part.Index + 1;
        if (_expected < StepCoding.Parts)
        {
            return null;
        }

        byte[] record = [.. _record, .. _embedding?.Bytes ?? []];
        _embedding = null;

        // Even a damaged record's number holds: the pod sends one from flash only if that matches the fetch's position.
        int sequence = StepDecoding.Sequence(record);
        return StepDecoding.Decode(record) is { } step
            ? new ReceivedStep(
                sequence, StepDecoding.ClockEpoch(record), StepDecoding.ContactMicroseconds(record) / 1e6, step, record)
            : new Missing(sequence, sequence + 1, Outcome.Gone);
    }
}
