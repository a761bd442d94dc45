using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Boards;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Support;

/// <summary>A virtual pod on a simulated runner, with a phone that keeps all that it hears.</summary>
internal sealed class Rig
{
    private static readonly Lazy<ImuStream> Run = new(() => Runs.Trial(durationS: 120).Stream);

    /// <param name="board">By default the M5StickS3 for a BMI270, and else the XIAO.</param>
    public Rig(
        SensorKind sensor = SensorKind.Mpu9250, double clockError = 0, int seed = 1, Motion motion = null,
        BoardKind? board = null, bool isNoisy = true)
    {
        Motion = new PlayedMotion(Run.Value, new Random(seed));
        board ??= sensor == SensorKind.Bmi270 ? BoardKind.M5StickS3 : BoardKind.Xiao;
        Pod = new VirtualPod(sensor, motion ?? Motion.Feel, clockError, seed, board.Value, isNoisy);
        NewPhone();
    }

    public PlayedMotion Motion { get; }

    public VirtualPod Pod { get; }

    public VirtualPhone Phone { get; private set; }

    public List<Packet> Heard { get; } = [];

    public List<ReceivedStep> Steps => [.. Heard.OfType<ReceivedStep>()];

    public int Logged => Pod.Runner.Program.Log.Next;

    public PodState State => Phone.Client.Status.State;

    public Health Health => Heard.OfType<Health>().Last();

    public int Lost => Phone.Client.Ledger.Lost.Sum(range => range.End - range.First);

    /// <summary>The last lines of the pod's console.</summary>
    public string Printed => string.Join('\n', Pod.Console.Lines);

    /// <summary>A pod that was provisioned for a site.</summary>
    public static Rig At(Site site, Motion motion)
    {
        var rig = new Rig(motion: motion);
        rig.Pod.Provision(new PodSettings { Site = site });
        return rig;
    }

    public static Rig Feeling(ImuStream stream) => At(stream.Site, new PlayedMotion(stream, new Random(1)).Feel);

    public void NewPhone()
    {
        Pod.Radio.Disconnect();
        Heard.Clear();
        Phone = new VirtualPhone(Pod);
        Phone.Client.Received += Heard.Add;
    }

    public Rig RunFor(double seconds)
    {
        Phone.RunFor(seconds);
        Assert.Null(Pod.Errors.Find(error => error is not TimeoutException));
        return this;
    }

    public Rig Press()
    {
        Pod.Board.IsButtonPressed = true;
        return RunFor(0.2);
    }

    /// <summary>Stops running, and waits until all that can be delivered has been.</summary>
    public Rig Rest(double seconds = 5)
    {
        (Motion.IsStill, Phone.IsInRange) = (true, true);
        return RunFor(seconds);
    }

    public Rig RunAlone(double seconds)
    {
        (Motion.IsStill, Phone.IsInRange) = (false, false);
        return RunFor(seconds);
    }

    public Rig FallAsleep()
    {
        (Motion.IsStill, Phone.IsInRange) = (true, false);
        RunFor(305);
        Assert.NotEqual(PowerState.Running, Pod.Board.State);
        return this;
    }

    public Outcome Ask(byte[] command)
    {
        int heard = Heard.Count;
        Phone.Client.Send(command);
        RunFor(1);
        return Heard.Skip(heard).OfType<Reply>().Single(reply => (int)reply.Command == command[0]).Outcome;
    }

    public Description Describe()
    {
        Phone.Client.Send(Commands.Describe());
        return RunFor(3).Heard.OfType<Description>().Last();
    }

    public Outcome? Upload(byte[] table)
    {
        ModelUploader upload = Phone.Client.Upload = new ModelUploader(table);
        for (int second = 0; second < 600 && upload.Outcome is null; second++)
        {
            RunFor(1);
        }

        return upload.Outcome;
    }
}
