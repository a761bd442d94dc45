using System.Diagnostics;
using Wearable.IO;

namespace Wearable.Cli.Serving;

/// <summary>The published files of the coach's page, by their paths with forward slashes.</summary>
internal sealed record CoachPage(IReadOnlyDictionary<string, byte[]> Files)
{
    private const string Index = "index.html", Marker = "service-worker-assets.js";

    /// <summary>An installed tool carries the page. In a checkout it is published now, if its sources have changed.</summary>
    public static CoachPage Find()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "coach");
        folder = File.Exists(Path.Combine(folder, Index)) ? folder : Publish();
        return new CoachPage(Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllBytes));
    }

    public void Export(string folder)
    {
        if (File.Exists(Path.Combine(folder, Index)) && !File.Exists(Path.Combine(folder, Marker)))
        {
            throw new InputException($"{folder} holds another site's {Index}, which would be overwritten. Name a new folder.");
        }

        using var files = new OutputFiles();
        foreach ((string name, byte[] bytes) in Files)
        {
            files.Write(Path.Combine(folder, name), stream => stream.Write(bytes));
        }

        // Without it, GitHub Pages leaves out the folder whose name begins with an underscore.
        files.Write(Path.Combine(folder, ".nojekyll"), _ => { });
        files.Commit();
    }

    private static string Publish()
    {
        string project = FindProject(new DirectoryInfo(AppContext.BaseDirectory));
        Console.Error.WriteLine("Bringing the page up to date, which takes about a minute after a change...");
        var start = new ProcessStartInfo(
            "dotnet", ["msbuild", "Page.targets", "-nologo", "-verbosity:quiet", "-nodeReuse:false"])
        {
            WorkingDirectory = project,
            RedirectStandardOutput = true,
        };
        using Process build = Process.Start(start)!;
        string output = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        return build.ExitCode == 0
            ? Path.Combine(project, "bin", "page", "wwwroot")
            : throw new InputException($"The page in {project} does not build:\n{output.Trim()}");
    }

    private static string FindProject(DirectoryInfo? folder) =>
        folder is null ? throw new InputException("This copy of wearable lacks the coach's page. Install the tool again.")
        : Path.Combine(folder.FullName, "host-trainer", "coach", "Wearable.Coach") is var project
            && Directory.Exists(project) ? project
        : FindProject(folder.Parent);
}
