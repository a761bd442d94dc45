using Wearable.Core;
using Wearable.Pod;
using Wearable.Pod.Protocol;
using static Wearable.Pod.Protocol.StepCoding;

namespace Wearable.Link;

/// <summary>Reads the record that <see cref="StepCoding"/> writes. That needs no model.</summary>
internal sealed class StepDecoding : StepRecord
{
    /// <summary>A record's time of contact wraps here, after three and a half years. The pod's clock does not.</summary>
    public const long ContactWrapTicks = 1L << 40;

    private static readonly StepDecoding Reader = new();

    public static int Sequence(byte[] record) => Bytes.Int32(record, 0);

    public static int ClockEpoch(byte[] record) => Bytes.UInt16(record, EpochAt);

    public static long ContactMicroseconds(byte[] record) =>
        (BitConverter.ToInt64(record, ContactAt) & (ContactWrapTicks - 1)) * TickMicroseconds;

    /// <summary>
    /// Null for a record that no pod would write. The step's first sample is 0: its place in time is the contact's. It has
    /// an embedding if the record has one after it.
    /// </summary>
    public static Step? Decode(byte[] record)
    {
        var step = new Step();
        Reader.CodeFields(step, record, 0);
        int count = step.SampleCount;
        if (count > Step.MostSamples || step.Side > Side.Right || !Enum.IsDefined(step.Gait) || step.ContactTimeS <= 0
            || (count - 2) * step.SampleS > step.ContactTimeS)
        {
            return null;
        }

        step.BrakingPercent = step.BrakingTimeS == Step.Unknown ? Step.Unknown : 100 * step.BrakingTimeS / step.ContactTimeS;
        step.NetVerticalImpulseBwS = step.AverageVerticalForceBw == Step.Unknown
            ? Step.Unknown
            : (step.AverageVerticalForceBw - 1) * step.ContactTimeS;
        step.StrideTimeS = step.SpeedMps > 0 ? step.StrideLengthM / step.SpeedMps : Step.Unknown;
        if (record.Length >= LoggedLength)
        {
            Reader.CodeEmbedding(step.Embedding, record, Length);
        }

        return step;
    }

    protected override void Percent(ref float share, byte[] bytes, int at) =>
        share = bytes[at] > 100 ? Step.Unknown : bytes[at] / 100f;

    protected override void FlagsAndKind(Step step, byte[] bytes, int at)
    {
        int kind = bytes[at + 2];
        step.Flags = (StepFlags)Bytes.UInt16(bytes, at);
        step.Side = (Side)(kind & 3);
        step.Gait = (Gait)(kind >> 2 & 3);
        step.KnownCurves = kind >> 4 & 7;
    }

    protected override void Count(ref int count, byte[] bytes, int at) => count = bytes[at];

    protected override void Tag(ref int tag, byte[] bytes, int at) => tag = Bytes.UInt16(bytes, at);

    protected override void Unsigned8(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        value = bytes[at] / countsPerUnit;

    protected override void Unsigned16(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        value = Bytes.UInt16(bytes, at) / countsPerUnit;

    protected override void Signed16(ref float value, byte[] bytes, int at, float countsPerUnit) =>
        value = (short)Bytes.UInt16(bytes, at) / countsPerUnit;

    protected override void Metric(ref float value, byte[] bytes, int at, float countsPerUnit)
    {
        int counts = (short)Bytes.UInt16(bytes, at);
        value = counts == UnknownCounts ? Step.Unknown : counts / countsPerUnit;
    }

    protected override void CountedValues(Embedding embedding, byte[] bytes, int at)
    {
        embedding.Count = bytes[at] <= Embedding.MostValues ? bytes[at] : 0;
        Array.Copy(bytes, at + 1, embedding.Values, 0, embedding.Count);
    }

    protected override void Force(Step step, Quantity axis, byte[] bytes, int at, int points, float countsPerBw, int zero)
    {
        float[] forceBw = step.Curves[axis - Quantity.ForceX];
        int count = step.Has(axis) && step.SampleCount <= Step.MostSamples ? step.SampleCount : 0;
        int used = count < points ? count : points;
        float spacing = CurveCoding.Spacing(used, count);
        for (int sample = 0; sample < count; sample++)
        {
            // A Catmull-Rom spline, which keeps the peaks that straight lines would cut.
            float position = sample * spacing;
            int whole = (int)position, last = used - 1;
            float part = position - whole;
            int before = bytes[at + whole], after = bytes[at + (whole < last ? whole + 1 : last)];
            int earlier = whole > 0 ? bytes[at + whole - 1] : 2 * before - after;
            int later = whole + 1 < last ? bytes[at + whole + 2] : 2 * after - before;
            float bend = 2 * earlier - 5 * before + 4 * after - later + part * (3 * (before - after) + later - earlier);
            forceBw[sample] = (before + 0.5f * part * (after - earlier + part * bend) - zero) / countsPerBw;
        }
    }
}
