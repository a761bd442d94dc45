using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.DataSets;
using Wearable.Import;
using Wearable.Import.Markers;
using Wearable.IO;

namespace Wearable.Cli.Commands;

internal sealed class SynthesizeCommand : WearableCommand
{
    private readonly Argument<string[]> _files = LabOptions.Files(
        "A C3D or TRC file of markers, and any file of force on the same clock");
    private readonly Option<string> _standing = Parameters.Path(
        "--standing", "file", "A trial of quiet standing, in which the sensors are level");
    private readonly Option<(string, string?)[]> _sites = LabOptions.Sites(
        "A site, and its markers if their labels are not known [default: all that have markers]", "site[=a,b,c]");

    private readonly Option<double?> _rate = LabOptions.Rate(
        "--rate", "The rate to write, and that of a file which gives none [default: the markers']");
    private readonly Option<double?> _sourceRate = LabOptions.SourceRate();
    private readonly Option<double?> _cutoff = Parameters.Number(
        "--cutoff", "hz", $"The markers' low-pass [default: {SynthesisOptions.UsualCutoffHz}]", 2, 200);
    private readonly Option<double?> _mass = Parameters.Mass("Body mass, to scale force by [default: what the plates show]");
    private readonly Option<int> _placements = new("--placements")
    {
        Description = "Write this many recordings, named _p1 and so on, with the sensors turned and shifted at random",
        HelpName = "n",
    };

    private readonly Option<int> _seed = Parameters.Seed();
    private readonly Option<string> _out = Parameters.Path(
        "--out", "csv", "The recording to write; gzipped if it ends in .gz", required: true);
    private readonly LabOptions _lab = new();
    private readonly ListingOptions _listing = new();

    public SynthesizeCommand()
        : base("synthesize", "Make a recording of virtual IMUs from optical markers.")
    {
        _seed.Description = "The same seed gives the same placements";
        _placements.Validators.Add(result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out int count) || count is < 1 or > 100)
            {
                result.AddError($"--placements is '{result.Tokens[0].Value}', but must be a whole number from 1 to 100.");
            }
        });
        AddAll(
            _files,
            [_out, _standing, _sites, _rate, _sourceRate, _cutoff, _mass, _placements, _seed, .. _lab.OfPlates, .. _listing.All]);
    }

    public override IEnumerable<(string, string)> Examples =>
        [
            (
                "Make virtual IMUs from markers, and add the trial to a data set",
                "synthesize run.c3d --standing static.c3d --subject s01 --out lab/s01_run.csv"),
            (
                "Five random placements, filtered as in Tan's paper",
                "synthesize walk.trc grf.mot --mass 72 --cutoff 15 --placements 5 --out walk.csv"),
        ];

    protected override void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(_files);
        string path = parsed.GetRequiredValue(_out);
        string? standing = parsed.GetValue(_standing);
        int placements = parsed.GetValue(_placements);
        int end = path.Length - (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? 3 : 0);
        end -= Path.GetExtension(path[..end]).Length;
        string[] outputs =
            placements == 0 ? [path] : [.. Enumerable.Range(1, placements).Select(number => path.Insert(end, $"_p{number}"))];
        Array.ForEach(outputs, output => OutputFiles.RequireNotInput(output, [.. paths, standing]));
        ImportOptions options = _lab.Read(parsed) with
        {
            Sites = parsed.GetValue(_sites) ?? [],
            RateHz = parsed.GetValue(_rate),
            SourceRateHz = parsed.GetValue(_sourceRate) ?? parsed.GetValue(_rate),
            MassKg = parsed.GetValue(_mass),
        };
        var synthesizer = new Synthesizer(
            paths, new SynthesisOptions(options, standing, parsed.GetValue(_cutoff) ?? SynthesisOptions.UsualCutoffHz));
        Random? random = placements == 0 ? null : new Random(parsed.GetValue(_seed));
        using var files = new OutputFiles();
        List<string> lines = _listing.Write(
            parsed, files, outputs.Select(output => (output, synthesizer.Record(random))), ImuOrigin.Markers);
        files.Commit();
        synthesizer.Warnings.ToList().ForEach(Terminal.Warn);
        lines.ForEach(Console.WriteLine);
    }
}
