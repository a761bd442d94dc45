using Wearable.Core;
using Wearable.Core.Metrics;
using Wearable.Core.Models;
using Wearable.Core.Sacrum;
using Wearable.Core.Signals;
using Wearable.Core.Tables;

namespace Wearable.Link;

/// <summary>A step as a model of two pods gives it.</summary>
/// <param name="Step">Its samples are numbered as the sacrum's step's are.</param>
/// <param name="ContactShiftS">How much later its contact is than the sacrum's own.</param>
internal sealed record JoinedStep(Step Step, double ContactShiftS, double ToeOffShiftS);

/// <summary>
/// Finishes a model of several pods, from the embeddings that a sacrum and the stance leg sent for one contact. It keeps nothing
/// from step to step, so steps may come in any order and a pod may drop out at any time.
/// </summary>
/// <param name="tables">Any that the pods may be running, beside the shipped ones.</param>
internal sealed class StepJoiner(IEnumerable<WeightTable> tables)
{
    /// <summary>Two pods' contacts this close together are the same one.</summary>
    public const double SameContactS = 0.1;

    public const string ShippedName = "sacrum-shanks-run";

    private static readonly Lazy<byte[]> ShippedBytes = new(ReadShipped);
    private static readonly Lazy<WeightTable> ShippedTable = new(() => TableReader.Read(Shipped));

    private readonly Dictionary<(int SacrumTag, int LegTag), Finisher> _finishers = tables.Append(ShippedTable.Value)
        .SelectMany(table => table.Fusions)
        .DistinctBy(join => (join.Sacrum.Tag, join.Leg.Tag))
        .ToDictionary(join => (join.Sacrum.Tag, join.Leg.Tag), join => new Finisher(join));

    /// <summary>The table that joins the shipped running models of the sacrum and the shanks.</summary>
    public static byte[] Shipped => ShippedBytes.Value;

    /// <summary>Whether some table joins the model that gave this embedding.</summary>
    public bool Knows(Embedding embedding)
    {
        foreach ((int sacrumTag, int legTag) in _finishers.Keys)
        {
            if (embedding.Tag == sacrumTag || embedding.Tag == legTag)
            {
                return embedding.Count > 0;
            }
        }

        return false;
    }

    /// <summary>Null if they disagree on the foot, or no table joins their models. The sacrum's then stands alone.</summary>
    /// <param name="previous">The step before, if that was joined.</param>
    public JoinedStep? Join(Step sacrum, Step leg, JoinedStep? previous) =>
        sacrum.Side == leg.Side && sacrum.Has(Quantity.ForceZ) && sacrum.CadenceStepsPerMinute > 0 && sacrum.SampleS > 0
        && _finishers.GetValueOrDefault((sacrum.Embedding.Tag, leg.Embedding.Tag)) is { } finisher
        && finisher.Fits(sacrum.Embedding, leg.Embedding)
            ? finisher.Join(sacrum, leg, previous)
            : null;

    private static byte[] ReadShipped()
    {
        using var reader = new BinaryReader(typeof(StepJoiner).Assembly.GetManifestResourceStream(ShippedName + ".wtb")!);
        return reader.ReadBytes(WeightTable.LargestBytes);
    }

    private sealed class Finisher(TableFusion join)
    {
        private readonly ModelLayout _layout = join.Sacrum.Layout;
        private readonly QuantizedNetwork _network = new([join.Layer]);
        private readonly CurveSampler _curves = new(join.Sacrum.Layout, Quantity.AnkleAngle);
        private readonly ConfidenceLayer _confidence = new(join.Confidence);

        public bool Fits(Embedding sacrum, Embedding leg) => sacrum.Count == join.Sacrum.EmbeddingCount && leg.Count == join.Leg.EmbeddingCount;

        public JoinedStep? Join(Step sacrum, Step leg, JoinedStep? previous)
        {
            // No sensor's clock is so far off. The metrics count samples by it, and would run past their arrays.
            if (Math.Abs(sacrum.SampleS / Imu.SampleS - 1) > 0.5)
            {
                return null;
            }

            byte[] embeddings = [.. sacrum.Embedding.Values[..sacrum.Embedding.Count], .. leg.Embedding.Values[..leg.Embedding.Count]];
            int[] inputs = new int[PackedLayer.Padded(embeddings.Length)];
            Array.ConvertAll(embeddings, value => (int)(sbyte)value).CopyTo(inputs, 0);
            float[] outputs = _network.Run(inputs);
            float periodS = 60 / sacrum.CadenceStepsPerMinute;
            float anchor = (sacrum.Embedding.AnchorAfterContactS - sacrum.ContactLeadS) / sacrum.SampleS;
            var window = new StepWindow
            {
                AnchorSample = sacrum.FirstSample + Scalar.Floor(anchor),
                AnchorFraction = anchor - Scalar.Floor(anchor),
                PeriodSamples = Scalar.Clamp(
                    periodS / sacrum.SampleS, SacrumDetector.ShortestPeriodSamples, StepWindow.LongestPeriodSamples),
            };
            var step = new Step { SampleS = sacrum.SampleS };
            step.Begin(sacrum.Side, sacrum.Gait, (sacrum.Flags | leg.Flags) & ~StepFlags.SideUnsure);
            float contact = -sacrum.Embedding.AnchorAfterContactS / periodS;
            StepEvents.Place(
                step, window, Event(Quantity.Contact, contact), Event(Quantity.ToeOff, contact + sacrum.ContactTimeS / periodS));
            _curves.Sample(outputs, window, step);
            if (!Balance(step, sacrum.AverageVerticalForceBw * sacrum.ContactTimeS))
            {
                return null;
            }

            double shiftS = (step.FirstSample - sacrum.FirstSample) * step.SampleS - step.ContactLeadS + sacrum.ContactLeadS;
            step.Confidence = _confidence.Run(embeddings, step.Flags);
            step.CadenceStepsPerMinute = sacrum.CadenceStepsPerMinute;
            step.BalanceLeftPercent = sacrum.BalanceLeftPercent;
            step.VerticalOscillationM = step.Gait == Gait.Run ? StrideMetrics.Oscillation(step, periodS) : Step.Unknown;
            step.FlightTimeS = sacrum.FlightTimeS > 0
                ? (float)Math.Max(0, sacrum.FlightTimeS + shiftS - (previous?.ToeOffShiftS ?? 0))
                : sacrum.FlightTimeS;
            return new JoinedStep(step, shiftS, shiftS + step.ContactTimeS - sacrum.ContactTimeS);

            float Event(Quantity quantity, float otherwise) =>
                _layout.OffsetOf(quantity) is >= 0 and int at ? outputs[at] : otherwise;
        }

        // The sacrum has already balanced its impulse over the last strides, and the joined step takes that over.
        private static bool Balance(Step step, float impulseBwS)
        {
            for (int sample = 0; sample < step.SampleCount; sample++)
            {
                step.ForceZBw[sample] = Math.Max(0, step.ForceZBw[sample]);
            }

            StanceMetrics.Measure(step);
            float gain = impulseBwS / (step.AverageVerticalForceBw * step.ContactTimeS);
            for (int sample = 0; sample < step.SampleCount; sample++)
            {
                step.ForceZBw[sample] *= gain;
            }

            StanceMetrics.Measure(step);
            return gain is > 0.5f and < 2;
        }
    }
}
