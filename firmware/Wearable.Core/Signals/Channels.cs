using System;

namespace Wearable.Core.Signals;

/// <summary>A set of sensor axes. Bit n is position n of a frame. The values are stored in weight tables.</summary>
[Flags]
internal enum Channels
{
    None = 0,
    AccelerationX = 1,
    AccelerationY = 2,
    AccelerationZ = 4,
    RotationX = 8,
    RotationY = 16,
    RotationZ = 32,
    Accelerometer = AccelerationX | AccelerationY | AccelerationZ,
    Gyroscope = RotationX | RotationY | RotationZ,
    All = Accelerometer | Gyroscope,
}
