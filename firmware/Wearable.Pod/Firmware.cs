namespace Wearable.Pod;

/// <summary>The release that this firmware belongs to. A test holds it to the assemblies' version.</summary>
internal static class Firmware
{
    public const int Major = 0, Minor = 2, Patch = 0;

    public static string Version() => Major + "." + Minor + "." + Patch;
}
