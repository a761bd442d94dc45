using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Coaching;
using Wearable.Coaching.Pods;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Pods;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>
/// What two pods told the coach's page is told again, changed, and then shown, stored, loaded and exported. It counts as
/// accepted if steps got through.
/// </summary>
internal sealed class PacketsTarget() : FuzzTarget("packets")
{
    private const double StartS = CoachStoreTarget.StartS, HeardS = 6;

    private static readonly Site[] Sites = [Site.Sacrum, Site.LeftShank];

    // For each pod and each of its turns: the time, and how many packets came.
    private readonly Dictionary<string, List<(double TimeS, int Count)>> _turns = [];

    public override IEnumerable<Input> Seeds()
    {
        var seed = new Input();
        foreach (Site site in Sites)
        {
            VirtualPod pod = new VirtualPod(SensorKind.Mpu9250, Samples.Motion(site)).Provision(new PodSettings { Site = site });
            PodSession session = Connect(NewSquad(new MemoryStore()), $"{site}", pod.Radio.Write);
            List<byte[]> packets = [];
            _turns[$"{site}"] = [];
            while (pod.Clock.TrueS < HeardS)
            {
                pod.Turn();
                pod.Radio.Connect();
                byte[][] heard = [.. pod.Radio.Notifications
                    .Where(each => each.Characteristic == Characteristic.Data).Select(each => each.Bytes)];
                pod.Radio.Notifications.Clear();
                Tell(session, heard, pod.Clock.TrueS);
                _turns[$"{site}"].Add((pod.Clock.TrueS, heard.Length));
                packets.AddRange(heard);
                pod.Board.IsButtonPressed = _turns[$"{site}"].Count == 2;
                if (pod.Clock.TrueS > HeardS - 0.5)
                {
                    pod.Radio.Write(Commands.SetRawSamples(true));
                }
            }

            seed[$"{site}"] = PodTarget.ToSlots(packets);
        }

        return [seed];
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => PodTarget.MutateSlots(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        var store = new MemoryStore();
        Squad squad = NewSquad(store);
        foreach ((string name, byte[] slots) in input)
        {
            PodSession session = Connect(squad, name, _ => { });
            var packets = new Queue<byte[]>(PodTarget.FromSlots(slots));
            foreach ((double timeS, int count) in _turns[name])
            {
                Tell(session, [.. Enumerable.Range(0, count).Select(_ => packets.Dequeue())], timeS);
                if (session is { Description: not null, Recorder: null })
                {
                    session.StartRecording();
                }
            }
        }

        CoachStoreTarget.UseAsync(squad, StartS + HeardS).GetAwaiter().GetResult();
        var reopened = new Squad(store);
        reopened.LoadAsync(StartS + HeardS).GetAwaiter().GetResult();
        Require((reopened.Storage.Problem ?? reopened.ResumeProblem) is null, "What was stored cannot be loaded.");
        return squad.Workout is not null;
    }

    private static Squad NewSquad(MemoryStore store)
    {
        var squad = new Squad(store);
        squad.AddAthlete("Simulated 1");
        squad.Tick(StartS);
        return squad;
    }

    private static PodSession Connect(Squad squad, string name, Action<byte[]> write)
    {
        PodSession session = squad.Recognize(name, name);
        session.Known.AthleteId = squad.Roster.Athletes[0].Id;
        session.Open(new Wire(write));
        session.OnConnected(StartS);
        return session;
    }

    private static void Tell(PodSession session, byte[][] packets, double timeS)
    {
        Array.ForEach(packets, packet => session.OnPacket(packet, StartS + timeS));
        session.Tick(StartS + timeS);
    }

    private sealed class Wire(Action<byte[]> write) : IPodLink
    {
        public bool IsIdle => true;

        public void Open(PodSession session)
        {
        }

        public void Write(byte[] command) => write(command);

        public void Close()
        {
        }
    }
}
