using System.Diagnostics;
using System.Text.Json;
using Microsoft.Playwright;
using Wearable.BrowserRig;
using Wearable.Core.Signals;
using Wearable.Pod.Protocol;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks;

internal static class CoachSpeed
{
    public static readonly Part Part = new("coach", "The coach's page", $"""
        {Athletes} simulated athletes with three virtual pods each feed headless Chromium, whose processor is slowed
        {Throttling} times. A delay runs from a step's last packet to its painted card. Most steps show within a fifth of a
        second, but the tail varies from run to run. Memory stays level. Nothing has run on a phone.
        """, (_, tables) => MeasureAsync(tables).GetAwaiter().GetResult());

    private const int Athletes = 12, Throttling = 4;
    private const double TimedS = 60, LongS = 2 * 3600;

    // Notes when each card's count of steps has been painted: a task queued in an animation frame runs after that frame.
    private const string WatchCards = """
        () => {
          const cards = [...document.querySelectorAll(".card")];
          window.painted = [];
          window.watcher = new MutationObserver(changes => {
            const counts = changes.map(change => [cards.indexOf(change.target), Number(change.target.dataset.steps)]);
            requestAnimationFrame(() => setTimeout(() =>
              painted.push(...counts.map(count => [...count, (performance.timeOrigin + performance.now()) / 1000]))));
          });
          watcher.observe(document.querySelector(".cards"), { subtree: true, attributeFilter: ["data-steps"] });
          if (cards.at(-1).getBoundingClientRect().bottom > innerHeight) throw new Error("Not all cards are in view.");
        }
        """;

    private static readonly Site[] Sites = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    private static async Task MeasureAsync(Tables tables)
    {
        using var server = new ServedPage();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await Chromium.LaunchAsync(playwright);
        await using CoachTab tab = await CoachTab.OpenAsync(browser, server.Address, width: 1280, height: 1500);
        ICDPSession tools = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        await tools.SendAsync("Performance.enable");
        double brotliMegabytes = await PageMegabytesAsync(tab, server.Address, "br");
        double gzipMegabytes = await PageMegabytesAsync(tab, server.Address, "gzip");

        await ConnectSquadAsync(tab);
        await tab.Radio.RunAsync(90, sliceS: 1);
        tables.Table("When", "Median delay (ms)", "95 % (ms)", "99 % (ms)", "Worst (ms)", "JavaScript (MB)", "WebAssembly (MB)");
        tables.Row(["At the start", .. await TimeStepsAsync(tab, tools), .. await MemoryAsync(tab, tools)]);
        await tab.Radio.RunAsync(LongS, sliceS: 2);
        int steps = (await CountsAsync(tab)).Sum();
        string[] memory = await MemoryAsync(tab, tools);
        tables.Row(["After two hours", .. await TimeStepsAsync(tab, tools), .. memory]);
        tables.Paragraph(
            $"The page held {steps:N0} steps by then. Its first load is {brotliMegabytes:F2} MB with Brotli, or "
            + $"{gzipMegabytes:F2} MB with gzip.\n"
            + $"Measured in Chromium {browser.Version.Split('.')[0]}, on {Environment.ProcessorCount} cores.");

        await tab.Radio.RunAsync(3);
        long began = Stopwatch.GetTimestamp();
        await tab.ReloadAsync();
        Console.Error.WriteLine(
            $"A reload then took {Stopwatch.GetElapsedTime(began).TotalSeconds:F1} s, and showed "
                + $"{(await CountsAsync(tab)).Sum():N0} of the pods' {Logged(tab).Sum():N0} steps. "
                + $"Console errors: {tab.Errors.Count}. {tab.Errors.FirstOrDefault()}");
    }

    private static async Task<string[]> MemoryAsync(CoachTab tab, ICDPSession tools)
    {
        await tools.SendAsync("HeapProfiler.collectGarbage");
        JsonElement heap = (await tools.SendAsync("Runtime.getHeapUsage"))!.Value;
        return
        [
            $"{heap.GetProperty("usedSize").GetDouble() / 1e6:F1}",
            $"{await tab.Page.EvaluateAsync<double>("getDotnetRuntime(0).localHeapViewU8().length") / 1e6:F1}",
        ];
    }

