using Wearable.Coaching;
using Wearable.Coaching.Analysis;
using Wearable.Coaching.Pods;
using Wearable.Core;
using Wearable.Steps;

namespace Wearable.Coach.Parts;

/// <summary>A line that says how an athlete is doing, and how far to trust their numbers.</summary>
/// <param name="Kind">Its class in the style sheet.</param>
internal sealed record Remark(string Kind, string Icon, string Words)
{
    /// <summary>Fewer missed steps than this are merely on their way.</summary>
    public const int ManySteps = 6;

    /// <summary>At least one, the most urgent first.</summary>
    public static List<Remark> On(Effort? effort, List<PodSession> pods, List<Drift> drifts, double nowS)
    {
        List<Remark> remarks = [];
        if (effort is null || double.IsNaN(effort.Recent.TimeS))
        {
            remarks.Add(new("calm", Icons.History, "No steps yet"));
        }
        else if (effort.Recent.IsStaleAt(nowS))
        {
            string why = pods.Exists(pod => pod.State == LinkState.Connected) ? "Not moving"
                : pods.Exists(pod => pod.State == LinkState.Searching) ? "Out of range"
                : "Not connected";
            remarks.Add(new("old", Icons.History, $"{why} · last step {Wording.Age(nowS - effort.Recent.TimeS)} ago"));
        }
        else
        {
            remarks.AddRange(drifts.Count > 0 ? [new("alert", Icons.Alert, string.Join(" · ", drifts.Select(Wording.Of)))] : []);
            StepFlags flags = effort.Recent.Flags;
            remarks.AddRange(flags != StepFlags.None ? [new("doubt", Icons.Flag, $"Flagged: {Doubts.InWords(flags)}")] : []);
            if (effort.Recent.Confidence < RecentFootfalls.LowConfidence)
            {
                string confidence = Wording.Confidence(effort.Recent.Confidence);
                remarks.Add(new("doubt", Icons.Flag, $"Low confidence in the force: {confidence}"));
            }
        }

        foreach (PodSession pod in pods)
        {
            string? trouble = pod.State != LinkState.Connected ? null
                : Trouble(pod) ?? (effort?.Recent.IsOnWrongLeg(pod.Known.Site) == true ? "worn on the other leg" : null);
            if (trouble is not null)
            {
                remarks.Add(new("doubt", Icons.Bluetooth, $"{Wording.Of(pod.Known.Site)}: {trouble}"));
            }
        }

        return remarks.Count > 0 ? remarks : [Calm(effort!)];
    }

    /// <summary>What a connected pod needs, if anything.</summary>
    public static string? Trouble(PodSession pod) =>
        pod.HasSensorFault ? "the sensor is not working"
        : pod.Changes.NeedsButton ? "press its button"
        : pod.Known.AthleteId is null ? null
        : pod.HasLockedSteps ? "press its button for older steps"
        : pod.Behind > ManySteps ? $"fetching {pod.Behind:N0} missed steps"
        : null;

    private static Remark Calm(Effort effort) =>
        effort.Recent.IsWalking ? new("calm", Icons.History, "Walking")
        : effort.Watch.Progress is < 1 and var learned
            ? new("calm", Icons.History, $"Learning the baseline · {(int)(100 * learned)} %")
        : effort.Watch.IsOffPace
            ? new("calm", Icons.Lap, $"Speed {Wording.Change(effort.Watch.PaceChange)} from baseline, not compared")
        : new("calm", Icons.Check, "Within baseline");
}
