using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Simulation.Chips;

namespace Wearable.Simulation.Athletes;

/// <summary>
/// A made-up runner who goes on for ever, with a sacrum and shanks that keep the same rhythm. Steps are made as they are
/// asked for, so hours of running take no memory.
/// </summary>
/// <param name="tiresAfterS">From then on the legs soften, the left one most, so steps grow slower and contacts longer.</param>
internal sealed class SimulatedAthlete(
    SimulatedRunner runner, double speedMps, int seed, double tiresAfterS = double.PositiveInfinity)
{
    private const double TiringS = 75;

    // Pods read their sensors at different moments, a fraction of a second apart.
    private const int RememberedSteps = 64;

    private readonly Random _random = new(seed);
    private readonly List<Landing> _steps = [];

    /// <summary>What a pod on the sacrum or a shank feels, worn with the body's axes.</summary>
    public Motion At(Site site)
    {
        var noise = new Random(seed + 1000 * (1 + (int)site));
        return (timeS, reading) =>
        {
            if (site == Site.Sacrum)
            {
                Landing step = _steps[IndexAt(timeS)];
                step.Runner.Move(step.Spring, step.Side, timeS - step.ContactS, stackalloc float[3], reading);
            }
            else
            {
                FeelShank(site, timeS, reading);
            }

            for (int channel = 0; channel < Imu.FrameLength; channel++)
            {
                float jitter = noise.NextSingle() - 0.5f;
                reading[channel] =
                    channel < 3 ? (reading[channel] + 0.5f * jitter) / Imu.GravityMps2 : reading[channel] + 3 * jitter;
            }
        };
    }

    /// <summary>The first seconds, at a pod's rate and with no force.</summary>
    public Recording Record(Site[] sites, int durationS)
    {
        double[] timesS = [.. Enumerable.Range(0, durationS * Imu.RateHz).Select(sample => (double)sample / Imu.RateHz)];
        Motion[] motions = Array.ConvertAll(sites, At);
        string[] names =
        [
            .. sites.SelectMany(site => Enumerable.Range(0, Imu.FrameLength).Select(channel => Names.Column(site, channel))),
        ];
        float[][] rows = Array.ConvertAll(timesS, timeS =>
        {
            float[] row = new float[names.Length];
            foreach ((int index, Motion motion) in motions.Index())
            {
                motion(timeS, row.AsSpan(index * Imu.FrameLength, Imu.FrameLength));
            }

            return row;
        });
        return new Recording("simulated", timesS, names.Index().ToDictionary(name => name.Item, name => Column(name.Index)));

        float[] Column(int at) => Array.ConvertAll(rows, row => row[at] * (at % Imu.FrameLength < 3 ? Imu.GravityMps2 : 1));
    }

    private void FeelShank(Site site, double timeS, Span<float> reading)
    {
        int index = IndexAt(timeS);
        index = Math.Max(0, _steps[index].Side == Sites.SideOf(site) ? index : index - 1);
        Landing step = _steps[index];
        double strideS = step.Spring.PeriodS + _steps[index + 1].Spring.PeriodS;
        RunningShank.Move((timeS - step.ContactS) / strideS, strideS, strideS * step.SpeedMps, reading);
    }

    // Of the step under way. The one after it is made too, since a stride's length depends on it.
    private int IndexAt(double timeS)
    {
        while (_steps.Count == 0 || _steps[^1].ContactS <= timeS)
        {
            AddStep();
        }

        int index = _steps.Count - 2;
        while (index > 0 && _steps[index].ContactS > timeS)
        {
            index--;
        }

        return index;
    }

    private void AddStep()
    {
        Landing? last = _steps.Count > 0 ? _steps[^1] : null;
        double contactS = last?.ContactS + last?.Spring.PeriodS ?? -1 - _random.NextDouble();
        double tiredness = Math.Clamp((contactS - tiresAfterS) / TiringS, 0, 1);
        double nowMps = speedMps * (1 - 0.03 * tiredness + 0.012 * Math.Sin(contactS / 17 + seed));
        SimulatedRunner now = runner with
        {
            Compression = runner.Compression * (1 + 0.27 * tiredness),
            PeakForceBw = runner.PeakForceBw * (1 - 0.05 * tiredness),
            LeftExcess = runner.LeftExcess - 0.04 * tiredness,
        };
        Side side = last?.Side == Side.Left ? Side.Right : Side.Left;
        _steps.Add(new Landing(now, now.Step(side, nowMps, _random), side, contactS, nowMps));
        _steps.RemoveRange(0, _steps.Count > RememberedSteps ? 1 : 0);
    }

    private sealed record Landing(SimulatedRunner Runner, SpringMassStep Spring, Side Side, double ContactS, double SpeedMps);
}
