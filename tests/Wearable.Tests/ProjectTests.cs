using System.Xml.Linq;
using Mono.Cecil;

namespace Wearable.Tests;

/// <summary>References between projects point one way, and each is declared where it is used.</summary>
public class ProjectTests
{
    private static readonly string[] Base = ["Core", "Pod", "data/", "pod-files/"];

    // By project, or else by folder. A name that ends in a slash stands for every project in that folder.
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Core"] = [],
        ["Pod"] = ["Core"],
        ["SelfTest"] = ["Core", "Pod"],
        ["Esp32"] = ["Core", "Pod"],
        ["IO"] = [],
        ["data/"] = ["Core", "data/"],
        ["pod-files/"] = Base,
        ["Link"] = ["Core", "Pod"],
        ["Steps"] = ["Core", "Pod", "Link", "Recordings"],
        ["coach/"] = [.. Base, "coach/"],
        ["Coach"] = [.. Base, "coach/", "VirtualSquad"],
        ["virtual-pod/"] = [.. Base, "Link", "Simulation"],
        ["VirtualSquad"] = [.. Base, "Link", "Coaching", "Simulation"],
        ["training/"] = [.. Base, "Steps", "training/"],
        ["Cli"] = [.. Base, "Steps", "training/", "Simulation", "Costing"],
        ["BrowserRig"] = ["Core", "Pod", "Simulation"],
    };

    private static readonly Project[] Projects =
    [
        .. from top in new[] { "firmware", "host-trainer", "tests/Wearable.BrowserRig" }
           from path in Directory.EnumerateFiles(Path.Combine(Repository.Root, top), "*.csproj", SearchOption.AllDirectories)
           select new Project(path),
    ];

    [Fact]
    public void ReferencesPointOneWay() => Assert.Empty(
        from project in Projects
        let allowed = MayReference.GetValueOrDefault(project.Name) ?? MayReference[project.Folder]
        from used in Projects
        where project.References(used) && !allowed.Contains(used.Name) && !allowed.Contains(used.Folder)
        select $"{project.Name} references {used.Name}");

    [Fact]
    public void AProjectOpensItselfOnlyToThoseThatReferenceIt() => Assert.All(Projects, project => Assert.Equal(
        Projects.Where(user => user.References(project)).Select(user => user.Assembly)
            .Concat(project.Name == "Costing" ? ["Wearable.Core", "Wearable.Pod"] : []).Order(),
        project.Items("InternalsVisibleTo").Order()));

    // A public type could be reached through another project's reference, with none declared.
    [Fact]
    public void NoTypeIsPublic() => Assert.Empty(
        FromAssemblies(module => module.Types.Where(type => type.IsPublic).Select(type => type.FullName)));

    // Packages flow on to every project above, so only the built code can tell.
    [Theory]
    [InlineData("TorchSharp", "Wearable.Networks.dll", "Wearable.Training.dll")]
    [InlineData("Sep", "Wearable.IO.dll")]
    [InlineData("ExcelDataReader", "Wearable.IO.dll")]
    [InlineData("Mono.Cecil", "Wearable.Costing.dll")]
    public void ALibraryIsKnownOnlyWhereItServes(string library, params string[] users) => Assert.Equal(
        users,
        FromAssemblies(module => module.AssemblyReferences.Where(used => used.Name == library).Select(_ => module.Name)).Order());

    [Fact]
    public void TheSolutionHoldsEveryProjectThatNeedsNoDevicePackage()
    {
        string solution = File.ReadAllText(Path.Combine(Repository.Root, "Wearable.sln"));
        Assert.All(
            Projects.Where(project => project.Name != "Esp32"),
            project => Assert.Contains(Path.GetRelativePath(Repository.Root, project.File).Replace('/', '\\'), solution));
    }

    // The page is built for the browser and the pod's program for a board, so neither lies beside the tests.
    private static List<string> FromAssemblies(Func<ModuleDefinition, IEnumerable<string>> read)
    {
        List<string> found = [];
        foreach (Project project in Projects.Where(project => project.Name is not ("Coach" or "Esp32")))
        {
            using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{project.Assembly}.dll"));
            found.AddRange(read(module));
        }

        return found;
    }

    private sealed record Project(string File)
    {
        private readonly XDocument _xml = XDocument.Load(File);

        public string Name => Path.GetFileName(File).Split('.')[1];

        public string Folder => Directory.GetParent(File).Parent.Name + "/";

        public string Assembly => _xml.Descendants("AssemblyName").SingleOrDefault()?.Value ?? $"Wearable.{Name}";

        public IEnumerable<string> Items(string kind) =>
            _xml.Descendants(kind).SelectMany(item => item.Attribute("Include").Value.Split(';'));

        public bool References(Project other) =>
            Items("ProjectReference").Select(Path.GetFileName).Contains(Path.GetFileName(other.File));
    }
}
