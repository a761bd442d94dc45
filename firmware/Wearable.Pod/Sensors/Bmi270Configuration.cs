namespace Wearable.Pod.Sensors;

/// <summary>Bosch's configuration file, which a BMI270 needs after every reset. The owner puts it on the pod.</summary>
internal static class Bmi270Configuration
{
    public const string FileName = "bmi270.cfg";
    public const int Length = 8192;
}
