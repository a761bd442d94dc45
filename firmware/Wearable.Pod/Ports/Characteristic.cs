namespace Wearable.Pod.Ports;

/// <summary>What the pod notifies on.</summary>
internal enum Characteristic
{
    /// <summary>The pod's own packets.</summary>
    Data = 0,

    /// <summary>The standard RSC Measurement.</summary>
    SpeedAndCadence = 1,

    /// <summary>The standard SC Control Point.</summary>
    ControlPoint = 2,

    /// <summary>The standard Battery Level.</summary>
    Battery = 3,
}
