namespace Wearable.Pod.Ports;

/// <summary>nanoFramework's own driver for the MPU-6500 and MPU-9250, which serves only for the chip's self-test.</summary>
internal interface IMpuBinding
{
    /// <summary>
    /// Nine values, as the binding gives them: the responses of the gyroscope's x, y and z, those of the accelerometer's,
    /// and the gyroscope's offsets in °/s. Null if the binding refuses the chip. It may throw.
    /// </summary>
    float[]? RunSelfTest(int address, bool isMpu9250);
}
