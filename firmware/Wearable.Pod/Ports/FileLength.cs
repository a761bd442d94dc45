namespace Wearable.Pod.Ports;

/// <summary>What <see cref="IStorage.Length"/> gives in place of a length.</summary>
internal static class FileLength
{
    public const int Absent = -1, Unreadable = -2;
}
