using System;

namespace Wearable.SelfTest;

/// <summary>Shows whether a board or an interpreter computes what .NET does, and how fast. It needs no sensor or radio.</summary>
internal static class Program
{
    /// <summary>
    /// What .NET gives; a test holds it to that. It changes with any change to a model or to what the pod sends.
    /// </summary>
    public const int ExpectedDigest = 1050525324;

    public static void Main()
    {
        var digest = new Digest();
        for (int part = 0; part < Parts.Count; part++)
        {
            long startTicks = DateTime.UtcNow.Ticks;
            int steps = Parts.Run(part, digest);
            int milliseconds = (int)((DateTime.UtcNow.Ticks - startTicks) / TimeSpan.TicksPerMillisecond);
            Console.WriteLine(
                Parts.Name(part) + ": " + steps + " steps; " + Parts.SignalS + " s of signal, and the start, took "
                + milliseconds + " ms");
        }

        Console.WriteLine(
            "Digest " + digest.Value + (digest.Value == ExpectedDigest ? ": PASS" : ": FAIL, .NET gives " + ExpectedDigest));
    }
}