    private static async Task<double> PageMegabytesAsync(CoachTab tab, string address, string encoding)
    {
        // All that the service worker keeps, which is all that the page loads, and the worker itself.
        string[] kept = await tab.Page.EvaluateAsync<string[]>("""
            async () => {
              await navigator.serviceWorker.ready;
              return (await (await caches.open((await caches.keys())[0])).keys()).map(request => request.url);
            }
            """);
        using var client = new HttpClient { BaseAddress = new Uri(address) };
        client.DefaultRequestHeaders.Add("Accept-Encoding", encoding);
        string[] files = [.. kept, "service-worker.js", "service-worker-assets.js"];
        return (await Task.WhenAll(files.Select(client.GetByteArrayAsync))).Sum(bytes => bytes.Length) / 1e6;
    }

    private static async Task ConnectSquadAsync(CoachTab tab)
    {
        for (int lane = 1; lane <= Athletes; lane++)
        {
            var body = new SimulatedAthlete(
                SimulatedRunner.Draw(new Random(lane)), 3 + 0.07 * lane, lane, lane % 4 == 0 ? 80 : double.PositiveInfinity);
            foreach (RadioPod pod in Sites.Select(site => tab.SwitchOn($"{lane}-{site}", site, body.At(site))).ToList())
            {
                await tab.AddAsync(pod, $"Lane {lane}");
            }
        }

        await tab.GoAsync("Squad");
    }

    // In real time. A step's delay runs from when its pod sent it, so it includes the way from this process to the browser.
    private static async Task<string[]> TimeStepsAsync(CoachTab tab, ICDPSession tools)
    {
        await tab.Radio.RunAsync(5);
        int[] counts = await CountsAsync(tab);
        await tab.Page.EvaluateAsync(WatchCards);
        await tools.SendAsync("Emulation.setCPUThrottlingRate", new() { ["rate"] = Throttling });
        double startS = tab.Radio.NowS, offsetS = WallS() - startS;
        List<(int Card, int Count, double SentS)> sent = [];
        tab.Radio.Sent += Note;
        double busyS = await BusySAsync(tools);
        while (tab.Radio.NowS < startS + TimedS + 2)
        {
            await tab.Radio.RunUntilAsync(WallS() - offsetS, hurries: false);
            await Task.Delay(10);
        }

        tab.Radio.Sent -= Note;
        busyS = await BusySAsync(tools) - busyS;
        await tools.SendAsync("Emulation.setCPUThrottlingRate", new() { ["rate"] = 1 });
        await tab.Radio.RunAsync(2);
        double[][] painted = JsonSerializer.Deserialize<double[][]>(
            await tab.Page.EvaluateAsync<string>("watcher.disconnect(), JSON.stringify(painted.splice(0))"))!;
        double[] delaysMs =
        [
            .. sent.Where(step => step.SentS < startS + TimedS).Select(step =>
                1000 * (painted.First(paint => paint[0] == step.Card && paint[1] >= step.Count)[2] - offsetS - step.SentS))
                .Order(),
        ];
        Console.Error.WriteLine($"Timed {delaysMs.Length:N0} steps, with the page {100 * busyS / (TimedS + 2):F0} % busy.");
        return [.. ((double[])[0.5, 0.95, 0.99, 1]).Select(share => $"{delaysMs[(int)(share * (delaysMs.Length - 1))]:F0}")];

        void Note(int pod, byte[] packet, double sentS)
        {
            if (packet[0] == (int)PacketKind.StepPart + StepCoding.Parts - 1)
            {
                sent.Add((pod / Sites.Length, ++counts[pod / Sites.Length], sentS));
            }
        }

        static double WallS() => (DateTime.UtcNow - DateTime.UnixEpoch).TotalSeconds;
    }

    private static async Task<double> BusySAsync(ICDPSession tools) =>
        (await tools.SendAsync("Performance.getMetrics"))!.Value.GetProperty("metrics").EnumerateArray()
            .Single(metric => metric.GetProperty("name").GetString() == "TaskDuration").GetProperty("value").GetDouble();

    private static Task<int[]> CountsAsync(CoachTab tab) =>
        tab.Page.EvaluateAsync<int[]>("[...document.querySelectorAll('.card')].map(card => Number(card.dataset.steps))");

    private static IEnumerable<int> Logged(CoachTab tab) => tab.Radio.Pods.Select(pod => pod.Pod.Runner.Program!.Log.Next);
}
