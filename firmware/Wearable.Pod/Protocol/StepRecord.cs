using Wearable.Core;

namespace Wearable.Pod.Protocol;

/// <summary>
/// The table of a step record's fields, for both directions: a pod's writer and a client's reader each say only how a kind
/// of field is coded. It is a list of calls, which costs the interpreter less than a loop over objects. See docs/protocol.md.
/// </summary>
internal abstract class StepRecord
{
    public const int UnknownCounts = short.MinValue, UnknownPercent = 255;

    protected void CodeFields(Step step, byte[] bytes, int at)
    {
        Percent(ref step.Confidence, bytes, at + 11);
        FlagsAndKind(step, bytes, at + 12);
        Count(ref step.SampleCount, bytes, at + 15);
        Unsigned8(ref step.ContactLeadS, bytes, at + 16, countsPerUnit: 1e4f);
        Unsigned16(ref step.SampleS, bytes, at + 17, countsPerUnit: 1e6f);

        Metric(ref step.ContactTimeS, bytes, at + 19, countsPerUnit: 1e4f);
        Metric(ref step.ActivePeakBw, bytes, at + 21, countsPerUnit: 1e3f);
        Metric(ref step.LoadingRateBwPerS, bytes, at + 23, countsPerUnit: 50);
        Metric(ref step.BrakingTimeS, bytes, at + 25, countsPerUnit: 1e4f);
        Metric(ref step.AverageVerticalForceBw, bytes, at + 27, countsPerUnit: 4e3f);
        Metric(ref step.ForeAftVelocityChangeMps, bytes, at + 29, countsPerUnit: 1e4f);
        Metric(ref step.CadenceStepsPerMinute, bytes, at + 31, countsPerUnit: 100);
        Metric(ref step.FlightTimeS, bytes, at + 33, countsPerUnit: 1e4f);
        Metric(ref step.VerticalOscillationM, bytes, at + 35, countsPerUnit: 1e4f);
        Metric(ref step.BalanceLeftPercent, bytes, at + 37, countsPerUnit: 100);
        Metric(ref step.StrideLengthM, bytes, at + 39, countsPerUnit: 1e3f);
        Metric(ref step.SpeedMps, bytes, at + 41, countsPerUnit: 1e3f);
        Metric(ref step.PeakFootSpeedMps, bytes, at + 43, countsPerUnit: 1e3f);
        Metric(ref step.ImpactPeakG, bytes, at + 45, countsPerUnit: 1e3f);

        Force(step, Quantity.ForceZ, bytes, at + 47, points: 30, countsPerBw: 40, zero: 0);
        Force(step, Quantity.ForceX, bytes, at + 77, points: 20, countsPerBw: 100, zero: 128);
        Force(step, Quantity.ForceY, bytes, at + 97, points: 11, countsPerBw: 100, zero: 128);
    }

    /// <param name="at">Just after the record.</param>
    protected void CodeEmbedding(Embedding embedding, byte[] bytes, int at)
    {
        Tag(ref embedding.Tag, bytes, at);
        Signed16(ref embedding.AnchorAfterContactS, bytes, at + 2, countsPerUnit: 1e4f);
        CountedValues(embedding, bytes, at + 4);
    }

    /// <summary>A share from 0 to 1 in a byte, or <see cref="UnknownPercent"/>.</summary>
    protected abstract void Percent(ref float share, byte[] bytes, int at);

    /// <summary>The flags in two bytes. Then a byte: two bits of side, two of gait, and one for each known force.</summary>
    protected abstract void FlagsAndKind(Step step, byte[] bytes, int at);

    protected abstract void Count(ref int count, byte[] bytes, int at);

    protected abstract void Tag(ref int tag, byte[] bytes, int at);

    protected abstract void Unsigned8(ref float value, byte[] bytes, int at, float countsPerUnit);

    protected abstract void Unsigned16(ref float value, byte[] bytes, int at, float countsPerUnit);

    protected abstract void Signed16(ref float value, byte[] bytes, int at, float countsPerUnit);

    /// <summary>Two signed bytes, which saturate, or <see cref="UnknownCounts"/>.</summary>
    protected abstract void Metric(ref float value, byte[] bytes, int at, float countsPerUnit);

    /// <summary>As <see cref="CurveCoding"/> has it, if the step has that curve.</summary>
    protected abstract void Force(Step step, Quantity axis, byte[] bytes, int at, int points, float countsPerBw, int zero);

    /// <summary>A byte that counts the values, and then a byte for each.</summary>
    protected abstract void CountedValues(Embedding embedding, byte[] bytes, int at);
}
