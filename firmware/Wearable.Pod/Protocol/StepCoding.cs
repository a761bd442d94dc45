using Wearable.Core;

namespace Wearable.Pod.Protocol;

/// <summary>
/// Writes a step as a record of 108 bytes, which the log keeps and the radio sends in six parts. The log keeps the
/// step's embedding after it.
/// </summary>
internal sealed class StepCoding : StepRecord
{
    public const int Parts = 6, PartBytes = Gatt.PacketBytes - 2, Length = Parts * PartBytes;
    public const int LoggedLength = Length + PartBytes;

    /// <summary>Times on the radio count tenths of a millisecond.</summary>
    public const int TickMicroseconds = 100;

    /// <summary>The log's stamp, which follows the step's number and comes before the step's own fields.</summary>
    public const int EpochAt = 4, ContactAt = 6;

    private static readonly StepCoding Writer = new();

    public static void Encode(Step step, int sequence, int clockEpoch, long contactMicroseconds, byte[] bytes, int at)
    {
        System.Array.Clear(bytes, at, LoggedLength);
        Bytes.Put32(bytes, at, sequence);
        Bytes.Put16(bytes, at + EpochAt, clockEpoch);
        Bytes.Put48(bytes, at + ContactAt, (contactMicroseconds + TickMicroseconds / 2) / TickMicroseconds);
        Writer.CodeFields(step, bytes, at);
        Writer.CodeEmbedding(step.Embedding, bytes, at + Length);
    }

    protected override void Percent(ref float share, byte[] bytes, int at) =>
        bytes[at] = (byte)(share == Step.Unknown ? UnknownPercent : (int)(share * 100 + 0.5f));

    protected override void FlagsAndKind(Step step, byte[] bytes, int at)
    {
        Bytes.Put16(bytes, at, (int)step.Flags);
        bytes[at + 2] = (byte)((int)step.Side | (int)step.Gait << 2 | (step.KnownCurves & 7) << 4);
    }

    protected override void Count(ref int count, byte[] bytes, int at) => bytes[at] = (byte)count;

    protected override void Tag(ref int tag, byte[] bytes, int at) => Bytes.Put16(bytes, at, tag);

    protected override void Unsigned8(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        bytes[at] = (byte)(int)(value * countsPerUnit + 0.5f);

    protected override void Unsigned16(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        Bytes.Put16(bytes, at, (int)(value * countsPerUnit + 0.5f));

    protected override void Signed16(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        Bytes.Put16(bytes, at, (int)(value * countsPerUnit));

    protected override void Metric(ref float value, byte[] bytes, int at, float countsPerUnit)
    {
        // Raised above zero, where a cast rounds one way. An unknown value lies below every other.
        float raised = value * countsPerUnit + (0.5f - UnknownCounts);
        int counts = raised < 1 ? (value == Step.Unknown ? UnknownCounts : -short.MaxValue)
            : raised < ushort.MaxValue ? (int)raised + UnknownCounts : short.MaxValue;
        bytes[at] = (byte)counts;
        bytes[at + 1] = (byte)(counts >> 8);
    }

    protected override void Force(Step step, Quantity axis, byte[] bytes, int at, int points, float countsPerBw, int zero)
    {
        if (step.Has(axis))
        {
            CurveCoding.Encode(step.Curves[axis - Quantity.ForceX], step.SampleCount, bytes, at, points, countsPerBw, zero);
        }
    }

    protected override void CountedValues(Embedding embedding, byte[] bytes, int at)
    {
        bytes[at] = (byte)embedding.Count;
        System.Array.Copy(embedding.Values, 0, bytes, at + 1, embedding.Count);
    }
}
