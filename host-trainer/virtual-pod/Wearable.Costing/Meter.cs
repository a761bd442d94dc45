namespace Wearable.Costing;

/// <summary>
/// What instrumented code calls. Each measurement loads its own copy of this assembly, so the counts are its own.
/// </summary>
internal static class Meter
{
    /// <summary>By stage.</summary>
    public static readonly long[] Instructions = new long[Enum.GetValues<Stage>().Length];

    public static long AllocatedBytes { get; private set; }

    /// <summary>Off while the client runs, since it decodes with the firmware's own code.</summary>
    public static bool IsOn { get; set; }

    public static void Executed(int stage, int instructions) => Instructions[stage] += IsOn ? instructions : 0;

    public static void Allocated(object? made) => AllocatedBytes += IsOn && made is not null ? DeviceHeap.BytesOf(made) : 0;
}
