using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Provisioning;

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
        PodRequest.WatchCadences);
    private readonly Option<string> _model = Parameters.Path(
        "--model",
        "model",
        "The weight table to run [default: the shipped one]");
    private readonly Option<string> _patch = Parameters.Path(
        "--patch",
        "file",
        "Bosch's bmi270.c for a BMI270, or its RAM patch for a BHI160; as C or as a binary");
    private readonly Option<string> _board = Parameters.Choice(
        "--board",
        $"Decides the firmware target and the image [default: {TargetBoard.Default.Name}]",
        Array.ConvertAll(TargetBoard.All, board => board.Name));
    private readonly Option<string> _image = Parameters.Path(
        "--image",
        "file",
        "The image to flash, or its folder [default: wearable-<board>.bin, in firmware/images or here]");
    private readonly Option<string> _port = Parameters.Path(
        "--serial-port",
        "port",
        "The pod's USB port, from nanoff --listports");
    private readonly Option<string> _squad = Parameters.Path(
        "--squad",
        "table",
        "A row for each pod, with columns such as name, site, mass_kg and height_m; the flags fill its empty cells");
    private readonly Option<string> _out = Parameters.Path("--out", "folder", "Where to write the pod's files", required: true);

    public ProvisionCommand()
        : base("provision", "Write a pod's settings and model as files, and print the commands that flash it over USB.")
    {
        AddAll(_sites, _name, _mass, _height, _forward, _up, _cadence, _model, _patch, _board, _image, _port, _squad, _out);
        _sites.Required = false;
        _sites.Description = "Where the pod is worn; required without --squad";
        Validators.Add(result =>
        {
            if (result.GetResult(_sites) is null && result.GetResult(_squad) is null)
            {
                result.AddError("Option '--site' is required, or --squad for a table of pods.");
            }
        });
    }

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Set up an M5StickS3 for the sacrum",
            "provision --site sacrum --name Lane-3 --board m5sticks3 --patch bmi270.c --forward minus_z --up x --out lane-3"),
        ("Set up a whole squad from a table", "provision --squad squad.csv --board m5sticks3 --patch bmi270.c --out pods"),
        ("Set up a sacrum pod in the printed case",
            "provision --site sacrum --name Lane-3 --forward minus_z --up x --out lane-3"),
        ("Add your own model, and the patch for a BHI160", "provision --site sacrum --model sacrum.wtb --patch di03.h --out pod"),
    ];

    protected override void Run(ParseResult parsed)
    {
        // Held back, so that a refusal is the only message, and what many pods share is said once.
        List<string> warnings = [];
        PodRequest flags = Request(parsed);
        string? squad = parsed.GetValue(_squad);
        List<PodRequest> requests = squad is null ? [flags] : SquadTable.Read(squad, flags, warnings.Add);
        List<PodPlan> pods = requests.ConvertAll(new PodPlanner(warnings.Add).Plan);

        using var output = new OutputFiles();
        pods.ForEach(pod => pod.WriteTo(output));
        output.Commit();

        var instructions = new Instructions(warnings.Add);
        Console.WriteLine(squad is null ? instructions.ForOne(pods[0]) : instructions.ForSquad(pods, flags.Folder));
        warnings.Distinct().ToList().ForEach(Terminal.Warn);
    }

    private PodRequest Request(ParseResult parsed) => new()
    {
        Folder = parsed.GetRequiredValue(_out),
        Name = parsed.GetValue(_name),
        Site = parsed.GetResult(_sites) is null ? null : parsed.OneSite(_sites),
        MassKg = parsed.GetValue(_mass),
        HeightM = parsed.GetValue(_height),
        Forward = parsed.GetValue(_forward) ?? Axis.X,
        Up = parsed.GetValue(_up) ?? Axis.Z,
        WatchCadence = parsed.GetValue(_cadence),
        ModelPath = parsed.GetValue(_model),
        PatchPath = parsed.GetValue(_patch),
        Board = Array.Find(TargetBoard.All, board => board.Name == parsed.GetValue(_board)) ?? TargetBoard.Default,
        ImagePath = parsed.GetValue(_image),
        SerialPort = parsed.GetValue(_port),
    };
}
