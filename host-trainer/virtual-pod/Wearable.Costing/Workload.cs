using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Pod.Sensors;

namespace Wearable.Costing;

/// <summary>What the pod is made to do while it is measured. A phone and a watch are always listening.</summary>
/// <param name="Table">An uploaded model; null for the shipped one.</param>
/// <param name="Tempo">Plays the simulated runner, who runs at about 185 steps a minute or walks at 120, so much faster.</param>
/// <param name="RawSamples">Whether the phone also asks for raw samples.</param>
/// <param name="PlainLoops">Whether the model runs as <see cref="PlainNetwork"/>.</param>
internal sealed record Workload(
    Site Site,
    byte[]? Table,
    SensorKind Sensor,
    Gait Gait = Gait.Run,
    double Tempo = 1,
    bool RawSamples = false,
    bool PlainLoops = false);
