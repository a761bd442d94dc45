using System.CommandLine;
using System.CommandLine.Parsing;
using Wearable.Core.Signals;
using Wearable.Import;
using Wearable.Import.Tables;
using Wearable.IO;

namespace Wearable.Cli.Parsing;

/// <summary>The options that say what a lab's files leave unsaid. Each command takes the groups that it needs.</summary>
internal sealed class LabOptions
{
    private readonly Option<(string, string)[]> _map = new("--map")
    {
        Description = "Read a column, given by name or number, as another, such as \"3=acc_x (g)\"",
        HelpName = "column=name",
        CustomParser = result => [.. result.Tokens.Select(token => Mapping(result, token.Value))],
    };

    private readonly Option<string> _accelerationUnit =
        Parameters.Choice("--acc-unit", "Overrides the files' unit", ["g", "mg", "m/s2", "cm/s2", "mm/s2", "ft/s2"]);

    private readonly Option<string> _rotationUnit = Parameters.Choice(
        "--gyr-unit", "Overrides the files' unit", ["deg/s", "rad/s"]);
    private readonly Option<string> _forceUnit = Parameters.Choice(
        "--force-unit", "Overrides the files' unit", ["N", "kN", "lbf", "BW"]);
    private readonly Option<Axis[]> _forward = Parameters.Words<Axis>(
        "--forward", "The sensor's axis that points forward; once, or for each site", keepsRepeats: true);
    private readonly Option<Axis[]> _up = Parameters.Words<Axis>(
        "--up", "The sensor's axis that points up; once, or for each site", keepsRepeats: true);
    private readonly Option<string[]> _left = new("--left") { Description = "A plate under the left foot", HelpName = "plate" };
    private readonly Option<string[]> _right = new("--right")
    {
        Description = "A plate under the right foot",
        HelpName = "plate",
    };

    public Option[] OfColumns => [_map, _accelerationUnit, _rotationUnit];

    public Option[] OfMounting => [_forward, _up];

    public Option[] OfPlates => [_forceUnit, _left, _right];

    public static Argument<string[]> Files(string description) =>
        Parameters.Paths("file", description, "Each file must be the name of a file.");

    public static Option<double?> Rate(string name, string description) => Parameters.Number(name, "hz", description, 1, 100_000);

    public static Option<double?> SourceRate() =>
        Rate("--source-rate", "The rate of a file which gives none, if it is not --rate");

    /// <summary>Each a site, perhaps followed by = and what to make it from.</summary>
    public static Option<(string, string?)[]> Sites(string description, string helpName) => new("--site")
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            (string Site, string? From)[] sites =
            [
                .. result.Tokens.Select(token => token.Value.Split('=', 2))
                    .Select(parts => (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1))),
            ];
            if (sites.Select(given => given.Site).FirstOrDefault(site => !BodySites.All.Contains(site)) is { } unknown)
            {
                result.AddError($"--site is '{unknown}', but must be one of {string.Join(", ", BodySites.All)}.");
            }
            else if (sites.DistinctBy(given => given.Site).Count() < sites.Length)
            {
                result.AddError("--site names one site twice.");
            }

            return sites;
        },
    };

    public ImportOptions Read(ParseResult parsed)
    {
        Axis[] forward = parsed.GetValue(_forward) ?? [], up = parsed.GetValue(_up) ?? [];
        return forward.Length != up.Length || forward.Zip(up).Any(pair => !Orientation.IsValid((int)pair.First, (int)pair.Second))
            ? throw new InputException("Give --forward and --up together, and on different axes.")
            : new ImportOptions
            {
                Mapping = parsed.GetValue(_map) ?? [],
                AccelerationUnit = parsed.GetValue(_accelerationUnit),
                AngularRateUnit = parsed.GetValue(_rotationUnit),
                ForceUnit = parsed.GetValue(_forceUnit),
                Mountings = [.. forward.Zip(up)],
                LeftPlates = parsed.GetValue(_left) ?? [],
                RightPlates = parsed.GetValue(_right) ?? [],
            };
    }

    private static (string, string) Mapping(ArgumentResult result, string given)
    {
        int at = given.LastIndexOf('=');
        string name = given[(at + 1)..].Trim();
        if (at <= 0 || (name != "ignore" && ColumnNames.Read(name).Measure is Measure.Other or Measure.Unnamed))
        {
            result.AddError(
                $"--map is '{given}', but must be a column, =, and a name such as \"time (ms)\", acc_x, gyr_y, force_z or ignore."
            );
        }

        return (given[..Math.Max(at, 0)].Trim(), name);
    }
}
