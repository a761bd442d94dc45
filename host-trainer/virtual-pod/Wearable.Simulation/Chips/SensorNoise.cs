using Wearable.Pod.Sensors;
using Wearable.Recordings;

namespace Wearable.Simulation.Chips;

/// <summary>A chip's white noise, at about the density that its maker gives, over the 50 Hz that a pod's filters pass.</summary>
internal static class SensorNoise
{
    private const double BandwidthHz = 50;

    public static Motion Added(Motion motion, SensorKind sensor, Random random)
    {
        (double microGPerRootHz, double degPerSPerRootHz) = sensor switch
        {
            SensorKind.Bmi270 => (160, 0.007),
            SensorKind.Bhi160 or SensorKind.Bhi160B => (180, 0.007),
            _ => (300, 0.01),
        };
        double noiseG = 1e-6 * microGPerRootHz * Math.Sqrt(BandwidthHz), noiseDegPerS = degPerSPerRootHz * Math.Sqrt(BandwidthHz);
        return (timeS, reading) =>
        {
            motion(timeS, reading);
            for (int channel = 0; channel < reading.Length; channel++)
            {
                reading[channel] += (float)random.Normal(channel < 3 ? noiseG : noiseDegPerS);
            }
        };
    }
}
