namespace Wearable.Simulation.Chips;

/// <summary>A made-up stand-in for the file that a BMI270 needs after every reset. No real chip would run it.</summary>
internal static class SimulatedBmi270Configuration
{
    public const int SizeBytes = 8192;

    /// <summary>The bytes do not repeat, so a piece that is sent to the wrong address is noticed.</summary>
    public static byte[] Create()
    {
        var bytes = new byte[SizeBytes];
        new Random(270).NextBytes(bytes);
        return bytes;
    }
}
