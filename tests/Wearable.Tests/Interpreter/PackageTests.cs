using System.Xml.Linq;

namespace Wearable.Tests.Interpreter;

/// <summary>Visual Studio's projects and the solution repeat versions from packages.config, which must stay equal.</summary>
public class PackageTests
{
    private const string CoreLibrary = "nanoFramework.CoreLibrary";

    private static readonly Dictionary<string, string> Pinned = Elements("firmware/Wearable.Esp32/packages.config", "package")
        .ToDictionary(package => package.Attribute("id").Value, package => package.Attribute("version").Value);

    [Fact]
    public void TheSolutionCompilesAgainstTheImagesCoreLibrary() =>
        Assert.Equal(Pinned[CoreLibrary], Elements("Directory.Packages.props", "NanoCoreLibraryVersion").Single().Value);

    [Fact]
    public void VisualStudioReferencesEveryPinnedPackageAndNoOther() => Assert.Equal(
        Pinned.Select(package => $"{package.Key}.{package.Value}").Order(),
        ReferencedPackages("firmware/Wearable.Esp32/Wearable.Esp32.nfproj").Order());

    [Theory]
    [InlineData("Wearable.Core")]
    [InlineData("Wearable.Pod")]
    public void VisualStudiosLibrariesReferenceOnlyThePinnedCoreLibrary(string name) => Assert.Equal(
        [$"{CoreLibrary}.{Pinned[CoreLibrary]}"],
        ReferencedPackages($"firmware/VisualStudio/{name}/{name}.nfproj"));

    // A path ends in <id>.<version>\lib\<file>.
    private static IEnumerable<string> ReferencedPackages(string project) =>
        Elements(project, "HintPath").Select(path => path.Value.Split('\\')[^3]).Distinct();

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Path.Combine(Repository.Root, file)).Descendants().Where(element => element.Name.LocalName == name);
}
