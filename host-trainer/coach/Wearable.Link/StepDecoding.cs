using Wearable.Core;
using Wearable.Pod;
using Wearable.Pod.Protocol;
using static Wearable.Pod.Protocol.StepCoding;

namespace Wearable.Link;

/// <summary>Reads the record that <see cref="StepCoding"/> writes. That needs no model.</summary>
internal static class StepDecoding
{
    /// <summary>A record's time of contact wraps here, after three and a half years. The pod's clock does not.</summary>
    public const long ContactWrapTicks = 1L << 40;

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
        int kind = record[KindAt], count = record[CountAt];
        var step = new Step
        {
            Side = (Side)(kind & 3),
            Gait = (Gait)(kind >> 2 & 3),
            KnownCurves = kind >> 4 & 7,
            Flags = (StepFlags)Bytes.UInt16(record, FlagsAt),
            Confidence = record[ConfidenceAt] > 100 ? Step.Unknown : record[ConfidenceAt] / 100f,
            SampleCount = count,
            ContactLeadS = record[LeadAt] / 1e4f,
            SampleS = Bytes.UInt16(record, PeriodAt) / 1e6f,
            ContactTimeS = Get(record, MetricsAt, 1e4f),
            ActivePeakBw = Get(record, MetricsAt + 2, 1e3f),
            LoadingRateBwPerS = Get(record, MetricsAt + 4, 50),
            BrakingTimeS = Get(record, MetricsAt + 6, 1e4f),
            AverageVerticalForceBw = Get(record, MetricsAt + 8, 4e3f),
            ForeAftVelocityChangeMps = Get(record, MetricsAt + 10, 1e4f),
            CadenceStepsPerMinute = Get(record, MetricsAt + 12, 100),
            FlightTimeS = Get(record, MetricsAt + 14, 1e4f),
            VerticalOscillationM = Get(record, MetricsAt + 16, 1e4f),
            BalanceLeftPercent = Get(record, MetricsAt + 18, 100),
            StrideLengthM = Get(record, MetricsAt + 20, 1e3f),
            SpeedMps = Get(record, MetricsAt + 22, 1e3f),
            PeakFootSpeedMps = Get(record, MetricsAt + 24, 1e3f),
            ImpactPeakG = Get(record, MetricsAt + 26, 1e3f),
        };
        if (count > Step.MostSamples || step.Side > Side.Right || step.Gait > Gait.Walk || step.ContactTimeS <= 0
            || (count - 2) * step.SampleS > step.ContactTimeS)
        {
            return null;
        }

        step.BrakingPercent = step.BrakingTimeS == Step.Unknown ? Step.Unknown : 100 * step.BrakingTimeS / step.ContactTimeS;
        step.NetVerticalImpulseBwS = step.AverageVerticalForceBw == Step.Unknown
            ? Step.Unknown
            : (step.AverageVerticalForceBw - 1) * step.ContactTimeS;
        int countX = step.Has(Quantity.ForceX) ? count : 0, countY = step.Has(Quantity.ForceY) ? count : 0;
        DecodeCurve(step.ForceZBw, count, record, ForceZAt, PointsZ, VerticalCountsPerBw, 0);
        DecodeCurve(step.ForceXBw, countX, record, ForceXAt, PointsX, LevelCountsPerBw, LevelZero);
        DecodeCurve(step.ForceYBw, countY, record, ForceYAt, PointsY, LevelCountsPerBw, LevelZero);
        if (record.Length >= LoggedLength && record[Length + EmbeddingCountAt] <= Embedding.MostValues)
        {
            step.Embedding.Tag = Bytes.UInt16(record, Length);
            step.Embedding.AnchorAfterContactS = (short)Bytes.UInt16(record, Length + EmbeddingAnchorAt) / 1e4f;
            step.Embedding.Count = record[Length + EmbeddingCountAt];
            Array.Copy(record, Length + EmbeddingValuesAt, step.Embedding.Values, 0, step.Embedding.Count);
        }

        return step;
    }

    private static void DecodeCurve(float[] forceBw, int count, byte[] bytes, int at, int points, float countsPerBw, int zero)
    {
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

    private static float Get(byte[] bytes, int at, float countsPerUnit)
    {
        int counts = (short)Bytes.UInt16(bytes, at);
        return counts == UnknownCounts ? Step.Unknown : counts / countsPerUnit;
    }
}
