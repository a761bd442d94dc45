using System.Text.Json;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod;
using Wearable.Pod.Boards;
using Wearable.Pod.Log;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Provisioning;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Simulation.Pods;

namespace Wearable.Costing;

/// <summary>A minute of running on a virtual pod. It runs inside <see cref="InstrumentedFirmware"/>.</summary>
internal static class MeteredRun
{
    private const double WarmUpS = 5, MeasuredS = 60;

    public static string Run(string workloadJson) =>
        JsonSerializer.Serialize(Measure(JsonSerializer.Deserialize<Workload>(workloadJson)!));

    private static PodCost Measure(Workload workload)
    {
        var random = new Random(1);
        Recording run = SimulatedGait.Record(workload.Site, workload.Gait, (WarmUpS + MeasuredS + 2) * workload.Tempo, random);
        var motion = new PlayedMotion(ImuStream.From(run, workload.Site), random);
        BoardKind board = workload.Sensor == SensorKind.Bmi270 ? BoardKind.M5StickS3 : BoardKind.Xiao;
        var pod = new VirtualPod(workload.Sensor, (timeS, reading) => motion.Feel(timeS * workload.Tempo, reading), board: board);
        foreach (
            (string name, byte[]? bytes) in PodFiles.For(
                new PodSettings { Site = workload.Site },
                PodName.Default(),
                workload.Table))
        {
            if (bytes is not null)
            {
                pod.Storage.Put(name, bytes);
            }
        }

        var phone = new VirtualPhone(pod);
        pod.Board.IsButtonPressed = true;
        phone.RunFor(WarmUpS - 1);
        phone.Client.Send(Commands.SetRawSamples(workload.RawSamples));
        phone.RunFor(1);
        if (phone.Client.Status!.State.HasFlag(Pod.Protocol.PodState.ModelRejected) || pod.Runner.Program!.Log.Next == 0)
        {
            throw new InvalidOperationException("The pod rejects this model, or finds no steps to count.");
        }

        StepLog log = pod.Runner.Program!.Log;
        (int firstStep, double startS) = (log.Next, pod.Clock.TrueS);
        List<long> totals = [0];
        while (pod.Clock.TrueS < startS + MeasuredS)
        {
            Meter.IsOn = true;
            pod.Turn();
            Meter.IsOn = false;
            phone.Turn();
            totals.Add(Meter.Instructions.Sum());
        }

        double samples = (pod.Clock.TrueS - startS) * Imu.RateHz, steps = log.Next - firstStep;
        return new PodCost(
            workload.Sensor.ToString().ToUpperInvariant(),
            Math.Round(120 / Sites.StepsPerStride(workload.Site) * Imu.RateHz * steps / samples),
            Math.Round(totals[^1] / samples, 1),
            totals.Zip(totals.Skip(2), (before, after) => after - before).Max(),
            DeviceHeap.Reachable(
                pod.Runner,
                [typeof(Estimator).Assembly, typeof(PodRunner).Assembly],
                [.. log.Blocks, pod.Bus, pod.Clock, pod.Radio, pod.Storage, pod.Board, pod.Console]),
            Meter.AllocatedBytes / Math.Max(1, steps),
            log.Blocks.Sum(DeviceHeap.BytesOf),
            Enum.GetValues<Stage>()
                .ToDictionary(stage => Names.Of(stage), stage => Math.Round(Meter.Instructions[(int)stage] / samples, 1)));
    }
}
