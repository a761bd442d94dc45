using Wearable.Core;
using Wearable.Core.Metrics;
using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.Networks;
using Wearable.Networks.Sequences;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Models;

/// <summary>
/// Cuts estimated curves into steps at the contact threshold, and measures them with the pod's own metrics. A stance counts
/// only near a step of Core's detector, so that standing and shaking give no force here either.
/// </summary>
internal sealed class ForceDetector(Estimates estimates, List<Anchor> anchors, IReadOnlyList<ImuStream> streams, Gait gait)
{
    // Below the valley of any stance, and above the ripple of any flight or swing.
    private const float LoadedBw = 0.4f;
    private const int LeastSamples = 6, LevelSamples = 3;
    private const float LevelBw = 0.03f;

    public List<FinishedStep> Cut()
    {
        Side[] sides = [.. estimates.Curves.Keys.Where(curve => curve.Quantity == Quantity.ForceZ).Select(curve => curve.Side)];

        // A runner has one foot down at a time, so force that a model gave to the wrong foot still belongs to the step.
        Side[][] groups = GaitProfile.Of(gait).HasFlight ? [sides] : Array.ConvertAll(sides, side => new[] { side });
        var stances = groups.SelectMany(group => Stances(Sum(group, Quantity.ForceZ, 0, streams[0].Count)!)
            .Select(stance => (Group: group, stance.Contact, stance.ToeOff))).OrderBy(stance => stance.Contact);
        var step = new Step();
        var stride = new StrideMetrics();
        List<FinishedStep> steps = [];
        foreach ((Side[] group, double contact, double toeOff) in stances)
        {
            step.FirstSample = (int)Math.Floor(contact) + 1;
            step.SampleCount = (int)(Math.Floor(toeOff) - Math.Floor(contact));
            if (step.SampleCount is < LeastSamples or > Step.MostSamples
                || Anchor.Nearest(anchors, (contact + toeOff) / 2, 1.5) is not { } anchor)
            {
                continue;
            }

            // The anchor is one sensor's, and any other may have dropped out.
            int lost = streams.Max(stream => stream.Lost.AsSpan(step.FirstSample, step.SampleCount).Count(true));
            if (lost > StepDetector.LongestBridgedSamples)
            {
                continue;
            }

            Fill(step, group, anchor.Flags | (lost > 0 ? StepFlags.Gap : StepFlags.None));
            step.ContactLeadS = (float)(step.FirstSample - contact) * Imu.SampleS;
            step.ContactTimeS = (float)(toeOff - contact) * Imu.SampleS;
            StanceMetrics.Measure(step);
            stride.Measure(
                step, (float)anchor.PeriodSamples * Imu.SampleS,
                Sites.SeesBothFeet(streams.View()) && steps.Count > 0
                    && step.FirstSample - steps[^1].FirstSample < 1.5 * anchor.PeriodSamples);
            FinishedStep finished = StreamSteps.Finish(step, streams);
            EndStride(steps, finished, anchor.PeriodSamples);
            steps.Add(finished);
        }

        return steps;
    }

    // Each loaded stretch, widened to the threshold; or to the least force, where that is not reached before the next.
    private IEnumerable<(double Contact, double ToeOff)> Stances(float[] forceBw)
    {
        for (int sample = 1; sample < forceBw.Length; sample++)
        {
            if (forceBw[sample] < LoadedBw || forceBw[sample - 1] >= LoadedBw)
            {
                continue;
            }

            int first = sample;
            while (sample < forceBw.Length && forceBw[sample] >= LoadedBw)
            {
                sample++;
            }

            if (Edge(first, -1) is { } contact && Edge(sample - 1, 1) is { } toeOff)
            {
                yield return (contact, toeOff);
            }
        }

        double? Edge(int loaded, int way)
        {
            int least = loaded;
            for (int at = loaded + way; at >= 0 && at < forceBw.Length; at += way)
            {
                if (forceBw[at] <= Step.ContactThresholdBw)
                {
                    return at - way * (Step.ContactThresholdBw - forceBw[at]) / (forceBw[at - way] - forceBw[at]);
                }

                // An estimate may hover over the threshold through a walker's long swing. The stance ends where it levels off.
                if (!GaitProfile.Of(gait).HasFlight && forceBw[at] < LoadedBw / 2
                    && forceBw[at] - forceBw[Math.Clamp(at + LevelSamples * way, 0, forceBw.Length - 1)] < LevelBw)
                {
                    return at - way * 0.01;
                }

                if (forceBw[at] >= LoadedBw)
                {
                    return least - way * 0.01;
                }

                least = forceBw[at] < forceBw[least] ? at : least;
            }

            return null;
        }
    }

    private void EndStride(List<FinishedStep> steps, FinishedStep end, double periodSamples)
    {
        // A stride is two steps. After three, a contact was missed or the athlete paused.
        int index = steps.FindLastIndex(earlier => earlier.Side == end.Side);
        if (estimates.SpeedMps is { } speedsMps && index >= 0 && end.FirstSample - steps[index].FirstSample < 3 * periodSamples)
        {
            FinishedStep start = steps[index];
            float speedMps = speedsMps[start.FirstSample..end.FirstSample].Average();
            float lengthM = speedMps * (float)(end.ContactS - start.ContactS);
            steps[index] = start.WithStrideEndedBy(end.With(StepMetric.Speed, speedMps).With(StepMetric.StrideLength, lengthM));
        }
    }

    private void Fill(Step step, Side[] group, StepFlags flags)
    {
        Side side = group.MaxBy(foot => Sum([foot], Quantity.ForceZ, step.FirstSample, step.SampleCount)!.Sum());
        step.Begin(side, gait, flags & (StepFlags.Clipped | StepFlags.Gap | StepFlags.Mounting | StepFlags.WrongLeg));
        for (Quantity quantity = Quantity.ForceX; quantity <= Quantity.AnkleAngle; quantity++)
        {
            if (Sum(quantity <= Quantity.ForceZ ? group : [side], quantity, step.FirstSample, step.SampleCount) is { } values)
            {
                values.CopyTo(step.Curves[quantity - Quantity.ForceX], 0);
                step.KnownCurves |= 1 << (quantity - Quantity.ForceX);
            }
        }
    }

    private float[]? Sum(Side[] sides, Quantity quantity, int first, int count) =>
        sides.Select(side => estimates.Curves.GetValueOrDefault(new(side, quantity))).OfType<float[]>().ToList() is [_, ..] known
            ? [.. Enumerable.Range(first, count).Select(sample => known.Sum(curve => curve[sample]))]
            : null;
}
