using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Costing;
using Wearable.Pod.Sensors;

namespace Wearable.Benchmarks;

internal static class PodCosts
{
    public static readonly Part Part = new("pod", "The pod's budget", """
        `wearable cost` counts every IL instruction from the sensor's bytes to the radio's packets, on a virtual pod with a
        **simulated** athlete. It leaves out the ports and the Bluetooth library. Every site meets
        [the budget](architecture.md#the-budget), though sending raw samples can exceed it. The load assumes an interpreter's
        speed that comes from other people's timings, and could be out by a factor of three. Nothing has run on a board.
        """, Measure);

    private const double SprintingTempo = 1.25;

    private static readonly (string Name, Site Site)[] Places =
        [("Sacrum", Site.Sacrum), ("Shank", Site.LeftShank), ("Foot", Site.LeftFoot)];

    private static void Measure(string _, Tables tables)
    {
        tables.Table("Pod", "IL a sample", "IL in 100 ms", "Heap (kB)", "ESP32-S3 load (%)");
        List<PodCost> costs = [];
        var usual = new Workload(Site.Sacrum, null, SensorKind.Mpu9250);
        Row("Sacrum, running, MPU-9250", usual);
        foreach ((string name, Site site) in Places)
        {
            // The BHI160 costs most to read.
            var dearest = new Workload(site, null, SensorKind.Bhi160B);
            Row($"{name}, running, BMI270", dearest with { Sensor = SensorKind.Bmi270 });
            Row($"{name}, walking, BHI160", dearest with { Gait = Gait.Walk });
            Row($"{name}, sprinting, BHI160", dearest with { Tempo = SprintingTempo });
            Row($"{name}, sprinting, BHI160, raw samples", dearest with { Tempo = SprintingTempo, RawSamples = true });
        }

        var stages = costs[0].IlPerSampleByStage;
        PodCost plain = PodCost.Measure(usual with { PlainLoops = true });
        tables.Paragraph(
            $"The first row by stage: {string.Join(", ", stages.Select(stage => $"{stage.Key} {stage.Value:F0}"))}.\n"
            + $"As plain loops the model would cost {plain.IlPerSampleByStage["model"] / stages["model"]:F1} times as much. "
            + $"No row allocates more than {costs.Max(cost => cost.AllocatedBytesPerStep):F0} bytes a step.");

        void Row(string name, Workload workload)
        {
            PodCost cost = PodCost.Measure(workload);
            costs.Add(cost);
            tables.Row(
                name, $"{cost.IlPerSample:F0}", $"{cost.IlWorst100Ms}", $"{cost.HeapBytes / 1000.0:F0}",
                $"{cost.S3LoadPercent:F0}");
        }
    }
}
