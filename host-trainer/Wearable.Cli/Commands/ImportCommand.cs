using System.CommandLine;
using System.Globalization;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Reports;
using Wearable.Import;
using Wearable.IO;

namespace Wearable.Cli.Commands;

internal sealed class ImportCommand : WearableCommand
{
    private readonly Argument<string[]> _files = LabOptions.Files("The IMU and force files of one trial");
    private readonly Option<(string, string?)[]> _sites = LabOptions.Sites(
        "Where each sensor was worn, in order or by name [default: by their labels, else sacrum]", "site[=sensor]");

    private readonly Option<double?> _rate = LabOptions.Rate(
        "--rate", "The rate to write, and that of a file which gives none [default: the source's]");
    private readonly Option<double?> _sourceRate = LabOptions.SourceRate();
    private readonly Option<double?> _mass = Parameters.Mass("Body mass, to scale force by [default: what the plates show]");
    private readonly Option<string> _out = Parameters.Path(
        "--out", "csv", "The recording to write; gzipped if it ends in .gz", required: true);
    private readonly Option<double[]> _offsets = new("--offset")
    {
        Description = "How long after the first file the others start, instead of aligning them; once, or for each",
        HelpName = "s",
        CustomParser = result =>
        {
            double[] offsetsS =
            [
                .. result.Tokens.Select(token =>
                    double.TryParse(token.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                        ? value
                        : double.NaN),
            ];
            if (!Array.TrueForAll(offsetsS, offsetS => Math.Abs(offsetS) <= 86400))
            {
                result.AddError("--offset must be a number of seconds, within a day.");
            }

            return offsetsS;
        },
    };

    private readonly LabOptions _lab = new();
    private readonly ListingOptions _listing = new();

    public ImportCommand()
        : base("import", "Convert a lab's IMU and force files into one recording, on one clock.") =>
        AddAll(
            _files,
            [
                _out,
                _sites,
                _rate,
                _sourceRate,
                _mass,
                _offsets,
                .. _lab.OfColumns,
                .. _lab.OfMounting,
                .. _lab.OfPlates,
                .. _listing.All,
            ]);

    public override IEnumerable<(string, string)> Examples =>
        [
            (
                "Align an IMU with a force plate, and add the trial to a data set",
                "import imu.csv plate.c3d --site sacrum --mass 68 --subject s01 --out lab/s01_run.csv"),
            ("Join a sensor's two files", "import Accelerometer.csv Gyroscope.csv --site left_shank --out shank.csv"),
            (
                "Read a table of your own",
                "import log.txt --map \"1=time (ms)\" --map 2=acc_x --map 3=acc_y --map 4=acc_z --out run.csv"),
        ];

    protected override void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(_files);
        string path = parsed.GetRequiredValue(_out),
            picture = Path.ChangeExtension(StridesFile.PathFor(path, "alignment"), ".html");
        OutputFiles.RequireNotInput(path, paths);
        Imported imported = Importer.Import(paths, _lab.Read(parsed) with
        {
            Sites = parsed.GetValue(_sites) ?? [],
            RateHz = parsed.GetValue(_rate),
            SourceRateHz = parsed.GetValue(_sourceRate) ?? parsed.GetValue(_rate),
            MassKg = parsed.GetValue(_mass),
            OffsetsS = parsed.GetValue(_offsets) ?? [],
        });

        // Drawn first, since other imports into the data set wait from the listing to the commit.
        string? page = imported.Alignments is [] ? null : AlignmentReport.ToHtml(Path.GetFileName(path), imported.Alignments);
        using var files = new OutputFiles();
        List<string> lines =
        [
            .. imported.Alignments.Select(alignment => alignment.Summary),
            .. _listing.Write(parsed, files, [(path, imported)], ImuOrigin.Worn),
        ];
        if (page is not null)
        {
            files.WriteText(picture, text => text.Write(page));
            lines.Add($"Look at the alignment in {picture}");
        }

        files.Commit();
        imported.Warnings.ToList().ForEach(Terminal.Warn);
        lines.ForEach(Console.WriteLine);
    }
}
