using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Costing;
using Wearable.Pod.Sensors;

namespace Wearable.Benchmarks;

/// <summary>The pod's tables of docs/performance.md.</summary>
internal static class PodCosts
{
    public static void Print()
    {
        var usual = new Workload(Site.Sacrum, null, SensorKind.Mpu9250);
        Markdown.Table(
            "The pod", "Pod", "Steps a minute", "IL a sample", "IL in 100 ms", "Heap (kB)", "Allocated (B)", "S3 load (%)",
            "Classic load (%)");
        PodCost mpu = Row("Sacrum, MPU-9250", usual);
        PodCost bmi = Row("Sacrum, BMI270", usual with { Sensor = SensorKind.Bmi270 });
        PodCost bhi = Row("Sacrum, BHI160", usual with { Sensor = SensorKind.Bhi160B });
        Row("Sacrum, BHI160, sprinting cadence", usual with { Sensor = SensorKind.Bhi160B, Tempo = 1.25 });
        Row("Sacrum, BHI160, raw samples too", usual with { Sensor = SensorKind.Bhi160B, RawSamples = true });
        Row("Sacrum, BHI160, sprinting and raw", usual with { Sensor = SensorKind.Bhi160B, Tempo = 1.25, RawSamples = true });
        PodCost plain = Row("Sacrum, MPU-9250, model as plain loops", usual with { PlainLoops = true });

        Row("Sacrum, BHI160, walking", usual with { Sensor = SensorKind.Bhi160B, Gait = Gait.Walk });
        Row("Sacrum, BHI160, walking and raw", usual with { Sensor = SensorKind.Bhi160B, Gait = Gait.Walk, RawSamples = true });
        foreach ((string name, Site site) in new[] { ("Shank", Site.LeftShank), ("Foot", Site.LeftFoot) })
        {
            var leg = new Workload(site, null, SensorKind.Bhi160B);
            Row($"{name}, MPU-9250", leg with { Sensor = SensorKind.Mpu9250 });
            Row($"{name}, BMI270", leg with { Sensor = SensorKind.Bmi270 });
            Row($"{name}, BHI160", leg);
            Row($"{name}, BHI160, sprinting cadence", leg with { Tempo = 1.25 });
            Row($"{name}, BHI160, raw samples too", leg with { RawSamples = true });
            Row($"{name}, BHI160, sprinting and raw", leg with { Tempo = 1.25, RawSamples = true });
            Row($"{name}, BHI160, walking", leg with { Gait = Gait.Walk });
        }

        Markdown.Table("By stage", "Stage", "MPU-9250", "BMI270", "BHI160", "Plain loops");
        foreach (string stage in mpu.IlPerSampleByStage.Keys)
        {
            Markdown.Row([stage, .. new[] { mpu, bmi, bhi, plain }.Select(cost => $"{cost.IlPerSampleByStage[stage]:F0}")]);
        }

        Markdown.Table("Plain loops against the packed kernel", "Ratio", "Model", "Whole pod");
        Markdown.Row(
            "Plain loops to packed",
            $"{plain.IlPerSampleByStage["model"] / mpu.IlPerSampleByStage["model"]:F1}",
            $"{plain.IlPerSample / mpu.IlPerSample:F2}");
    }

    private static PodCost Row(string name, Workload workload)
    {
        PodCost cost = PodCost.Measure(workload);
        Markdown.Row(
            name, $"{cost.CadenceSpm}", $"{cost.IlPerSample:F0}", $"{cost.IlWorst100Ms}", $"{cost.HeapBytes / 1000.0:F0}",
            $"{cost.AllocatedBytesPerStep:F0}", $"{cost.S3LoadPercent:F0}", $"{cost.ClassicLoadPercent:F0}");
        return cost;
    }
}
