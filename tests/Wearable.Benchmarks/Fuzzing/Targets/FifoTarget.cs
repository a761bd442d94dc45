using Wearable.Link;
using Wearable.Pod;
using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Pods;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>
/// All that a pod reads from its sensor in two seconds: counts, flags and FIFO frames. Afterwards the chip speaks the truth
/// again, and steps must come. It counts as accepted if the driver saw no fault.
/// </summary>
internal sealed class FifoTarget(string name, SensorKind sensor) : PodTarget(name)
{
    private const string Part = "reads";
    private const double StartS = 1, TappedS = 2, RecoveryS = 30;

    public static IEnumerable<FuzzTarget> Each =>
    [
        new FifoTarget("mpu9250-fifo", SensorKind.Mpu9250),
        new FifoTarget("bhi160-fifo", SensorKind.Bhi160),
        new FifoTarget("bmi270-fifo", SensorKind.Bmi270),
    ];

    public override IEnumerable<Input> Seeds() => [Input.Of(Part, Run([]).Read)];

    public override bool Accepts(Input input, string folder) => Run(input[Part]).IsSmooth;

    private (byte[] Read, bool IsSmooth) Run(byte[] told)
    {
        VirtualPod pod = NewPod(sensor);
        var bus = new TappedBus(pod.Bus);
        var runner = new PodRunner(
            new PodPorts(pod.Ports.Wiring, bus, pod.Clock, pod.Radio, pod.Storage, pod.Board, pod.Console, null));
        RunFor(StartS);
        (bus.Told, bus.Heard) = (new Queue<byte>(told), []);
        RunFor(TappedS);
        byte[] read = [.. bus.Heard];
        bus.Told.Clear();
        var phone = new VirtualPhone(pod);
        Health? health = null;
        phone.Client.Received += packet => health = packet as Health ?? health;
        for (int enough = runner.Program!.Log.Next + 5; health is null || runner.Program.Log.Next < enough; RunFor(0.2))
        {
            Require(pod.Clock.TrueS < RecoveryS, "The pod finds no more steps.");
            phone.Turn();
        }

        return (read, health.SensorFaults == 0);

        void RunFor(double seconds)
        {
            for (double endS = pod.Clock.TrueS + seconds; pod.Clock.TrueS < endS;)
            {
                bool goesOn = runner.Turn();
                RequireNoCrash(runner.Error);
                Require(goesOn, "The pod has stopped.");
            }
        }
    }

    private sealed class TappedBus(IBus bus) : IBus
    {
        /// <summary>Given in place of what the chip says, while there is any.</summary>
        public Queue<byte> Told { get; set; } = [];

        public List<byte> Heard { get; set; } = [];

        public void SetSlow(bool isSlow) => bus.SetSlow(isSlow);

        public bool Read(int address, int register, byte[] buffer, int offset, int count)
        {
            bool isDone = bus.Read(address, register, buffer, offset, count);
            for (int at = offset; at < offset + count && Told.Count > 0; at++)
            {
                buffer[at] = Told.Dequeue();
            }

            Heard.AddRange(buffer.AsSpan(offset, count));
            return isDone;
        }

        public bool Write(int address, int register, byte[] buffer, int offset, int count) =>
            bus.Write(address, register, buffer, offset, count);
    }
}
