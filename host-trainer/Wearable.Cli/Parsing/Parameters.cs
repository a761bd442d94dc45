using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Cli.Parsing;

/// <summary>Arguments and options that several commands share, and the kinds of value that they take.</summary>
internal static class Parameters
{
    public const string SignalsHelp = "The inputs of a desktop model: every axis, or one of Song et al.'s sets [default: axes]";
    public static Argument<string[]> DataSets() =>
        Paths("dataset", "Folders with trials.csv and recordings", "A data set must be the name of a folder.");

    public static Argument<string[]> Paths(string name, string description, string refusal)
    {
        var argument = new Argument<string[]>(name)
        {
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };
        argument.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value == "" || token.Value.StartsWith("--", StringComparison.Ordinal)))
            {
                result.AddError(refusal);
            }
        });
        return argument;
    }

    /// <summary>In the order typed, which is that of an export's sensors and of their mountings.</summary>
    public static Option<Site[]> Sites() => new("--site")
    {
        Description = "Where the sensor was worn",
        HelpName = "site",
        Required = true,
        CustomParser = result => [.. result.Tokens.Select(token => Word<Site>(result, token.Value)).Distinct()],
    };

    public static Site OneSite(this ParseResult parsed, Option<Site[]> option)
    {
        Site[] sites = parsed.GetRequiredValue(option);
        PodSites.Require(sites);
        return sites is [Site site] ? site : throw new InputException("A pod is worn at one site. Give --site once.");
    }

    /// <summary>Pods that a phone can make footfalls of: any with a sacrum, or else the same site on both legs.</summary>
    public static Site[] RequireMergeable(Site[] sites) =>
        sites[0] == Site.Sacrum || sites.DistinctBy(Core.Signals.Sites.Unsided).Count() == 1
            ? sites
            : throw new InputException(
                "Pods on a shank and a foot are fused only through a sacrum's. Add --site sacrum, or give one of them.");

    public static Option<string> Path(string name, string valueName, string description, bool required = false) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Required = required,
        CustomParser = result =>
            result.Tokens[0].Value is { Length: > 0 } path
                ? path
                : Refuse<string>(result, "", "the name of a " + valueName),
    };

    public static Option<string> Choice(string name, string description, string[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        CustomParser = result => Choice(result, result.Tokens[0].Value, choices),
    };

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> Choices(string name, string description, string[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        CustomParser = result =>
            [.. result.Tokens.Select(token => Choice(result, token.Value, choices)).OfType<string>().Distinct()],
    };

    public static Option<int?> Count(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "n",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int count) && count >= least && count <= most
            ? count
            : Refuse<int?>(result, result.Tokens[0].Value, $"a whole number from {least} to {most}"),
    };

    public static Option<int> Seed() => new("--seed")
    {
        Description = "The same seed and data give the same table",
        HelpName = "n",
        DefaultValueFactory = _ => 1,
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int seed) && seed >= 0
            ? seed
            : Refuse<int>(result, result.Tokens[0].Value, $"a whole number from 0 to {int.MaxValue}"),
    };

    public static Option<string> Bits() => Choice("--bits", "Size of a stored weight [default: 8]", ["8", "16"]);

    public static int WeightBits(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) == "16" ? 16 : 8;

    public static Option<double?> Number(string name, string unit, string description, double low, double high) => new(name)
    {
        Description = description,
        HelpName = unit,
        CustomParser = result =>
            double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= low
            && value <= high
                ? value
                : Refuse<double?>(result, result.Tokens[0].Value, $"a number from {low} to {high}, in {unit}"),
    };

    public static Option<double?> Mass(string description) =>
        Number("--mass", "kg", description, BodyLimits.LeastMassKg, BodyLimits.MostMassKg);

    public static Option<double?> Height(string description) =>
        Number("--height", "m", description, BodyLimits.LeastHeightM, BodyLimits.MostHeightM);

    public static Option<T?> Word<T>(string name, string description)
        where T : struct, Enum => new(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetValues<T>().Select(value => Names.Of(value))),
            CustomParser = result => Word<T>(result, result.Tokens[0].Value),
        };

    /// <summary>An option that may be given several times.</summary>
    public static Option<T[]> Words<T>(string name, string description, bool keepsRepeats = false)
        where T : struct, Enum => new(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetValues<T>().Select(value => Names.Of(value))),
            CustomParser = result => result.Tokens.Select(token => Word<T>(result, token.Value)) is var words && keepsRepeats
                ? [.. words]
                : [.. words.Distinct()],
        };

    public static Option<Channels?> ChannelList() => new("--channels")
    {
        Description = "Use only these channels, such as acc_x,acc_z",
        HelpName = "list",
        CustomParser = result =>
        {
            int[] positions = Array.ConvertAll(
                result.Tokens[0].Value.Split(','), name => Array.IndexOf(Names.ChannelSuffixes, name.Trim()));
            return positions.Contains(2) && !positions.Contains(-1)
                ? (Channels)positions.Distinct().Sum(position => 1 << position)
                : Refuse<Channels?>(result, result.Tokens[0].Value, $"some of {Names.List(Channels.All)}, with acc_z among them");
        },
    };

    private static string? Choice(ArgumentResult result, string word, string[] choices) =>
        Array.Find(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? Refuse<string>(result, word, "one of " + string.Join(", ", choices));

    private static T Word<T>(ArgumentResult result, string word)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Names.Of(value).Equals(word, StringComparison.OrdinalIgnoreCase))
            .Cast<T?>()
            .FirstOrDefault()
        ?? Refuse<T>(result, word, "one of " + string.Join(", ", Enum.GetValues<T>().Select(value => Names.Of(value))));

    public static T? Refuse<T>(ArgumentResult result, string given, string wanted)
    {
        result.AddError($"{((OptionResult)result.Parent!).Option.Name} is '{given}', but must be {wanted}.");
        return default;
    }
}
