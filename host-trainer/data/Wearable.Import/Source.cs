using Wearable.Import.Aligning;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import;

/// <summary>One device's converted signals, by their columns in the recording layout.</summary>
/// <param name="Site">Null for force, angles and moments.</param>
internal sealed record Source(LabFile File, SampleTimes SampleTimes, string? Site, Dictionary<string, EvenSignal> Signals)
{
    public bool IsOfLeg => Site is not null && BodySites.IsLeg(Site);

    /// <summary>Null if it has neither acceleration nor vertical force.</summary>
    public Load? Load()
    {
        EvenSignal?[] axes = [.. Names.ChannelSuffixes[..3].Select(suffix => Signals.GetValueOrDefault($"{Site}_{suffix}"))];
        EvenSignal[] feet = [.. ((string[])["left_grf_z", "right_grf_z"]).Select(Signals.GetValueOrDefault).OfType<EvenSignal>()];
        EvenSignal? force =
            Signals.GetValueOrDefault("grf_z")
            ?? (
                feet is [var left, var right]
                    ? left with
                    {
                        Values = [.. left.Values.Zip(right.Values, (one, other) => one + other)],
                    }
                    : feet.FirstOrDefault());
        return force is not null ? new Load(File.Path, force)
            : axes.Any(axis => axis is not null) ? Aligning.Load.OfSensor(File.Path, axes, IsOfLeg)
            : null;
    }
}
