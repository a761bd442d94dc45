namespace Wearable.Costing;

/// <summary>The parts of the firmware that instructions are charged to, in the order of the data.</summary>
internal enum Stage
{
    Sensor,
    Mounting,
    Events,
    Features,
    Model,
    Metrics,
    Log,
    Radio,
    Other,
}
