using System.Text.Json;
using System.Text.Json.Serialization;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Pod.Sensors;

namespace Wearable.Costing;

/// <summary>What the firmware costs, from FIFO bytes to packets. The names are the JSON keys.</summary>
/// <param name="IlWorst100Ms">The busiest two ticks in a row, since 100 ms can hold two.</param>
/// <param name="HeapBytes">Live while streaming, without the step log's records and the ports.</param>
internal sealed record PodCost(
    string Sensor,
    double CadenceSpm,
    double IlPerSample,
    [property: JsonPropertyName("il_worst_100ms")] long IlWorst100Ms,
    long HeapBytes,
    double AllocatedBytesPerStep,
    long StepLogBytes,
    Dictionary<string, double> IlPerSampleByStage)
{
    public const int MostIlPerSample = 1500, MostIlIn100Ms = 60_000, MostHeapBytes = 128_000;

    // Derived from other people's timings of nanoFramework; no board has been measured.
    private const double S3IlPerS = 1e6, ClassicIlPerS = 0.3e6;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    public double S3LoadPercent => Math.Round(100 * IlPerSample * Imu.RateHz / S3IlPerS, 1);

    public double ClassicLoadPercent => Math.Round(100 * IlPerSample * Imu.RateHz / ClassicIlPerS, 1);

    /// <summary>With whichever sensor and gait costs most a sample; the other figures are the worst of all.</summary>
    public static PodCost Measure(Site site, byte[]? table, IEnumerable<Gait> gaits)
    {
        List<PodCost> costs = [.. from gait in gaits.Distinct()
                                  from sensor in new[] { SensorKind.Mpu9250, SensorKind.Bhi160B, SensorKind.Bmi270 }
                                  select Measure(new Workload(site, table, sensor, gait))];
        return costs.MaxBy(cost => cost.IlPerSample)! with
        {
            IlWorst100Ms = costs.Max(cost => cost.IlWorst100Ms),
            HeapBytes = costs.Max(cost => cost.HeapBytes),
            AllocatedBytesPerStep = costs.Max(cost => cost.AllocatedBytesPerStep),
        };
    }

    public static PodCost Measure(Workload workload)
    {
        // The copy's types are not ours, so only text can pass between the two.
        var firmware = new InstrumentedFirmware(workload.PlainLoops);
        try
        {
            var run = firmware.LoadFromAssemblyName(typeof(MeteredRun).Assembly.GetName()).GetType(typeof(MeteredRun).FullName!)!
                .GetMethod(nameof(MeteredRun.Run))!.CreateDelegate<Func<string, string>>();
            return JsonSerializer.Deserialize<PodCost>(run(JsonSerializer.Serialize(workload)))!;
        }
        finally
        {
            firmware.Unload();
        }
    }

    /// <summary>Each limit that is broken, and by how much.</summary>
    public IEnumerable<string> Excesses(double mostIlPerSample = MostIlPerSample) =>
        new (double Cost, double Limit, string Unit)[]
        {
            (IlPerSample, mostIlPerSample, "IL instructions a sample"),
            (IlWorst100Ms, MostIlIn100Ms, "IL instructions in 100 ms"),
            (HeapBytes, MostHeapBytes, "bytes of heap"),
            (AllocatedBytesPerStep, 0, "bytes allocated a step"),
        }.Where(item => item.Cost > item.Limit)
            .Select(item =>
                $"{Math.Ceiling(item.Cost)} {item.Unit}, "
                + $"{Math.Ceiling(item.Cost - item.Limit)} over the limit of {item.Limit:F0}");

    public string ToJson() => JsonSerializer.Serialize(this, Options);
}
