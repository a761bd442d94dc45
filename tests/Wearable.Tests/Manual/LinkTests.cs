using System.Text.RegularExpressions;

namespace Wearable.Tests.Manual;

public sealed class LinkTests
{
    private static readonly string[] Generated = [".git", ".vs", "bin", "obj", "node_modules", "packages", "TestResults"];
    private static readonly string[] Sources = [".cs", ".razor", ".js", ".csproj", ".nfproj", ".proj", ".props", ".targets"];

    [Fact]
    public void EveryRelativeLinkInMarkdownLeadsSomewhere() => AssertNoneIsBroken(
        from page in Files(Repository.Root)
        where Path.GetExtension(page) == ".md"
        from link in Regex.Matches(Prose(page), @"\]\((?!\w+:)([^)\s]+)\)")
        let target = link.Groups[1].Value
        select (page, Path.GetDirectoryName(page), target.StartsWith('#') ? Path.GetFileName(page) + target : target));

    [Fact]
    public void EveryPageThatTheSourceNamesExists() => AssertNoneIsBroken(
        from file in Files(Repository.Root)
        where Sources.Contains(Path.GetExtension(file))
        from name in Regex.Matches(File.ReadAllText(file), @"\bdocs/[\w-]+\.md(#[\w-]+)?")
        select (file, Repository.Root, name.Value));

    private static void AssertNoneIsBroken(IEnumerable<(string File, string Folder, string Target)> links)
    {
        Assert.NotEmpty(links);
        string[] broken =
        [
            .. from link in links
               where !Exists(link.Folder, link.Target)
               select $"{Path.GetRelativePath(Repository.Root, link.File)}: {link.Target}",
        ];
        Assert.True(broken.Length == 0, $"These lead nowhere:\n{string.Join('\n', broken)}");
    }

    private static bool Exists(string folder, string target)
    {
        string[] parts = target.Split('#');
        string path = Path.Combine(folder, parts[0]);
        return Path.Exists(path) && (parts.Length == 1 || Anchors(path).Contains(parts[1]));
    }

    // As GitHub makes them from headings.
    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Prose(page), @"^#+ (.+)$", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.Trim().ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    private static string Prose(string page) => Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);

    private static IEnumerable<string> Files(string folder) => Directory.EnumerateFiles(folder).Concat(
        Directory.EnumerateDirectories(folder).Where(child => !Generated.Contains(Path.GetFileName(child))).SelectMany(Files));
}
