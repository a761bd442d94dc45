using System;

namespace Wearable.Pod.Protocol;

/// <summary>The flags of the status packet, which has one byte for them.</summary>
[Flags]
internal enum PodState
{
    None = 0,

    /// <summary>The button was pressed in the last minute.</summary>
    Unlocked = 1,

    /// <summary>This client may fetch steps from before the last sleep.</summary>
    ArchiveOpen = 2,
    Fetching = 4,
    SensorFault = 8,

    /// <summary>The uploaded model could not be used, and the shipped one runs instead.</summary>
    ModelRejected = 16,
    StorageFault = 32,

    /// <summary>Before this start, the pod stopped without saving.</summary>
    Crashed = 64,
}
