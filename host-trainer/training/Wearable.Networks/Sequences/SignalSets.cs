using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Networks.Sequences;

internal static class SignalSets
{
    public static readonly SignalSet[] OfSong = Enum.GetValues<SignalSet>()[1..];

    private static readonly Site[] Sacrum = [Site.Sacrum], Shanks = [Site.LeftShank, Site.RightShank];

    /// <summary>Song's inputs are low-passed at 20 Hz. Null for none.</summary>
    public static double? CutoffHz(this SignalSet set) => set == SignalSet.Axes ? null : 20;

    /// <exception cref="InputException">If a trial lacks one of them.</exception>
    public static Signal[] Signals(this SignalSet set, IReadOnlyList<Trial> trials)
    {
        const int Acc = Signal.AccelerationMagnitude, Ang = Signal.RotationMagnitude;
        Signal[] signals = set switch
        {
            SignalSet.All => Of([.. Sacrum, .. Shanks], Acc, Ang),
            SignalSet.Acc => Of([.. Sacrum, .. Shanks], Acc),
            SignalSet.Ang => Of([.. Sacrum, .. Shanks], Ang),
            SignalSet.Sacrum => Of(Sacrum, Acc, Ang),
            SignalSet.Shanks => Of(Shanks, Acc, Ang),
            SignalSet.SacAcc3d => Of(Sacrum, 0, 1, 2),
            SignalSet.SacAcc => Of(Sacrum, Acc),
            _ => [.. Signal.Every.Where(signal => signal.Channel < Imu.FrameLength && trials.All(trial => Has(trial, signal)))],
        };
        foreach (Trial trial in trials)
        {
            if (Array.Find(signals, signal => !Has(trial, signal)) is { } absent)
            {
                throw new InputException(trial.Streams.Any(stream => stream.Site == absent.Site)
                    ? $"--signals {Names.Of(set)} needs the {Names.Of(absent.Site)}'s {Names.List(absent.Needs)}, and "
                        + $"{trial.Entry.Path} lacks some. Choose another set."
                    : $"--signals {Names.Of(set)} needs the {Names.List(signals.Select(signal => signal.Site).Distinct())}. "
                        + "Give --site for each.");
            }
        }

        return signals;
    }

    private static bool Has(Trial trial, Signal signal) =>
        trial.Streams.Any(stream => stream.Site == signal.Site && stream.Channels.HasFlag(signal.Needs));

    private static Signal[] Of(Site[] sites, params int[] channels) =>
        [.. sites.SelectMany(site => channels.Select(channel => new Signal(site, channel)))];
}
