using Wearable.Benchmarks;

namespace Wearable.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = Checkout.Root;

    /// <summary>A public data set in the data folder. Without it the test is skipped, except in CI, where it fails.</summary>
    public static string SharedDataSet(string name) => InDataFolder("data", name);

    /// <summary>A real vendor's export, on the same terms.</summary>
    public static string SharedExport(string name) => InDataFolder("formats", name);

    public static void Require(bool present, string reason)
    {
        Assert.False(
            !present && Environment.GetEnvironmentVariable("CI") == "true",
            $"In CI this test must run, but it {reason}.");
        Assert.SkipUnless(present, reason);
    }

    private static string InDataFolder(string kind, string name)
    {
        string path = Path.Combine(Checkout.DataFolder, kind, name);
        Require(
            Path.Exists(path), $"needs {kind}/{name} in the folder that {Checkout.DataSetting} names, now {Checkout.DataFolder}");
        return path;
    }
}
