namespace Wearable.Tests.Compatibility;

/// <summary>
/// Stored/ holds a sample of every version of every format, and beside each what it reads as. A sample is never made again.
/// </summary>
public class StoredFileTests
{
    private static readonly StoredFormat[] Formats = [.. TrainerFormats.All, .. DesktopFormats.All, .. PodFormats.All];

    public static TheoryData<string, int> Samples =>
        [.. Formats.SelectMany(format => Enumerable.Range(1, format.Version).Select(version => (format.Name, version)))];

    [Theory]
    [MemberData(nameof(Samples))]
    public void OpensWhole(string name, int version)
    {
        StoredFormat format = Formats.Single(each => each.Name == name);
        string sample = $"Stored/{name}-{version}", folder = Path.Combine(Snapshot.Folder, sample);
        if (Snapshot.IsAccepting && version == format.Version && !Directory.Exists(folder))
        {
            format.Make(Directory.CreateDirectory(folder).FullName);
        }

        Assert.True(Directory.Exists(folder), $"{sample} is missing. For a new version, run the tests with {Snapshot.Switch}=1.");
        Snapshot.Match(sample + ".txt", string.Join('\n', format.Open(folder)), isComputed: true, isFinal: true);
    }
}
