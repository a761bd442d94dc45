namespace Wearable.Benchmarks.Page;

/// <summary>What a time was measured on.</summary>
internal static class Machine
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Description =>
        $"Measured on {Environment.ProcessorCount} cores of {Processor}, with .NET {Environment.Version.Major}.";

    private static string Processor =>
        (File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
        ?? $"{System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture}";
}
