using System.Text;
using Wearable.DataSets;
using Wearable.Import;
using Wearable.Import.Inspecting;
using Wearable.IO;
using Wearable.Recordings;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Import;

/// <summary>Files as people save them, and as accidents leave them.</summary>
public sealed class SavedFormTests : IDisposable
{
    private const string Trials = "file,subject,speed_mps\nJosé.csv,Zoë,2.5\n";

    private static readonly string Export =
        "Time (s),Acc X (m/s²),Acc Y (m/s²),Acc Z (m/s²),Gyr X (°/s),Gyr Y (°/s),Gyr Z (°/s),Fx,Fy,Fz\n"
        + Lines(120, row => $"{row / 100.0},1.25,-0.5,9.75,1.5,2.5,-1234.5,0,0,{Math.Round(C3dSample.Step(row / 100.0).Up, 1)}");

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["marked"] = text => Encoding.UTF8.GetBytes("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text.Replace(',', '\t')),
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows"] = text =>
            CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text.Replace("\n", "\r\n") + "\u001A"),
        ["German"] = text =>
            Encoding.UTF8.GetBytes(text.Replace(',', ';').Replace('.', ',').Replace(",csv", ".csv").Replace("1234", "1.234")),
        ["quoted"] = text =>
            Encoding.UTF8.GetBytes(
                string.Concat(
                    text.Split('\n')
                        .Select(line =>
                            $"\"{line.Replace(",", "\"|\"").Replace('.', ',').Replace(",csv", ".csv").Replace('|', ',')}\"\r"))),
        ["titled"] = text => Encoding.UTF8.GetBytes("Lab 3, the 5\" plate\n2024,12\n\n" + text.Replace("\n", "\n,,\n")),
        ["workbook"] = text => Workbook.Of(text),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ThePageRefusesAWorkbookAndReadsAWesternCodePage()
    {
        Assert.EndsWith("is a workbook. Save it as CSV.", Assert.Throws<InputException>(() => Head("workbook")).Message);
        Assert.Equal("José.csv,Zoë,2.5", Head("Windows")[1]);

        string[] Head(string form) =>
            InputFile.Read(_scratch.Write(form, Forms[form](Trials)), file => TextFile.WithoutWorkbooks(file).Head().ToArray());
    }

    [Theory]
    [InlineData(' ')]
    [InlineData('\u00A0')]
    public void ImportAndReplayTakeTheSameSpacesInAHeader(char space)
    {
        string text = $"Time{space}S,Left{space}GRF{space}Z\n" + Lines(120, row => $"{row / 100.0},1.5");
        Assert.Equal(1.5f, RecordingFile.Read(_scratch.Write("own.csv", text), _ => true).Signals["left_grf_z"][60]);
        Assert.Equal(1.5f, _scratch.Import(text).Recording.Signals["left_grf_z"][60]);
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void EveryFormReadsAlike(string form)
    {
        Imported imported = Importer.Import([_scratch.Write("saved", Forms[form](Export))], Usual);
        Assert.Equal(_scratch.Import(Export).Recording.Signals, imported.Recording.Signals);
        Assert.Equal(-1234.5f, imported.Recording.Signals["sacrum_gyr_z"][0]);

        _scratch.Write("José.csv", Forms[form]("time_s,grf_z\n0,1.5\n0.01,-0.25\n"));
        _scratch.Write(form == "workbook" ? "Trials.xlsx" : "trials.csv", Forms[form](Trials));
        TrialEntry entry = Assert.Single(TrialList.Read(_scratch.Folder));
        Assert.Equal(("Zoë", 2.5), (entry.Subject, entry.SpeedMps));
        Assert.Equal([1.5f, -0.25f], RecordingFile.Read(entry.Path, _ => true).Signals["grf_z"]);
    }

    [Fact]
    public void AChineseCodePageIsRecognized() => Importer.Import(
        [_scratch.Write("gbk.csv", CodePagesEncodingProvider.Instance.GetEncoding(936).GetBytes(
            "时间,加速度X(g),加速度Y(g),加速度Z(g)\n23:59:59.990,0,0,1\n00:00:00.000,0,0,1\n00:00:00.010,0,0,1\n"))],
        Usual).AssertRow("sacrum_acc", 2, [0, 0, 9.80665]);

    [Fact]
    public void ANameInAnUnknownCodePageIsRefused()
    {
        _scratch.Write("a.csv", "time_s\n");
        _scratch.Write("trials.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("file,subject\na.csv,Анна\n"));
        Assert.Contains("code page", Assert.Throws<InputException>(() => TrialList.Read(_scratch.Folder)).Message);
    }

    [Fact]
    public void FurtherSheetsAreNotPassedOverInSilence()
    {
        Assert.Contains(
            Importer.Import([_scratch.Write("two.xlsx", Workbook.Of(Export, Export))], Usual).Warnings,
            warning => warning.Contains("not \"Sheet 1\""));
        string covered = _scratch.Write("cover.xlsx", Workbook.Of("Notes", Export));
        Assert.Contains("not \"Sheet 1\"", Assert.Throws<InputException>(() => Importer.Import([covered], Usual)).Message);

        _scratch.Write("José.csv", "time_s\n");
        _scratch.Write("trials.xlsx", Workbook.Of(Trials, "Notes"));
        Assert.Single(TrialList.Read(_scratch.Folder));
        _scratch.Write("trials.xlsx", Workbook.Of(Trials, Trials));
        Assert.Contains("\"Sheet 1\" has a file", Assert.Throws<InputException>(() => TrialList.Read(_scratch.Folder)).Message);
    }

    [Fact]
    public void APersonIsOneInAnyLetterCase()
    {
        Array.ForEach(["a.csv", "b.csv"], name => _scratch.Write(name, "time_s\n"));
        _scratch.Write("trials.csv", "file,subject\na.csv,Zoë\nb.csv,ZOË\n");
        Assert.Equal(["Zoë", "Zoë"], TrialList.Read(_scratch.Folder).Select(entry => entry.Subject));
    }

    [Fact]
    public void OnlyTheLastLineMayBeCut()
    {
        Assert.Contains(_scratch.Import(Export + "1.2,1.2").Warnings, warning => warning.Contains("line 122"));
        Assert.Contains("line 12: it has 2 cells", _scratch.Refusal(Export.Replace("\n0.1,", "\n0.095,1\n0.1,")));
        Assert.Contains("line 122: it is text", _scratch.Refusal(Export + Export));
    }

    [Fact]
    public void WhatIsBeyondALimitIsRefusedByName()
    {
        Assert.Contains("line 2: it is over the limit of 1,000,000", _scratch.Refusal("t,ax\n" + new string('1', 1_000_001)));
        Assert.Contains(
            "line 122: it is over the limit of 1,000,000", _scratch.Refusal(Export + "\"" + new string('1', 20_000_000)));
        Assert.Contains("16,384 columns", _scratch.Refusal(Export + string.Join(',', new int[16_385])));
        Assert.Contains("1,000 title lines", _scratch.Refusal(string.Concat(Enumerable.Repeat("title\n", 1001)) + Export));
        string Paused(double pauseS, int rows = 200) =>
            "time (s),ax,ay,az\n" + Lines(rows, row => $"{row / 1000.0 + (row < 100 ? 0 : pauseS):F3},0,0,9.8");
        Assert.Contains("48 hours", _scratch.Refusal(Paused(49 * 3600)));
        Assert.Contains("400 million", _scratch.Refusal(Paused(47 * 3600, rows: 200_000)));
        using (FileStream sparse = File.Create(_scratch["huge.csv"]))
        {
            sparse.SetLength(Limits.FileBytes + 1);
        }

        Assert.Contains("4 GB", Assert.Throws<InputException>(() => Inspection.Of(_scratch["huge.csv"], Usual)).Message);
    }
}
