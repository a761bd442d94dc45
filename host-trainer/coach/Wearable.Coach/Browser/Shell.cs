using System.Runtime.InteropServices.JavaScript;

namespace Wearable.Coach.Browser;

/// <summary>The functions of shell.js.</summary>
internal static partial class Shell
{
    public const string Module = "shell";

    [JSImport("start", Module)]
    public static partial void Start(
        [JSMarshalAs<JSType.Function<JSType.Number>>] Action<double> tick, [JSMarshalAs<JSType.Function>] Action hide);

    [JSImport("nowS", Module)]
    public static partial double NowS();

    [JSImport("isDemo", Module)]
    public static partial bool IsDemo();

    [JSImport("route", Module)]
    public static partial string Route();

    [JSImport("go", Module)]
    public static partial void Go(string hash);

    [JSImport("enterView", Module)]
    public static partial void EnterView();

    [JSImport("showDialog", Module)]
    public static partial void ShowDialog(string id, bool shown);

    [JSImport("guard", Module)]
    public static partial void Guard(bool awake, bool unsaved);

    [JSImport("isAwake", Module)]
    public static partial bool IsAwake();

    [JSImport("preference", Module)]
    public static partial string Preference(string name);

    [JSImport("prefer", Module)]
    public static partial void Prefer(string name, string value);

    [JSImport("localTime", Module)]
    public static partial string LocalTime(double timeS);

    [JSImport("newFile", Module)]
    public static partial JSObject NewFile();

    [JSImport("append", Module)]
    public static partial void Append(JSObject file, string text);

    [JSImport("download", Module)]
    public static partial void Download(JSObject file, string name);
}
