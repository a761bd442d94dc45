using System.Diagnostics;
using Wearable.Recordings.DataSets;
using Wearable.Recordings.Files;

namespace Wearable.Tests.Faults;

/// <summary>Adding to a data set's list loses nothing of it.</summary>
public sealed class TrialListTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private IEnumerable<string> Subjects => TrialList.Read(_scratch["lab"]).Select(entry => entry.Subject);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnImportWaitsForAnotherThatHasReadTheList()
    {
        _scratch.Write("run.csv", Runs.Recording(4));
        using OutputFiles files = Add("first");
        int pending = Directory.GetFiles(_scratch["lab"], "*.partial").Length;
        using Process program = Process.Start(
            Tool.StartInfo(_scratch.Folder, "import", "run.csv", "--subject", "second", "--out", "lab/second.csv"));
        while (Directory.GetFiles(_scratch["lab"], "*.partial").Length == pending && !program.WaitForExit(20))
        {
        }

        // Time enough to finish, if it did not wait.
        program.WaitForExit(2000);
        files.Commit();
        program.WaitForExit();
        Assert.Equal(["first", "second"], Subjects);
    }

    [Fact]
    public async Task ManyAtOnceKeepEveryRowAndClearUpAfterACrash()
    {
        _scratch.Write("lab/.trials.csv.lock", "");
        string[] subjects = [.. Enumerable.Range(10, 24).Select(number => $"s{number}")];
        await Task.WhenAll(subjects.Select(subject => Task.Factory.StartNew(
            () =>
            {
                using OutputFiles files = Add(subject);
                files.Commit();
            },
            TaskCreationOptions.LongRunning)));
        Assert.Equal(subjects, Subjects.Order());
        Assert.Equal(subjects.Length + 1, Directory.GetFileSystemEntries(_scratch["lab"]).Length);
    }

    private OutputFiles Add(string subject)
    {
        var files = new OutputFiles();
        files.WriteText(_scratch[$"lab/{subject}.csv"], text => text.Write(subject));
        TrialListWriter.Add(files, _scratch["lab"], [new() { ["file"] = $"{subject}.csv", ["subject"] = subject }]);
        return files;
    }
}
