using Wearable.Core;
using Wearable.Core.Metrics;
using Wearable.Core.Models;
using Wearable.Core.Sacrum;
using Wearable.Core.Signals;
using Wearable.Core.Tables;

namespace Wearable.Steps;

/// <summary>
/// Finishes a model of several pods, from the embeddings that a sacrum and the stance leg sent for one contact. It keeps nothing
/// from step to step, so steps may come in any order and a pod may drop out at any time.
/// </summary>
/// <param name="tables">Any that the pods may be running, beside the shipped ones.</param>
internal sealed class StepFusion(IEnumerable<WeightTable> tables)
{
    public const string ShippedName = "sacrum-shanks-run";

    private static readonly Lazy<byte[]> ShippedBytes = new(ReadShipped);
    private static readonly Lazy<WeightTable> ShippedTable = new(() => TableReader.Read(Shipped));

    private readonly Dictionary<(int SacrumTag, int LegTag), Finisher> _finishers = tables.Append(ShippedTable.Value)
        .SelectMany(table => table.Fusions)
        .DistinctBy(fusion => (fusion.Sacrum.Tag, fusion.Leg.Tag))
        .ToDictionary(fusion => (fusion.Sacrum.Tag, fusion.Leg.Tag), fusion => new Finisher(fusion));

    /// <summary>The table that fuses the shipped running models of the sacrum and the shanks.</summary>
    public static byte[] Shipped => ShippedBytes.Value;

    /// <summary>How many pairs of models it can fuse.</summary>
    public int Count => _finishers.Count;

    /// <summary>How much later a fused step's contact is than that of the sacrum's step, as it was sent.</summary>
    public static double ContactShiftS(FinishedStep fused, FinishedStep sacrum) =>
        (fused.FirstSample - sacrum.FirstSample) * fused.SampleS - fused.ContactLeadS + sacrum.AsSent.ContactLeadS;

    /// <summary>
    /// Null if they disagree on the foot, or no table fuses their models. The sacrum's then stands alone. Only what the radio
    /// carries is read, so a replay gives what a phone would. The flight time is still the sacrum's.
    /// </summary>
    public FinishedStep? Fuse(FinishedStep sacrum, FinishedStep leg)
    {
        if (sacrum.Side != leg.Side || sacrum[Quantity.ForceZ] is null || !(sacrum[StepMetric.Cadence] > 0)
            || !_finishers.TryGetValue((sacrum.AsSent.EmbeddingTag, leg.AsSent.EmbeddingTag), out Finisher? finisher)
            || finisher.Finish(sacrum.AsSent, leg.AsSent) is not { } step)
        {
            return null;
        }

        double contactS =
            sacrum.ContactS + sacrum.ContactLeadS + (step.FirstSample - sacrum.FirstSample) * step.SampleS - step.ContactLeadS;
        return new FinishedStep(step, Site.Sacrum, contactS)
        {
            Sensors = [Site.Sacrum, leg.Site],
            FusedWith = leg.Site,
            EmittedS = Math.Max(sacrum.EmittedS, leg.EmittedS),
        };
    }

    private static byte[] ReadShipped()
    {
        using var reader = new BinaryReader(typeof(StepFusion).Assembly.GetManifestResourceStream(ShippedName + ".wtb")!);
        return reader.ReadBytes(WeightTable.LargestBytes);
    }

    private sealed class Finisher(TableFusion fusion)
    {
        private readonly ModelLayout _layout = fusion.Sacrum.Layout;
        private readonly QuantizedNetwork _network = new([fusion.Layer]);
        private readonly CurveSampler _curves = new(fusion.Sacrum.Layout, Quantity.AnkleAngle);
        private readonly ConfidenceLayer _confidence = new(fusion.Confidence);

        public Step? Finish(FinishedStep sacrum, FinishedStep leg)
        {
            // No sensor's clock is so far off. The metrics count samples by it, and would run past their arrays.
            if (Math.Abs(sacrum.SampleS / Imu.SampleS - 1) > 0.5
                || sacrum.Embedding.Length != fusion.Sacrum.EmbeddingCount || leg.Embedding.Length != fusion.Leg.EmbeddingCount)
            {
                return null;
            }

            byte[] embeddings = [.. sacrum.Embedding, .. leg.Embedding];
            int[] inputs = new int[PackedLayer.Padded(embeddings.Length)];
            Array.ConvertAll(embeddings, value => (int)(sbyte)value).CopyTo(inputs, 0);
            float[] outputs = _network.Run(inputs);
            float periodS = 60 / Of(StepMetric.Cadence), contactTimeS = Of(StepMetric.ContactTime);
            StepWindow window = WindowOf(sacrum, periodS);
            var step = new Step { SampleS = sacrum.SampleS };
            step.Begin(sacrum.Side, sacrum.Gait, (sacrum.Flags | leg.Flags) & ~StepFlags.SideUnsure);
            float contact = -sacrum.AnchorAfterContactS / periodS;
            StepEvents.Place(
                step, window, Event(Quantity.Contact, contact), Event(Quantity.ToeOff, contact + contactTimeS / periodS));
            _curves.Sample(outputs, window, step);
            if (!Balance(step, Of(StepMetric.AverageForce) * contactTimeS))
            {
                return null;
            }

            step.Confidence = _confidence.Run(embeddings, step.Flags);
            step.CadenceStepsPerMinute = Of(StepMetric.Cadence);
            step.BalanceLeftPercent = Of(StepMetric.Balance);
            step.FlightTimeS = Of(StepMetric.FlightTime);
            step.VerticalOscillationM =
                GaitProfile.Of(step.Gait).HasFlight ? StrideMetrics.Oscillation(step, periodS) : Step.Unknown;
            return step;

            float Of(StepMetric metric) => double.IsNaN(sacrum[metric]) ? Step.Unknown : (float)sacrum[metric];

            float Event(Quantity quantity, float otherwise) =>
                _layout.OffsetOf(quantity) is >= 0 and int at ? outputs[at] : otherwise;
        }

        private static StepWindow WindowOf(FinishedStep sacrum, float periodS)
        {
            float anchor = (sacrum.AnchorAfterContactS - sacrum.ContactLeadS) / sacrum.SampleS;
            return new StepWindow
            {
                AnchorSample = sacrum.FirstSample + Scalar.Floor(anchor),
                AnchorFraction = anchor - Scalar.Floor(anchor),
                PeriodSamples = Scalar.Clamp(
                    periodS / sacrum.SampleS, SacrumDetector.ShortestPeriodSamples, StepWindow.LongestPeriodSamples),
            };
        }

        // The sacrum has already balanced its impulse over the last strides, and the fused step takes that over.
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
