using Microsoft.Playwright;
using Wearable.Core.Signals;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.BrowserRig;

/// <summary>The page in a fresh browser profile, worked as a coach would work it.</summary>
internal sealed class CoachTab : IAsyncDisposable
{
    private CoachTab(IPage page)
    {
        (Page, Radio) = (page, new StandInRadio(page));
        page.SetDefaultTimeout(90_000);
        page.Console += (_, message) => Errors.AddRange(message.Type is "error" or "warning" ? [message.Text] : []);
        page.PageError += (_, message) => Errors.Add(message);
    }

    public IPage Page { get; }

    public StandInRadio Radio { get; }

    /// <summary>The console's errors and warnings, and uncaught exceptions.</summary>
    public List<string> Errors { get; } = [];

    /// <param name="script">Runs before the page's own. The default is the stand-in radio.</param>
    public static async Task<CoachTab> OpenAsync(
        IBrowser browser, string address, string? script = null, int width = 390, int height = 844)
    {
        IBrowserContext profile = await browser.NewContextAsync(
            new() { ViewportSize = new() { Width = width, Height = height } });
        await (script == "" ? Task.CompletedTask : profile.AddInitScriptAsync(script ?? StandInRadio.Script));
        var tab = new CoachTab(await profile.NewPageAsync());
        await tab.Page.GotoAsync(address);
        await tab.Page.Locator("nav").WaitForAsync();
        if (script is null)
        {
            await tab.Radio.RunAsync(0.25);
        }

        return tab;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.Locator($"label.field:text-matches(\"^{label}\") > :is(input, select)");

    public Task GoAsync(string tab) => Page.Locator("nav").GetByText(tab, new() { Exact = true }).ClickAsync();

    public async Task ConfirmAsync(string button)
    {
        await Button(button).ClickAsync();
        await Page.Locator("dialog[open] .primary").ClickAsync();
    }

    public Task RunUntilShownAsync(string text) =>
        Radio.RunUntilAsync(async () => await Page.GetByText(text).Filter(new() { Visible = true }).CountAsync() > 0);

    public RadioPod SwitchOn(string name, Site site, Motion motion) => Radio.Add(
        new VirtualPod(SensorKind.Mpu9250, motion, seed: Radio.Pods.Count, isNoisy: false)
            .Provision(new PodSettings { Site = site }, name),
        name);

    /// <summary>Chooses a new pod, and leaves its form open.</summary>
    public async Task ChooseAsync(RadioPod pod)
    {
        await GoAsync("Pods");
        await Page.GetByRole(AriaRole.Heading, new() { Name = "Pods", Exact = true }).WaitForAsync();
        await Radio.ChooseAsync(pod);
        await Button("Add a pod").ClickAsync();
        await RunUntilShownAsync("Who wears it");
    }

    /// <summary>Chooses a new pod, and gives it to an athlete, who is added if need be.</summary>
    public async Task AddAsync(RadioPod pod, string athlete)
    {
        await ChooseAsync(pod);
        ILocator list = Page.Locator("select").First;
        await ((await list.Locator("option").AllTextContentsAsync()).Contains(athlete)
            ? list.SelectOptionAsync(new SelectOptionValue { Label = athlete })
            : Field("Athlete's name").FillAsync(athlete));
        await Button("Save").ClickAsync();
        await Button("Add a pod").WaitForAsync();
    }

    public async Task ReloadAsync()
    {
        Radio.DropAll();
        await Page.ReloadAsync();
        await Page.Locator("nav").WaitForAsync();
    }

    /// <summary>Presses a button, and returns the path of the file that it saves.</summary>
    public async Task<string> DownloadAsync(string button) =>
        await (await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync())).PathAsync();

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();
}
