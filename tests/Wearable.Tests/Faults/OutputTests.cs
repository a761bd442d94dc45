using System.Diagnostics;
using Wearable.IO;

namespace Wearable.Tests.Faults;

/// <summary>Whatever stops a command, its folder is left as it was.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public OutputTests()
    {
        _scratch.Write("run.csv", Runs.Recording());
        new[] { "out/steps.csv", "out/run.csv", "out/run.csv.gz", "out/settings-a.bin" }.ToList()
            .ForEach(name => _scratch.Write(name, "earlier"));
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public async Task ASignalInTheMiddleOfAGroupLeavesNothing(string signal, int exitCode)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs a named pipe, signals and GNU env");

        // The list is read after the recording is written. As a pipe that nobody feeds, it holds the program there.
        Process.Start("mkfifo", [_scratch["out/trials.csv"]]).WaitForExit();
        string[] before = Contents();
        using Process program = Process.Start(
            Through("exec env --default-signal \"$@\"", "import run.csv --subject s1 --out out/run.csv"));
        try
        {
            while (Directory.GetFiles(_scratch["out"], "*.partial").Length == 0)
            {
                Assert.False(program.WaitForExit(20), "It ended before it wrote.");
            }

            Process.Start("sh", ["-c", $"kill -{signal} {program.Id}"]).WaitForExit();
            await program.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        }
        finally
        {
            program.Kill();
        }

        Assert.Equal("wearable: Stopped. No file is left half-written.\n", await program.StandardError.ReadToEndAsync());
        Assert.Equal(exitCode, program.ExitCode);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData(24, "replay run.csv --site sacrum --out out")]
    [InlineData(4, "import run.csv --subject s1 --out out/run.csv.gz")]
    [InlineData(4, "demo --out new/demo")]
    [InlineData(0, "provision --site sacrum --out out")]
    public void AFullDiskGivesOneMessageAndChangesNothing(int blocks, string arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a shell's limit on the size of files");
        string[] before = Contents();
        ProcessStartInfo start = Through($"ulimit -f {blocks}; exec \"$@\"", arguments);

        // Or the limit would also hit the file through which the runtime maps its code.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Tool.Run(start).Refused("cannot be written", "Make room");
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void AGroupThatFailsAtItsLastFileIsUndone()
    {
        string[] before = Contents();
        using (var files = new OutputFiles())
        {
            new[] { "out/steps.csv", "out/new/forces.csv", "out/report.html" }.ToList()
                .ForEach(name => files.WriteText(_scratch[name], text => text.Write("later")));
            Directory.CreateDirectory(_scratch["out/report.html"]);
            Assert.Contains("report.html cannot be replaced", Assert.Throws<InputException>(files.Commit).Message);
        }

        Directory.Delete(_scratch["out/report.html"]);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void ALinkIsFollowedAndAPrivateFileStaysPrivate()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("needs links and Unix permissions");
            return;
        }

        File.SetUnixFileMode(_scratch["out/run.csv"], UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(_scratch["link.csv"], "out/run.csv");
        Directory.CreateSymbolicLink(_scratch["alias"], "out");
        Assert.Throws<InputException>(() => OutputFiles.RequireNotInput(_scratch["alias/run.csv"], [_scratch["link.csv"]]));
        using var files = new OutputFiles();
        new[] { "link.csv", "alias/steps.csv" }.ToList()
            .ForEach(name => files.WriteText(_scratch[name], text => text.Write("later")));
        files.Commit();
        Assert.Equal("later", File.ReadAllText(_scratch["out/run.csv"]));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_scratch["out/run.csv"]));
        Assert.Equal(4, Directory.GetFiles(_scratch["out"]).Length);
    }

    private ProcessStartInfo Through(string script, string arguments)
    {
        ProcessStartInfo start = Tool.StartInfo(_scratch.Folder, arguments.Split(' '));
        new[] { start.FileName, "sh", script, "-c" }.ToList().ForEach(word => start.ArgumentList.Insert(0, word));
        start.FileName = "sh";
        return start;
    }

    // A pipe has no length, and is not read.
    private string[] Contents() =>
    [
        .. Directory.GetFileSystemEntries(_scratch.Folder, "*", SearchOption.AllDirectories).Order()
            .Select(path => path + (new FileInfo(path) is { Exists: true, Length: > 0 } ? File.ReadAllText(path) : "")),
    ];
}
