using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Wearable.BrowserRig;
using static Microsoft.Playwright.Assertions;

namespace Wearable.Tests.Coach;

/// <summary>The page as an app: offline, accessible, and plain about what the browser lacks.</summary>
[Collection(CoachSite.Name)]
public sealed class PageShellTests(CoachSite.Host site)
{
    [Fact]
    public async Task TheDemoIsMarkedFitsAPhoneAndIsAccessibleInBothThemes()
    {
        await using CoachTab tab = await site.OpenAsync("?demo", script: "");
        await tab.Page.Locator(".card.drifting").WaitForAsync();
        await Expect(tab.Page.Locator(".card .tag")).ToHaveTextAsync(Enumerable.Repeat("Simulated", 6));
        await tab.Page.SetViewportSizeAsync(360, 740);
        foreach (string view in (string[])["squad", "athlete-5", "pods", "pod-3", "history", "settings"])
        {
            await tab.Page.EvaluateAsync("view => location.hash = view", view);
            await tab.Page.WaitForTimeoutAsync(300);
            foreach (ColorScheme theme in (ColorScheme[])[ColorScheme.Light, ColorScheme.Dark])
            {
                await tab.Page.EmulateMediaAsync(new() { ColorScheme = theme });
                Assert.Empty((await tab.Page.RunAxe()).Violations.Select(fault => $"{view} {fault.Id} {fault.Nodes[0].Html}"));
            }

            Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(await tab.Page.Locator(".figures dd").EvaluateAllAsync<string[]>(
                "all => all.filter(cell => cell.scrollWidth > cell.clientWidth).map(cell => cell.textContent)"));
        }

        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task ItInstallsWorksOfflineByKeyboardAndRemembersMilesAndTheTheme()
    {
        await using CoachTab tab = await site.OpenAsync("#settings", script: "");
        List<string> asked = [];
        tab.Page.Context.Request += (_, request) => asked.Add(request.Url);
        await tab.Page.GetByLabel("Miles").CheckAsync();
        await tab.Page.GetByLabel("Dark").CheckAsync();
        await tab.Page.EvaluateAsync("navigator.serviceWorker.ready");
        ICDPSession browser = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        Assert.All(
            (await browser.SendAsync("Page.getInstallabilityErrors")).Value.GetProperty("installabilityErrors").EnumerateArray(),
            error => Assert.Equal("in-incognito", error.GetProperty("errorId").GetString()));

        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.GotoAsync(site.Address + "?demo");
        await Expect(tab.Page.Locator(".card").First).ToContainTextAsync("/mi", new() { Timeout = 90_000 });
        await Expect(tab.Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
        await tab.Page.Locator(".card a").First.FocusAsync();
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator("h1:focus")).ToHaveTextAsync("Lane 2", new() { Timeout = 90_000 });
        Assert.All(asked, address => Assert.StartsWith(site.Address, address));
        Assert.Empty(tab.Errors);
    }

    [Theory]
    [InlineData("delete Navigator.prototype.bluetooth", "Bluefy")]
    [InlineData("Object.defineProperty(window, 'isSecureContext', { value: false })", "plain HTTP")]
    [InlineData("indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }", "refuses to store data")]
    public async Task WhatTheBrowserLacksIsExplained(string script, string words)
    {
        await using CoachTab tab = await site.OpenAsync(script: script);
        await Expect(tab.Page.GetByText(words)).ToBeVisibleAsync();
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task TheScreenIsKeptAwakeOnlyWhilePodsAreConnected()
    {
        await using CoachTab tab = await site.OpenAsync("?demo", script: """
            navigator.wakeLock.request = async () => window.lock = { released: false, async release() { this.released = true; } };
            """);
        await tab.Button("Finish").WaitForAsync();
        Assert.False(await tab.Page.EvaluateAsync<bool>("lock.released"));
        await tab.ConfirmAsync("Finish");
        await tab.Button("Delete").WaitForAsync();
        Assert.True(await tab.Page.EvaluateAsync<bool>("lock.released"));
    }

    [Fact]
    public async Task ASecondTabWaitsForTheFirstToClose()
    {
        await using CoachTab tab = await site.OpenAsync(script: "");
        IPage second = await tab.Page.Context.NewPageAsync();
        await second.GotoAsync(site.Address);
        await Expect(second.GetByText("open in another tab")).ToBeVisibleAsync(new() { Timeout = 90_000 });
        await tab.Page.CloseAsync();
        await Expect(second.Locator("h1")).ToHaveTextAsync("Squad", new() { Timeout = 90_000 });
    }

    [Fact]
    public async Task TheCommandServesAndExportsThePageAndRefusesWhatItMust()
    {
        using var scratch = new Scratch();
        using var client = new HttpClient { BaseAddress = new Uri(site.Address) };
        Assert.Equal("127.0.0.1", client.BaseAddress.Host);
        Assert.Equal(System.Net.HttpStatusCode.NotFound, (await client.GetAsync("wearable.dll")).StatusCode);
        Tool.Run(scratch, "coach", "--export", "site").Succeeded();
        Assert.Equal(await client.GetStringAsync("?demo"), File.ReadAllText(scratch["site/index.html"]));
        long gzipBytes = new DirectoryInfo(scratch["site"]).EnumerateFiles("*", SearchOption.AllDirectories)
            .Where(file => file.Extension == ".gz" || (file.Extension != ".br" && !File.Exists(file.FullName + ".gz")))
            .Sum(file => file.Length);
        Assert.InRange(gzipBytes, 1_000_000, 4_000_000);
        Assert.DoesNotContain(
            Directory.GetFiles(scratch["site/_framework"]).Select(Path.GetFileName),
            name => name.Split('.').Intersect(["ExcelDataReader", "CodePages", "ENSNormalize"]).Any());

        scratch.Write("other/index.html", "mine");
        Assert.Contains("another site's", Tool.Run(scratch, "coach", "--export", "other").Error);
        Assert.Equal("mine", File.ReadAllText(scratch["other/index.html"]));
        Assert.Contains("is in use", Tool.Run(scratch, "coach", "--port", $"{client.BaseAddress.Port}").Error);
        Tool.Run(scratch, "coach", "--port", "70000").Refused("--port", "65535");
    }
}
