using System.IO.Compression;
using System.Text;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Tests.Recordings;

public sealed class RecordingFileTests : IDisposable
{
    private const string Plain = "time_s,sacrum_acc_z,grf_z\n0,9.5,\n0.01,-1.25,2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Plain)]
    [InlineData("\uFEFFTime S, Sacrum_Acc_Z ,GRF_Z\r\n0, 9.5 ,NaN\r\n\r\n1e-2,−1.25,2")]
    [InlineData("Morning run\n\n\"time_s\";\"sacrum_acc_z\";\"grf_z\"\n0;9,5;\n;;\n0,01;\"-1,25\";2\n")]
    [InlineData("time_s\tnote\tsacrum_acc_z\tgrf_z\t\r0\tfelt good\t9.5\tNA\t\r0.01\t\t-1.25\t2\t\r")]
    public void ReadsTheSameHoweverItWasSaved(string text)
    {
        AssertPlain(_scratch.Write("a.csv", text));
        AssertPlain(
            _scratch.Write(
                "utf16.csv",
                [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))]));
        AssertPlain(_scratch.Write("misnamed.csv", Gzip(text)));
    }

    [Theory]
    [InlineData("", "no header row")]
    [InlineData("time_s,grf_z\n", "no samples")]
    [InlineData("time_s,grf_z,grf_z\n0,1,2\n", "two grf_z columns")]
    [InlineData("time_s,grf_z\n0,1\n\n0.01,high\n", "line 4: grf_z is \"high\"")]
    [InlineData("time_s,grf_z\n0,1\n0.01,Infinity\n", "line 3: grf_z")]
    [InlineData("time_s,grf_z\n0,1\n0,01,1,5\n", "line 3: it has 4 cells")]
    [InlineData("time_s,grf_z\n0,1\n0.01", "line 3: it has 1 cells")]
    [InlineData("time_s,grf_z\n0.02,1\n0.01,1\n", "line 3: time_s goes from 0.02 to 0.01")]
    [InlineData("time_s,grf_z\n,1\n", "line 2: time_s is empty")]
    public void NamesTheFileAndThePlaceOfAFault(string text, string expected)
    {
        string path = _scratch.Write("bad.csv", text);
        string message = Assert.Throws<InputException>(() => RecordingFile.Read(path, _ => true)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void ACutGzipFileIsNotAShorterRecording()
    {
        byte[] whole = Gzip("time_s\n" + string.Join('\n', Enumerable.Range(0, 50_000)));
        string path = _scratch.Write("cut.csv.gz", whole[..(whole.Length / 2)]);
        Assert.Contains("cut short", Assert.Throws<InputException>(() => RecordingFile.Read(path, _ => true)).Message);
    }

    [Theory]
    [InlineData("file,subject\nmissing.csv,s1\n", "line 2: the recording \"missing.csv\"")]
    [InlineData("file,subject\na.csv,s1\n./a.csv,s2\n", "line 3: ./a.csv is listed twice")]
    [InlineData("file,subject\na.csv,\n", "line 2: subject is empty")]
    [InlineData("file,person\na.csv,s1\n", "subject column is missing")]
    public void AFaultyTrialListIsRefused(string text, string expected)
    {
        _scratch.Write("a.csv", Plain);
        _scratch.Write("trials.csv", text);
        Assert.Contains(expected, Assert.Throws<InputException>(() => TrialList.Read(_scratch.Folder)).Message);
    }

    [Fact]
    public void AFailedWriteLeavesTheOldFilesAndNothingElse()
    {
        string kept = _scratch.Write("kept.txt", "old");
        Assert.Throws<InputException>(() =>
        {
            using var files = new OutputFiles();
            files.WriteText(kept, text => text.Write("new"));
            files.WriteText(_scratch["second.txt"], _ => throw new IOException("No space left on device"));
            files.Commit();
        });
        Assert.Equal([kept], Directory.GetFiles(_scratch.Folder));
        Assert.Equal("old", File.ReadAllText(kept));
    }

    private static void AssertPlain(string path)
    {
        Recording recording = RecordingFile.Read(path, column => column != "note");
        Assert.Equal([0, 0.01], recording.TimesS);
        Assert.Equal([9.5f, -1.25f], recording.Signals["sacrum_acc_z"]);
        Assert.Equal([float.NaN, 2], recording.Signals["grf_z"]);
    }

    private static byte[] Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }
}
