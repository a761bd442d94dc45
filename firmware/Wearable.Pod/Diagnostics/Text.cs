using Wearable.Core.Signals;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Diagnostics;

/// <summary>Words for the console. The interpreter prints an enum as its number, and a float in a way of its own.</summary>
internal static class Text
{
    /// <param name="scale">10 for one decimal, 100 for two, and so on.</param>
    public static string Fixed(float value, int scale)
    {
        int counts = (int)(Core.Scalar.Clamp((value < 0 ? -value : value) * scale, 0, 1e9f) + 0.5f);
        return (value < 0 && counts > 0 ? "-" : "") + counts / scale + "." + (scale + counts % scale).ToString().Substring(1);
    }

    public static string Of(Site site) => site switch
    {
        Site.Sacrum => "sacrum",
        Site.LeftShank => "left shank",
        Site.RightShank => "right shank",
        Site.LeftFoot => "left foot",
        _ => "right foot",
    };

    public static string Of(SensorKind kind) => kind switch
    {
        SensorKind.None => "none",
        SensorKind.Mpu9250 => "MPU-9250",
        SensorKind.Mpu9255 => "MPU-9255",
        SensorKind.Mpu6500 => "MPU-6500",
        SensorKind.Bhi160 => "BHI160",
        SensorKind.Bhi160B => "BHI160B",
        SensorKind.Bmi270 => "BMI270",
        _ => "unknown",
    };

    public static string Of(SensorFault fault) => fault switch
    {
        SensorFault.NotFound => "no known chip answers. Check its wires, and that the image is for this board",
        SensorFault.Transfer => "an I2C transfer failed. Check the wires and their pull-ups",
        SensorFault.Overflow => "the pod was held up for so long that the chip's FIFO overflowed",
        SensorFault.Silent => "the chip stopped giving samples. Check its supply",
        SensorFault.Stuck => "the chip gave one sample over and over",
        SensorFault.Configuration => "the chip did not take its rate or ranges",
        SensorFault.PatchMissing => "Bosch's file for this chip is not on the pod. Give it to wearable provision --patch",
        SensorFault.PatchWrong => "Bosch's file is cut short, or is for another chip. Provision the pod again",
        SensorFault.PatchChecksum => "the chip refused Bosch's file. Provision the pod again",
        _ => "the chip reported an error",
    };
}
