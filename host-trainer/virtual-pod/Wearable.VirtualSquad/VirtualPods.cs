using Wearable.Coaching;
using Wearable.Coaching.Storage;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.VirtualSquad;

/// <summary>Puts virtual pods on the squad.</summary>
internal static class VirtualPods
{
    // Some minutes of steps. A real pod's whole log would take megabytes of the phone for each.
    private const int LogBytes = 1 << 17;

    public static VirtualLink Add(Squad squad, Athlete athlete, Site site, Motion motion, double nowS)
    {
        var known = new KnownPod { Id = ++squad.Roster.LastId, AthleteId = athlete.Id, Site = site, IsVirtual = true };
        known.Name = $"Virtual-{known.Id}";
        VirtualPod pod = new VirtualPod(SensorKind.Mpu9250, motion, seed: known.Id, isNoisy: false)
            .Provision(new PodSettings { Site = site }, known.Name);
        pod.Board.LeaveForLog(LogBytes);
        var link = new VirtualLink(pod, nowS);
        squad.AddPod(known).Open(link);
        return link;
    }

    /// <summary>Reads a recording's sites. Fails with <see cref="InputException"/>.</summary>
    public static List<ImuStream> Read(string path)
    {
        Site[] sites = PodSites.All;
        Recording recording = InputFile.Read(path, file =>
            RecordingFile.Read(TextFile.WithoutWorkbooks(file), column => sites.Any(site => Names.IsImuColumn(column, site))));
        List<ImuStream> streams =
        [
            .. sites
                .Where(site => Enumerable.Range(0, Imu.FrameLength)
                    .All(channel => recording.Signals.ContainsKey(Names.Column(site, channel))))
                .Select(site => ImuStream.From(recording, site)),
        ];
        return streams.Count > 0
            ? streams
            : throw new InputException(
                $"{path} has no site with all six channels, such as sacrum_acc_x to sacrum_gyr_z, and a pod needs them all. "
                    + "Convert it with wearable import, or use wearable replay.");
    }

    /// <summary>Adds an athlete whose pods feel a recording once, in real time.</summary>
    public static Athlete Play(Squad squad, string name, List<ImuStream> streams, double nowS)
    {
        Athlete athlete = squad.AddAthlete(name, Origin.Recording);
        streams.ForEach(stream => Add(squad, athlete, stream.Site, new PlayedMotion(stream, new Random(1)).FeelOnce, nowS));
        return athlete;
    }
}
