using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Provisioning;

/// <summary>What to tell the user once the files are written: the nanoff commands, which are safe to paste.</summary>
internal sealed class Instructions(Action<string> warn)
{
    public const string NanoffVersion = "2.5.162";

    /// <summary>An image starts only on firmware with the native checksums of the packages that it was built with.</summary>
    public const string FirmwareVersion = "1.17.0.285";

    // nanoff is built for .NET 8, which a machine with only .NET 10 lacks.
    private const string Install = $"""
        Install nanoff, once:

          dotnet tool install -g nanoff --version {NanoffVersion} --allow-roll-forward --allow-downgrade
        """;

    private const string Notes = """
        Restart a new board after the first command. A pod that already runs needs only the last two: press its button first,
        since it has no USB port while asleep. If it started on its battery, restart it while on USB, or nanoff cannot reach it.
        "Error deleting file" is harmless. docs/firmware.md says what to do if this fails.
        These commands follow nanoff's source; they have not been tried on a board.
        """;

    public string ForOne(PodPlan pod) => $"""
        Wrote the files of a {Summary(pod)}, in {Shown(pod.Folder)}

        {Install}

        Then flash the board (give --serial-port if nanoff --listports shows another port):

        {Commands(pod)}

        {Notes}
        """;

    // A pod goes by its folder's name, in which a shell finds nothing to act on.
    public string ForSquad(IReadOnlyList<PodPlan> pods, string folder) => $"""
        Wrote the files of {pods.Count} {(pods.Count == 1 ? "pod" : "pods")}, each in its own folder in {Shown(folder)}

        {Install}

        Then plug in one pod at a time, flash it and mark it (give --serial-port if nanoff --listports shows another port).

        {string.Join("\n\n", pods.Select(pod => $"For {Path.GetFileName(pod.Folder)}, a {Summary(pod)}:\n\n{Commands(pod)}"))}

        {Notes}
        """;

    private static string Summary(PodPlan pod) =>
        $"{Names.Of(pod.Site)} pod on the {pod.Board.Name}, with "
            + (pod.ModelName is { } model ? Shown(model) : "the shipped models");

    // People paste the lines between the commands too.
    private static string Shown(string path) => ShellWord.Quote(path, OperatingSystem.IsWindows()) ?? "the one that you named";

    // The image goes last: deploying it restarts the board, and a pod reads its files only when it starts.
    private string Commands(PodPlan pod)
    {
        string port = Word(pod.SerialPort, "PORT");
        return $"""
              nanoff --update --target {pod.Board.Target} --serialport {port} --fwversion {FirmwareVersion}
              nanoff --filedeployment {PathWord(pod.ListPath, "DEPLOY_JSON")}
              nanoff --nanodevice --deploy --serialport {port} --image {PathWord(pod.ImagePath, "IMAGE")}
            """;
    }

    // nanoff would take a leading hyphen for a flag.
    private string PathWord(string path, string standIn) => Word(path.StartsWith('-') ? Path.Combine(".", path) : path, standIn);

    private string Word(string text, string standIn)
    {
        string? word = ShellWord.Quote(text, OperatingSystem.IsWindows());
        if (word is null)
        {
            warn(
                $"\"{UserText.Plain(text)}\" cannot be written safely in a command, so {standIn} stands for it. Type it there "
                    + "yourself, or choose a plainer name.");
        }

        return word ?? standIn;
    }
}
