using Wearable.Pod.Protocol;

namespace Wearable.Link;

/// <summary>Joins a step's parts. They come in order or not at all, so one out of turn spoils only its own step.</summary>
internal sealed class StepAssembler
{
    // A tag comes round again after 256 steps, which no radio carries in this time.
    private const double ShareLifeS = 1;

    private readonly byte[] _record = new byte[StepCoding.Length];
    private int _expected;
    private SharePart? _share;
    private double _shareS;

    public void Clear() => (_expected, _share) = (0, null);

    /// <summary>Holds a share for the parts that follow it.</summary>
    public void Take(SharePart share, double nowS) => (_expected, _share, _shareS) = (0, share, nowS);

    /// <summary>A step, or <see cref="Missing"/> for a whole record that makes no sense, or null.</summary>
    public Packet? Take(StepPart part, double nowS)
    {
        if (part.Tag != _share?.Tag || (part.Index == 0 && (_expected > 1 || nowS > _shareS + ShareLifeS)))
        {
            _share = null;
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

        byte[] record = [.. _record, .. _share?.Bytes ?? []];
        _share = null;

        // Even a damaged record's number holds: the pod sends one from flash only if that matches the fetch's position.
        int sequence = StepDecoding.Sequence(record);
        return StepDecoding.Decode(record) is { } step
            ? new ReceivedStep(
                sequence, StepDecoding.ClockEpoch(record), StepDecoding.ContactMicroseconds(record) / 1e6, step, record)
            : new Missing(sequence, sequence + 1, Outcome.Gone);
    }
}
