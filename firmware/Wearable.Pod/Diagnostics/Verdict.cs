namespace Wearable.Pod.Diagnostics;

internal enum Verdict
{
    Passed = 0,
    Failed = 1,

    /// <summary>No chip that Iot.Device.Mpu9250 accepts was found.</summary>
    NotTested = 2,
}
