namespace Wearable.IO;

/// <summary>Which file a path means.</summary>
internal static class Paths
{
    // As on Linux. Links that go round in a circle end here.
    private const int MostLinks = 40;

    /// <summary>Windows and macOS usually ignore letter case. Where they do not, this errs on the safe side.</summary>
    public static bool AreSame(string one, string other) => string.Equals(
        Resolve(one), Resolve(other),
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    /// <summary>The full path with every link in it followed. The file need not exist.</summary>
    public static string Resolve(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Follow(parent), own = Path.Combine(folder, Path.GetFileName(full));
            return new FileInfo(own).LinkTarget is { } target && links++ < MostLinks
                ? Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)))
                : own;
        }
    }

    /// <summary>Whether it is such as /dev/null or NUL, which moving a file over would destroy.</summary>
    public static bool IsDevice(string fullPath) =>
        Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd" || fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
}
