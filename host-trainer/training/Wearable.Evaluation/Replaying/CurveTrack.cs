using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Steps;

namespace Wearable.Evaluation.Replaying;

/// <summary>Lays a replay's steps out along its clock.</summary>
internal static class CurveTrack
{
    /// <summary>
    /// What forces.csv holds: a column for each curve that a model in use gives, as far as this site can see it.
    /// </summary>
    public static Recording Recording(Replay replay)
    {
        bool seesBothFeet = Sites.SeesBothFeet(replay.View);
        List<UsedModel> used = [.. replay.Models
            .Where(model => replay.Steps.Count == 0
                ? model.Key == replay.Models.Keys.Min()
                : replay.Steps.Any(step => step.Gait == model.Key))
            .Select(model => model.Value)];
        var columns = Names.CurveColumns.Where(column => used.Exists(model => model.Curves.Contains(column.Quantity)
            && (seesBothFeet ? column.Side == Side.Unknown || model.TellsSides : column.Side == Sites.SideOf(replay.View))));
        return new Recording(
            "estimated forces",
            [.. Enumerable.Range(0, replay.Stream.Count).Select(sample => replay.Stream.TimeS(sample))],
            columns.ToDictionary(
                column => Names.Column(column.Side, column.Quantity),
                column => Of(replay, column.Side, column.Quantity)));
    }

    /// <summary>
    /// A curve at every sample. Force is zero in flight or swing, and unknown away from any step, since a person who
    /// stands still weighs something. Moments and angles are known in stance only, unless the model follows the whole body.
    /// </summary>
    /// <param name="side">One foot, or Unknown for both.</param>
    public static float[] Of(Replay replay, Side side, Quantity quantity)
    {
        if (quantity > Quantity.ForceZ && replay.Body?.Curves.GetValueOrDefault(new(side, quantity)) is { } whole)
        {
            return [.. whole.Zip(Of(replay, side, Quantity.ForceZ), (value, force) => float.IsNaN(force) ? float.NaN : value)];
        }

        float[] track = new float[replay.Stream.Count];
        Array.Fill(track, float.NaN);
        List<FinishedStep> steps = [.. replay.Steps.Where(step => step[quantity] is not null)];
        bool followed = false;
        foreach ((int index, FinishedStep step) in steps.Index())
        {
            double usualSamples = 120 / Sites.StepsPerStride(replay.View) * Imu.RateHz / step[StepMetric.Cadence];
            bool leads = index + 1 < steps.Count && steps[index + 1].FirstSample - step.FirstSample < 1.5 * usualSamples;
            int start = step.FirstSample - 1, end = leads ? steps[index + 1].FirstSample : step.FirstSample + (int)usualSamples;
            if (side == Side.Unknown && !GaitProfile.Of(step.Gait).HasFlight)
            {
                // Where a walk begins, the other foot is still down and its force is not known.
                start += followed ? 0 : Math.Max(0, step.SampleCount - (int)usualSamples);
            }
            else if (side == Side.Unknown || side == step.Side)
            {
                (start, end) =
                    quantity <= Quantity.ForceZ ? (start, Math.Max(end, step.EndSample)) : (step.FirstSample, step.EndSample);
            }
            else if (quantity > Quantity.ForceZ)
            {
                end = start;
            }
            else if (!followed)
            {
                start += Math.Max(0, step.SampleCount - (int)usualSamples);
            }

            track.AsSpan(Math.Clamp(start, 0, track.Length)..Math.Clamp(Math.Max(start, end), 0, track.Length)).Clear();
            followed = leads;
        }

        foreach (FinishedStep step in steps.Where(step => side == Side.Unknown || step.Side == side))
        {
            for (int sample = Math.Max(0, step.FirstSample); sample < Math.Min(track.Length, step.EndSample); sample++)
            {
                track[sample] += step[quantity]![sample - step.FirstSample];
            }
        }

        return track;
    }
}
