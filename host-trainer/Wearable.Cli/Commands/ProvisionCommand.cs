using System.CommandLine;
using System.Text;
using Wearable.Cli.Parsing;
using Wearable.Core.Mounting;
using Wearable.Core.Sensing;
using Wearable.Link;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Recordings;
using Wearable.Recordings.Files;
using Wearable.Recordings.Models;

namespace Wearable.Cli.Commands;

internal sealed class ProvisionCommand : WearableCommand
{
    private readonly Option<Site[]> _sites = Parameters.Sites();
    private readonly Option<string> _name = new("--name")
    {
        Description = "What the pod advertises, to anyone in range",
        HelpName = "text",
    };
    private readonly Option<double?> _mass = Parameters.Mass("Body mass, which the pod keeps for its client");
    private readonly Option<double?> _height = Parameters.Height("Body height, which improves speed from the sacrum");
    private readonly Option<Axis?> _forward = Parameters.Word<Axis>(
        "--forward",
        "The sensor's axis that points forward [default: x]");
    private readonly Option<Axis?> _up = Parameters.Word<Axis>("--up", "The sensor's axis that points up [default: z]");
    private readonly Option<string> _cadence = Parameters.Choice(
        "--watch-cadence",
        "What a watch is told a minute [default: steps]",
        ["steps", "strides"]);
    private readonly Option<string> _model = Parameters.Path(
        "--model",
        "model",
        "The weight table to run [default: the shipped one]");
    private readonly Option<string> _patch = Parameters.Path("--patch", "file", "Bosch's RAM patch for a BHI160, as .h or .fw");
    private readonly Option<string> _board = Parameters.Choice(
        "--board",
        "Decides the firmware target and the image [default: xiao]",
        ["xiao", "tinys3"]);
    private readonly Option<string> _port = Parameters.Path(
        "--serial-port",
        "port",
        "The pod's USB port, from nanoff --listports");
    private readonly Option<string> _out = Parameters.Path("--out", "folder", "Where to write the pod's files", required: true);

    public ProvisionCommand()
        : base("provision", "Write a pod's settings and model as files, and print the commands that flash it over USB.") =>
        AddAll(_sites, _name, _mass, _height, _forward, _up, _cadence, _model, _patch, _board, _port, _out);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Set up a sacrum pod in the printed case",
            "provision --site sacrum --name Lane-3 --forward minus_z --up x --out lane-3"),
        ("Add your own model, and the patch for a BHI160", "provision --site sacrum --model sacrum.wtb --patch di03.h --out pod"),
    ];

    protected override void Run(ParseResult parsed)
    {
        PodSettings settings = Settings(parsed);
        string? modelPath = parsed.GetValue(_model), patchPath = parsed.GetValue(_patch);
        ModelFile? model = ModelFile.Open(modelPath);
        model?.RequireFitsPod(settings.Site);
        var files = PodFiles.For(settings, PodNameOf(parsed.GetValue(_name)), model?.Bytes);
        files.AddRange(patchPath is null ? [] : [(Bhi160Patch.FileName, ReadPatch(patchPath))]);

        string folder = parsed.GetRequiredValue(_out), list = Path.Combine(folder, Deployment.FileName);
        string port = parsed.GetValue(_port) ?? (OperatingSystem.IsWindows() ? "COM5" : "/dev/ttyACM0");
        using var output = new OutputFiles();
        foreach ((string name, byte[]? bytes) in files.Where(file => file.Bytes is not null))
        {
            output.Write(Path.Combine(folder, name), stream => stream.Write(bytes));
        }

        output.WriteText(list, text => text.WriteLine(Deployment.ToJson(port, folder, files)));
        output.Commit();

        (string target, string board) =
            parsed.GetValue(_board) == "tinys3" ? ("ESP32_S3_QUAD", "TinyS3") : ("ESP32_S3_OCTAL", "XiaoEsp32S3");
        string image = $"firmware/Wearable.Esp32/bin/Release/{board}/Wearable.Esp32.bin";

        // The image goes last: deploying it restarts the board, and a pod reads its files only when it starts.
        Console.WriteLine($"""
            Wrote the files of a {Names.Of(settings.Site)} pod, with {model?.Name ?? "the shipped models"}, in {folder}
            To flash a new board on {port} (give --serial-port if nanoff --listports shows another):

              dotnet tool install -g nanoff
              nanoff --update --target {target} --serialport {port}
              nanoff --filedeployment "{list}"
              nanoff --nanodevice --deploy --serialport {port} --image {image}

            A pod that already runs needs only the last two; press its button first, since it has no USB port while asleep.
            "Error deleting file" is harmless. docs/firmware.md says how to build the image, and what to do if this fails.
            These commands follow nanoff's source; they have not been tried on a board.
            """);
    }

    private static byte[] PodNameOf(string? name)
    {
        byte[] bytes = name is null ? PodName.Default() : Encoding.UTF8.GetBytes(name);
        return PodName.Decode(bytes, 0, bytes.Length)
            ?? throw new InputException(
                $"--name takes {bytes.Length} bytes. Give 1 to {PodName.MostBytes} bytes of UTF-8, without emoji or control "
                    + "characters.");
    }

    private static byte[] ReadPatch(string path)
    {
        byte[] bytes = File.Exists(path) && new FileInfo(path).Length <= PatchFile.MostBytes ? File.ReadAllBytes(path) : [];
        return PatchFile.Decode(bytes) ?? throw new InputException(
            $"{path} is {(File.Exists(path) ? "not a whole BHI160 or BHI160B patch" : "missing")}. Give --patch a file from "
                + "examples/firmware in Bosch's BHy1 driver, as docs/firmware.md says.");
    }

    private PodSettings Settings(ParseResult parsed)
    {
        var mounting = new Orientation(parsed.GetValue(_forward) ?? Axis.X, parsed.GetValue(_up) ?? Axis.Z);
        if (!Orientation.IsValid((int)mounting.Forward, (int)mounting.Up))
        {
            throw new InputException(
                $"Forward ({Names.Of(mounting.Forward)}) and up ({Names.Of(mounting.Up)}) lie on one axis. Give both --forward "
                    + "and --up.");
        }

        return new PodSettings
        {
            Site = parsed.OneSite(_sites),
            Mounting = mounting,
            MassGrams = (int)Math.Round(1000 * parsed.GetValue(_mass) ?? 0),
            HeightMillimetres = (int)Math.Round(1000 * parsed.GetValue(_height) ?? 0),
            WatchCountsStrides = parsed.GetValue(_cadence) == "strides",
        };
    }
}
