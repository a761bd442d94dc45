using System.Text.Json;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Tests.Compatibility;

/// <summary>What a pod keeps and sends, and what the coach's page keeps.</summary>
internal static class PodFormats
{
    public static readonly StoredFormat[] All =
    [
        new("pod-flash", SettingsStore.FormatVersion, MakeFlash, OpenFlash),
        new("packets", Gatt.ProtocolVersion, MakeCapture, OpenCapture),
        new("workout", Document.PresentVersion, MakeWorkout, OpenWorkout),
    ];

    private const string Capture = "capture.txt", Database = "database.json";

    private static PodSettings Settings => new()
    {
        Mounting = new Orientation(Axis.MinusX, Axis.Z),
        MassGrams = 68_500,
        HeightMillimetres = 1790,
        WatchCountsStrides = true,
    };

    // Settings, and steps that no phone has fetched yet.
    private static void MakeFlash(string folder)
    {
        var rig = new Rig();
        rig.Pod.Provision(Settings, "Lane 3 é");
        rig.RunAlone(8).FallAsleep();
        rig.Pod.Storage.Files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(folder, file.Key), [.. file.Value]));
    }

    private static IEnumerable<string> OpenFlash(string folder)
    {
        var rig = new Rig();
        Array.ForEach(Directory.GetFiles(folder), path => rig.Pod.Storage.Put(Path.GetFileName(path), File.ReadAllBytes(path)));
        rig.Pod.LosePower();

        // Older steps, mass and height are given only after a press of the button.
        rig.Rest(2).Press().Rest(5).Describe();
        Assert.NotEmpty(rig.Steps);
        return [Say(rig.Heard.OfType<Name>().Last()), Say(rig.Describe().Settings), .. rig.Steps.Select(Say)];
    }

    // A line for each notification: seconds, and the bytes.
    private static void MakeCapture(string folder)
    {
        var rig = new Rig();
        rig.Pod.Provision(Settings, "Lane 3");
        List<string> lines = [];
        Queue<byte[]> commands = new([Commands.Describe(), Commands.AskForEmbeddings(), Commands.Fetch(0, 1)]);
        while (rig.Pod.Clock.TrueS < 6)
        {
            rig.Pod.Turn();
            lines.AddRange(rig.Pod.Radio.Notifications.Where(sent => sent.Characteristic == Characteristic.Data)
                .Select(sent => FormattableString.Invariant($"{sent.SentS:F3} {Convert.ToHexString(sent.Bytes)}")));
            rig.Phone.Turn();
            if (commands.TryDequeue(out byte[] command) || rig.Pod.Clock.TrueS > 5.7)
            {
                rig.Phone.Client.Send(command ?? Commands.SetRawSamples(true));
            }
        }

        File.WriteAllText(Path.Combine(folder, Capture), string.Join('\n', lines) + "\n");
    }

    private static List<string> OpenCapture(string folder)
    {
        var client = new PodClient();
        List<string> heard = [];
        client.Received += packet => heard.Add(Say(packet));
        client.OnConnected();
        foreach (string[] line in File.ReadLines(Path.Combine(folder, Capture)).Select(line => line.Split(' ')))
        {
            Assert.NotNull(Packet.Parse(Convert.FromHexString(line[1])));
            client.OnNotification(
                Convert.FromHexString(line[1]),
                double.Parse(line[0], System.Globalization.CultureInfo.InvariantCulture));
        }

        return heard;
    }

    private static void MakeWorkout(string folder)
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(6);
        track.Squad.Workout.EndLap(1, track.NowS);
        track.RunFor(3).Export();
        File.WriteAllText(Path.Combine(folder, Database), JsonSerializer.Serialize(
            track.Store.Entries.ToDictionary(entry => $"{entry.Key.Shelf} {entry.Key.Name}", entry => entry.Value)) + "\n");
    }

    private static IEnumerable<string> OpenWorkout(string folder)
    {
        Track track = Track.Restored(Path.Combine(folder, Database));
        Assert.Null(track.Squad.Storage.Problem);
        return
        [
            .. track.Squad.Roster.Pods.Select(pod => $"{pod.Name} at the {pod.Site} of athlete {pod.AthleteId}"),
            $"{track.Effort.PodSteps} steps of pods",
            track.Export().TrimStart('\uFEFF'),
        ];
    }

    private static string Say(PodSettings settings) =>
        $"{settings.Site}, forward {settings.Mounting.Forward}, up {settings.Mounting.Up}, {settings.MassGrams} g, "
        + $"{settings.HeightMillimetres} mm, strides {settings.WatchCountsStrides}";

    private static string Say(Packet packet) => packet switch
    {
        ReceivedStep { Step: var step } received =>
            $"step {received.Sequence} at {received.ContactS:F3} s: {step.Side} {step.Gait} [{step.Flags}], "
            + $"{step.ContactTimeS:F3} s, {step.ActivePeakBw:F2} BW, {step.SampleCount} samples, {received.Record.Length} bytes",
        Description description => $"model {description.ModelChecksum}, {Say(description.Settings)}",
        RawSample sample => $"sample {sample.Number} at {sample.TimeS:F3} s: {string.Join(' ', sample.Counts)}",
        ClockReply reply => $"clock {reply.Token}: {reply.ReceivedS:F4} s to {reply.SentS:F4} s",
        _ => packet.ToString(),
    };
}
