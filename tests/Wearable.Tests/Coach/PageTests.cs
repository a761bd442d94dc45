using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Wearable.BrowserRig;
using Wearable.Core.Signals;
using Wearable.Pod;
using Wearable.Pod.Boards;
using Wearable.Pod.Sensors;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Pods;
using Wearable.Steps;
using static Microsoft.Playwright.Assertions;

namespace Wearable.Tests.Coach;

/// <summary>A coach's day in real Chromium, with virtual pods behind a stand-in for Web Bluetooth.</summary>
[Collection(CoachSite.Name)]
public sealed class PageTests(CoachSite.Host site) : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task AWorkoutSurvivesLeavingRangeAndAReloadAndEqualsReplay()
    {
        const string Name = "=<b>Zoë</b>, \"Z\"";
        await using CoachTab tab = await site.OpenAsync();
        string recording = _scratch.Write("run.csv", Runs.Recording(durationS: 100));
        Tool.Run(_scratch, "replay", "run.csv", "--site", "sacrum", "--out", "replayed").Succeeded();
        var replayed = StepRows.Parse(File.ReadAllText(_scratch["replayed/steps.csv"]));
        var motion = new PlayedMotion(ImuStream.From(RecordingFile.Read(recording, _ => true), Site.Sacrum), new Random(1));
        RadioPod pod = tab.SwitchOn("Lane-1", Site.Sacrum, motion.FeelOnce);
        await tab.AddAsync(pod, Name);
        await tab.GoAsync("Squad");
        await tab.Radio.RunAsync(15);
        ILocator card = tab.Page.Locator(".card");
        await Expect(card.Locator("h2")).ToHaveTextAsync(Name);
        await Expect(card).ToContainTextAsync("Live");
        await Expect(card).ToContainTextAsync("90%");
        await AssertShowsAsync(card, replayed.Take(Logged(pod)).TakeLast(6));

        pod.IsInRange = false;
        await tab.Radio.RunAsync(20);
        await Expect(tab.Page.Locator(".card.stale")).ToContainTextAsync("Out of range");
        pod.IsInRange = true;
        await tab.Radio.RunUntilAsync(async () => await card.GetAttributeAsync("data-steps") == $"{Logged(pod)}");
        await Expect(tab.Page.Locator(".card.stale")).ToHaveCountAsync(0);

        await tab.ReloadAsync();
        await tab.Radio.RunAsync(10);
        await Expect(tab.Page.Locator(".card.stale")).ToContainTextAsync("Not connected");
        await tab.GoAsync("Pods");
        await tab.Radio.ChooseAsync(pod);
        await tab.Button("Connect Lane-1").ClickAsync();
        await tab.GoAsync("Squad");
        await tab.Radio.RunUntilAsync(async () => motion.IsStill && (await card.InnerTextAsync()).Contains("Not moving"));
        await tab.Radio.RunUntilAsync(async () => await card.GetAttributeAsync("data-steps") == $"{Logged(pod)}");
        await tab.ConfirmAsync("Finish");
        await tab.Button("Delete").WaitForAsync();
        await tab.ReloadAsync();
        var exported = StepRows.Parse(File.ReadAllText(await tab.DownloadAsync("Export CSV")));
        Assert.Equal(Logged(pod), exported.Count);
        StepRows.AssertSame(replayed, exported);
        Assert.Equal("'" + Name, exported[0]["athlete"]);

        await tab.ConfirmAsync("Delete");
        await tab.RunUntilShownAsync("No workouts yet");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task APodsPageNamesItsFirmwareBoardAndSensor()
    {
        await using CoachTab tab = await site.OpenAsync();
        var pod = new VirtualPod(SensorKind.Bmi270, Track.Body().At(Site.Sacrum), board: BoardKind.M5StickS3);
        await tab.ChooseAsync(tab.Radio.Add(pod, "Wearable"));
        await tab.RunUntilShownAsync("BMI270");
        await Expect(tab.Page.Locator(".facts dd").First).ToHaveTextAsync($"{Firmware.Version()}, on M5StickS3");
    }

    [Fact]
    public async Task ThreePodsMakeOneAthleteWhoseDriftLapsFlagsAndSourceShow()
    {
        await using CoachTab tab = await site.OpenAsync();
        var body = Track.Body(tiresAfterS: 80);
        foreach (RadioPod pod in Track.ThreeSites.Select(each => tab.SwitchOn($"{each}", each, body.At(each))).ToList())
        {
            await tab.AddAsync(pod, "A");
        }

        await tab.GoAsync("Squad");
        await tab.Radio.RunAsync(5);
        tab.Radio.Pods[0].Pod.Bus.IsUnplugged = true;
        await tab.RunUntilShownAsync("Sacrum: the sensor is not working");
        tab.Radio.Pods[0].Pod.Bus.IsUnplugged = false;
        await tab.RunUntilShownAsync("Flagged: warm up");
        await tab.Radio.RunUntilAsync(async () => await tab.Page.Locator(".reading.flagged").CountAsync() > 0, mostS: 3);
        await tab.Button("Lap").ClickAsync();
        await tab.Radio.RunAsync(120, sliceS: 1);
        await tab.RunUntilShownAsync("Drifting from baseline");
        await tab.Page.Locator(".card.drifting a").ClickAsync();
        await Expect(tab.Page.Locator(".feet .trace")).ToHaveCountAsync(4);
        await Expect(tab.Page.Locator("tbody tr")).ToHaveCountAsync(2);
        await tab.Radio.RunAsync(3);
        await Expect(tab.Page.GetByRole(AriaRole.Status)).ToContainTextAsync("A has drifted from baseline");
        await Expect(tab.Page.Locator(".confidence")).ToHaveTextAsync([new Regex(@"Confidence 0\.\d\d"), new Regex(@"0\.\d\d")]);

        await tab.RunUntilShownAsync("Sacrum + both legs");
        tab.Radio.Pods[1].IsInRange = false;
        await tab.RunUntilShownAsync("Sacrum + right leg");
        await tab.Radio.RunAsync(15, sliceS: 1);
        tab.Radio.Pods[1].IsInRange = true;
        await tab.RunUntilShownAsync("Sacrum + both legs");
        await tab.Radio.RunAsync(8);
        var rows = StepRows.Parse(File.ReadAllText(await tab.DownloadAsync("Export CSV")));
        Assert.All(rows.SkipLast(2).TakeLast(200), row => Assert.Equal($"sacrum {row["side"]}_shank", row["sensors"]));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task SettingsAModelAndARawRecordingWaitForTheButton()
    {
        await using CoachTab tab = await site.OpenAsync();
        RadioPod pod = tab.SwitchOn("Lane-1", Site.Sacrum, Track.Body().At(Site.Sacrum));
        await tab.ChooseAsync(pod);
        await tab.Field("Athlete's name").FillAsync("A");
        await tab.Field("Height").FillAsync("181");
        await Expect(tab.Page.Locator("select:has([value=Sacrum]) option")).ToHaveCountAsync(PodSites.All.Length);
        await tab.Button("Save").ClickAsync();
        await tab.RunUntilShownAsync("Press the button on the pod");
        pod.Pod.Board.IsButtonPressed = true;
        await tab.RunUntilShownAsync("The settings are saved");
        Assert.Equal(1810, new Wearable.Pod.Settings.SettingsStore(pod.Pod.Storage).Settings.HeightMillimetres);

        ILocator file = tab.Page.Locator("input[type=file]");
        await file.SetInputFilesAsync(_scratch.Write("notes.wtb", "not a model at all, but long enough to be read as one"));
        await tab.RunUntilShownAsync("notes.wtb is not a model");
        pod.Pod.Board.IsButtonPressed = true;
        await file.SetInputFilesAsync(_scratch.Write("own.wtb", Runs.Shipped.Bytes));
        await tab.Radio.RunUntilAsync(() => tab.Page.EvaluateAsync<bool>("document.querySelector('progress')?.value > 30"));
        await tab.RunUntilShownAsync("Your own model");
        Assert.Equal(Runs.Shipped.Bytes, pod.Pod.Storage.Files["model-a.wtb"]);

        pod.Pod.Board.IsButtonPressed = true;
        await tab.Button("Start recording").ClickAsync();
        await tab.RunUntilShownAsync("0:12 recorded");
        File.Copy(await tab.DownloadAsync("Stop and save"), _scratch["raw.csv"]);
        Tool.Run(_scratch, "replay", "raw.csv", "--site", "sacrum", "--out", "raw").Succeeded();
        Assert.InRange(StepRows.Parse(File.ReadAllText(_scratch["raw/steps.csv"])).Count, 30, 42);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task AnOpenedRecordingPlaysThroughAVirtualPod()
    {
        await using CoachTab tab = await site.OpenAsync("#pods");
        ILocator file = tab.Page.Locator("input[type=file]");
        await file.SetInputFilesAsync(_scratch.Write("bad.csv", "time_s,sacrum_acc_x\n0,1\n0.01,oops\n"));
        await tab.RunUntilShownAsync("bad.csv, line 3");
        string plain = _scratch.Write("run.csv", Runs.Recording(durationS: 15));
        using (var packed = new GZipStream(File.Create(_scratch["run.csv.gz"]), CompressionLevel.Fastest))
        {
            packed.Write(File.ReadAllBytes(plain));
        }

        await file.SetInputFilesAsync(_scratch["run.csv.gz"]);
        await Expect(tab.Page.Locator(".card .tag")).ToHaveTextAsync("Recording", new() { Timeout = 60_000 });
        await tab.RunUntilShownAsync("Not moving");
        await tab.ConfirmAsync("Finish");
        Tool.Run(_scratch, "replay", "run.csv", "--site", "sacrum", "--out", "replayed").Succeeded();
        StepRows.AssertSame(
            StepRows.Parse(File.ReadAllText(_scratch["replayed/steps.csv"])),
            StepRows.Parse(File.ReadAllText(await tab.DownloadAsync("Export CSV"))));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task FivePodsKeepOneSourceAndShowTheTotalsOfTheirExport()
    {
        await using CoachTab tab = await site.OpenAsync("#pods");
        await tab.Page.EvaluateAsync("""
            () => {
                window.sources = new Set();
                new MutationObserver(() => document.querySelectorAll(".source").forEach(each => sources.add(each.textContent)))
                    .observe(document.body, { subtree: true, childList: true, characterData: true });
            }
            """);
        await tab.Page.Locator("input[type=file]")
            .SetInputFilesAsync(Path.Combine(Repository.SharedDataSet("fukuchi-run-virtual"), "s01_run35.csv.gz"));
        await tab.RunUntilShownAsync("Sacrum + both legs");
        await tab.Radio.RunAsync(8);
        await tab.Page.Locator(".card a").ClickAsync();
        await tab.Button("Lap").ClickAsync();
        await tab.RunUntilShownAsync("Not moving");
        Assert.Equal(["Sacrum + both legs"], (await tab.Page.EvaluateAsync<string[]>("[...sources]")).Except(["Starting"]));
        await AssertShowsItsExportAsync(tab);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task ALongBacklogIsCountedInOnceItHasCome()
    {
        await using CoachTab tab = await site.OpenAsync();
        RadioPod[] pods = [.. Track.ThreeSites.Select(worn => tab.SwitchOn($"{worn}", worn, Track.Body().At(worn)))];
        foreach (RadioPod pod in pods)
        {
            await tab.AddAsync(pod, "A");
        }

        await tab.GoAsync("Squad");
        await tab.RunUntilShownAsync("Sacrum + both legs");
        await tab.Page.Locator(".card a").ClickAsync();
        pods[0].IsInRange = false;
        await tab.Radio.RunAsync(60, sliceS: 1);
        await Expect(tab.Page.Locator(".source")).ToHaveTextAsync("Legs alone");
        pods[0].IsInRange = true;
        await tab.RunUntilShownAsync("Sacrum + both legs");
        await tab.Radio.RunAsync(20);
        Array.ForEach(pods, pod => pod.IsInRange = false);
        await tab.RunUntilShownAsync("Out of range");
        await tab.Radio.RunUntilAsync(async () => await tab.Page.GetByText("still being counted").CountAsync() == 0);
        await AssertShowsItsExportAsync(tab);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task AFullDiskIsSaidAloudAndNothingIsLostOnceThereIsRoom()
    {
        await using CoachTab tab = await site.OpenAsync();
        ICDPSession browser = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        Dictionary<string, object> origin = new() { ["origin"] = site.Address.TrimEnd('/') };
        await browser.SendAsync("Storage.overrideQuotaForOrigin", new(origin) { ["quotaSize"] = 1 });
        RadioPod pod = tab.SwitchOn("Lane-1", Site.Sacrum, Track.Body().At(Site.Sacrum));
        await tab.AddAsync(pod, "A");
        await tab.RunUntilShownAsync("storage is full");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Steps are not being saved");
        await tab.Radio.RunAsync(10);
        await browser.SendAsync("Storage.overrideQuotaForOrigin", origin);
        await tab.Radio.RunUntilAsync(async () => await tab.Page.GetByText("storage is full").CountAsync() == 0);
        await tab.GoAsync("Squad");
        await tab.ConfirmAsync("Finish");
        await tab.Button("Delete").WaitForAsync();
        await tab.ReloadAsync();
        Assert.Equal(Logged(pod), StepRows.Parse(File.ReadAllText(await tab.DownloadAsync("Export CSV"))).Count);
        Assert.Empty(tab.Errors);
    }

    private static int Logged(RadioPod pod) => pod.Pod.Runner.Program.Log.Next;

    private static async Task AssertShowsItsExportAsync(CoachTab tab)
    {
        var rows = StepRows.Parse(File.ReadAllText(await tab.DownloadAsync("Export CSV")));
        IReadOnlyList<string> totals = await tab.Page.Locator(".totals b").AllInnerTextsAsync();
        Assert.Equal([$"{rows.Count:N0}", $"{rows.Sum(row => row.Number("active_peak_bw")):N0}"], totals.Skip(2));
        Assert.Equal(
            rows.Where(row => row["flags"] == "").GroupBy(row => row["lap"])
                .Select(lap => $"{lap.Average(row => row.Number("active_peak_bw")):F2}"),
            await tab.Page.Locator("tbody td:nth-of-type(5)").AllInnerTextsAsync());
    }

    private static async Task AssertShowsAsync(ILocator card, IEnumerable<Dictionary<string, string>> rows)
    {
        IReadOnlyList<string> shown = await card.Locator(".reading b").AllInnerTextsAsync();
        Assert.Equal(Mean(StepMetric.Cadence), double.Parse(shown[1]), 0.51);
        Assert.Equal(Mean(StepMetric.ActivePeak), double.Parse(shown[2]), 0.006);
        Assert.Equal(Mean(StepMetric.LoadingRate), double.Parse(shown[3]), 0.52);
        Assert.Equal(1000 * Mean(StepMetric.ContactTime), double.Parse(shown[4]), 0.6);
        Assert.Equal(Mean(StepMetric.Balance), double.Parse(shown[5]), 0.06);

        double Mean(StepMetric metric) => rows.Average(row => row.Number(metric.Column));
    }
}
