namespace Wearable.Benchmarks;

/// <summary>Where tests and benchmarks find the project's files, and the public recordings that it does not hold.</summary>
internal static class Checkout
{
    /// <summary>This environment variable names a folder with data/ and formats/, perhaps relative to the checkout.</summary>
    public const string DataSetting = "WEARABLE_DATA";

    public static string Root => FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string DataFolder => DataFolderFor(Environment.GetEnvironmentVariable(DataSetting));

    public static string DataFolderFor(string? setting) =>
        Path.GetFullPath(string.IsNullOrEmpty(setting) ? Path.Combine("..", "shared") : setting, Root);

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("Run this from a checkout: no folder above it has Wearable.sln.")
        : File.Exists(Path.Combine(folder.FullName, "Wearable.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
