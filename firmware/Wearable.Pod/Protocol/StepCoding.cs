using Wearable.Core;

namespace Wearable.Pod.Protocol;

/// <summary>
/// A step as a record of 108 bytes, which the log keeps and the radio sends in six parts. The log keeps the
/// step's embedding after it. See docs/protocol.md.
/// </summary>
internal static class StepCoding
{
    public const int Parts = 6, PartBytes = Gatt.PacketBytes - 2, Length = Parts * PartBytes;
    public const int LoggedLength = Length + PartBytes;

    /// <summary>Times on the radio count tenths of a millisecond.</summary>
    public const int TickMicroseconds = 100;

    public const int EpochAt = 4, ContactAt = 6, ConfidenceAt = 11, FlagsAt = 12, KindAt = 14, CountAt = 15, LeadAt = 16;
    public const int PeriodAt = 17, MetricsAt = 19, ForceZAt = 47, ForceXAt = 77, ForceYAt = 97;
    public const int PointsZ = ForceXAt - ForceZAt, PointsX = ForceYAt - ForceXAt, PointsY = Length - ForceYAt, LevelZero = 128;
    public const int EmbeddingAnchorAt = 2, EmbeddingCountAt = 4, EmbeddingValuesAt = 5;
    public const int UnknownCounts = short.MinValue, UnknownPercent = 255;
    public const float VerticalCountsPerBw = 40, LevelCountsPerBw = 100;

    public static void Encode(Step step, int sequence, int clockEpoch, long contactMicroseconds, byte[] bytes, int at)
    {
        System.Array.Clear(bytes, at, LoggedLength);
        Bytes.Put32(bytes, at, sequence);
        Bytes.Put16(bytes, at + EpochAt, clockEpoch);
        Bytes.Put48(bytes, at + ContactAt, (contactMicroseconds + TickMicroseconds / 2) / TickMicroseconds);
        bytes[at + ConfidenceAt] = (byte)(step.Confidence == Step.Unknown ? UnknownPercent : (int)(step.Confidence * 100 + 0.5f));
        Bytes.Put16(bytes, at + FlagsAt, (int)step.Flags);
        bytes[at + KindAt] = (byte)((int)step.Side | (int)step.Gait << 2 | (step.KnownCurves & 7) << 4);
        bytes[at + CountAt] = (byte)step.SampleCount;
        bytes[at + LeadAt] = (byte)(int)(step.ContactLeadS * 1e4f + 0.5f);
        Bytes.Put16(bytes, at + PeriodAt, (int)(step.SampleS * 1e6f + 0.5f));

        int metric = at + MetricsAt;
        Put(bytes, metric, step.ContactTimeS, 1e4f);
        Put(bytes, metric + 2, step.ActivePeakBw, 1e3f);
        Put(bytes, metric + 4, step.LoadingRateBwPerS, 50);
        Put(bytes, metric + 6, step.BrakingTimeS, 1e4f);
        Put(bytes, metric + 8, step.AverageVerticalForceBw, 4e3f);
        Put(bytes, metric + 10, step.ForeAftVelocityChangeMps, 1e4f);
        Put(bytes, metric + 12, step.CadenceStepsPerMinute, 100);
        Put(bytes, metric + 14, step.FlightTimeS, 1e4f);
        Put(bytes, metric + 16, step.VerticalOscillationM, 1e4f);
        Put(bytes, metric + 18, step.BalanceLeftPercent, 100);
        Put(bytes, metric + 20, step.StrideLengthM, 1e3f);
        Put(bytes, metric + 22, step.SpeedMps, 1e3f);
        Put(bytes, metric + 24, step.PeakFootSpeedMps, 1e3f);
        Put(bytes, metric + 26, step.ImpactPeakG, 1e3f);

        if (step.Has(Quantity.ForceZ))
        {
            CurveCoding.Encode(step.ForceZBw, step.SampleCount, bytes, at + ForceZAt, PointsZ, VerticalCountsPerBw, 0);
        }

        if (step.Has(Quantity.ForceX))
        {
            CurveCoding.Encode(step.ForceXBw, step.SampleCount, bytes, at + ForceXAt, PointsX, LevelCountsPerBw, LevelZero);
        }

        if (step.Has(Quantity.ForceY))
        {
            CurveCoding.Encode(step.ForceYBw, step.SampleCount, bytes, at + ForceYAt, PointsY, LevelCountsPerBw, LevelZero);
        }

        Embedding embedding = step.Embedding;
        at += Length;
        Bytes.Put16(bytes, at, embedding.Tag);
        Bytes.Put16(bytes, at + EmbeddingAnchorAt, (int)(embedding.AnchorAfterContactS * 1e4f));
        bytes[at + EmbeddingCountAt] = (byte)embedding.Count;
        System.Array.Copy(embedding.Values, 0, bytes, at + EmbeddingValuesAt, embedding.Count);
    }

    private static void Put(byte[] bytes, int at, float value, float countsPerUnit)
    {
        // Raised above zero, where a cast rounds one way. An unknown value lies below every other.
        float raised = value * countsPerUnit + (0.5f - UnknownCounts);
        int counts = raised < 1 ? (value == Step.Unknown ? UnknownCounts : -short.MaxValue)
            : raised < ushort.MaxValue ? (int)raised + UnknownCounts : short.MaxValue;
        bytes[at] = (byte)counts;
        bytes[at + 1] = (byte)(counts >> 8);
    }
}
