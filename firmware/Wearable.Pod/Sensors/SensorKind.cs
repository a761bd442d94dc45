namespace Wearable.Pod.Sensors;

/// <summary>The values are sent in the health packet.</summary>
internal enum SensorKind
{
    None = 0,
    Mpu9250 = 1,
    Mpu9255 = 2,
    Mpu6500 = 3,
    Bhi160 = 4,
    Bhi160B = 5,
    Bmi270 = 6,
}
