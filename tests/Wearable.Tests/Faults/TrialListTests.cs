using System.Diagnostics;
using System.Text;
using Wearable.DataSets;
using Wearable.IO;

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

    [Theory]
    [InlineData(1251, "file,subject,note\na.csv,one,новые кроссовки\n", false)]
    [InlineData(936, "file,subject,备注\na.csv,one,\n", false)]
    [InlineData(1252, "file,subject,note\na.csv,one,müde\n", true)]
    public void AListIsRewrittenOnlyIfItsLettersAreKnown(int codePage, string list, bool isKnown)
    {
        string path = _scratch.Write("trials.csv", CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(list));
        using var files = new OutputFiles();
        void AddRow() => TrialListWriter.Add(files, _scratch.Folder, [new() { ["file"] = "b.csv", ["subject"] = "two" }]);
        if (!isKnown)
        {
            Assert.Contains("UTF-8", Assert.Throws<InputException>(AddRow).Message);
            return;
        }

        AddRow();
        files.Commit();
        Assert.Equal(list + "b.csv,two,\n", File.ReadAllText(path));
    }

    private OutputFiles Add(string subject)
    {
        var files = new OutputFiles();
        files.WriteText(_scratch[$"lab/{subject}.csv"], text => text.Write(subject));
        TrialListWriter.Add(files, _scratch["lab"], [new() { ["file"] = $"{subject}.csv", ["subject"] = subject }]);
        return files;
    }
}
