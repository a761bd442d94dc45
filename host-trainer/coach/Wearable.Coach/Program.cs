using System.Runtime.InteropServices.JavaScript;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using Wearable.Coach;
using Wearable.Coach.Browser;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

await Task.WhenAll(
    new[] { BluetoothRadio.Module, BrowserStore.Module, Shell.Module }
        .Select(name => JSHost.ImportAsync(name, $"../js/{name}.js")));
var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.RootComponents.Add<Frame>("#app");
builder.Services.AddSingleton(await CoachApp.StartAsync());
await builder.Build().RunAsync();
