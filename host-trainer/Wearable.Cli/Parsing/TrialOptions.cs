using System.CommandLine;
using Wearable.Cli.Printing;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Cli.Parsing;

/// <summary>The arguments that say which trials a command works on.</summary>
internal sealed class TrialOptions
{
    private readonly Option<Site[]> _sites = Parameters.Sites();
    private readonly Option<Gait?> _gait = Parameters.Word<Gait>("--gait", "Use only trials of this gait");
    private readonly Option<Channels?> _channels = Parameters.ChannelList();
    private readonly Option<double?> _slope = Parameters.Number("--slope", "degrees", "Use only trials at this slope", -90, 90);

    public Argument<string[]> DataSets { get; } = Parameters.DataSets();

    public Option[] Options => [_sites, _gait, _channels, _slope];

    public Site[] Sites(ParseResult parsed) => [.. parsed.GetRequiredValue(_sites).Order()];

    /// <summary>The data sets' own files, which no output may replace.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => parsed.GetRequiredValue(DataSets).SelectMany(TrialList.Files);

    /// <param name="forPods">Pods on the two legs each stand alone and share one model, so each leg is then a trial.</param>
    public List<Trial> Load(ParseResult parsed, bool forPods, string? subject = null, bool readsLabels = true)
    {
        Site[] sites = Sites(parsed);

        // A desktop model too takes its steps from a pod's detector.
        PodSites.Require(forPods || !PodSites.IsOne(sites[0]) ? sites : []);
        bool standAlone = forPods && Parameters.RequireMergeable(sites)[0] != Site.Sacrum;
        var loader = new TrialLoader(sites[0], Terminal.Warn, subject, parsed.GetValue(_slope))
        {
            Others = standAlone ? [] : sites[1..],
            ReadsLabels = readsLabels,
        };
        return Narrow(parsed, Load(parsed, loader, sites, trial => forPods || trial.Stream.Site == sites[0]));
    }

    /// <summary>Leaves each sensor only the channels that were asked for.</summary>
    public List<Trial> Narrow(ParseResult parsed, List<Trial> trials)
    {
        Channels allowed = parsed.GetValue(_channels) ?? Channels.All;
        return trials.ConvertAll(trial => trial.With(stream => stream with { Channels = stream.Channels & allowed }));
    }

    /// <summary>For a pod's model that another labels: the named sensors and that one's, with every channel.</summary>
    public List<Trial> LoadUnmeasured(ParseResult parsed, Site[] teacher, string? subject)
    {
        PodSites.Require(Sites(parsed));
        Site[] sites = [.. Sites(parsed).Union(teacher).Order()];
        var loader = new TrialLoader(sites[0], Terminal.Warn, subject, parsed.GetValue(_slope))
        {
            Others = sites[1..],
            ReadsLabels = false,
            SitesAdvice = $"The teacher reads the {Names.List(teacher)}. Check --teacher and --site",
        };
        return Load(parsed, loader, sites, trial => trial.Stream.Site == sites[0]);
    }

    private List<Trial> Load(ParseResult parsed, TrialLoader loader, Site[] sites, Func<Trial, bool> isWanted)
    {
        Gait? gait = parsed.GetValue(_gait);
        List<Trial> trials = loader.Load(parsed.GetRequiredValue(DataSets))
            .FindAll(trial => isWanted(trial) && (gait is null || trial.Gait == gait));
        return trials.Count > 0
            ? trials
            : throw new InputException(
                $"{string.Join(", ", parsed.GetRequiredValue(DataSets))}: no trial has the {Names.List(sites)}"
                + (gait is null ? ". Check --site." : $" and the gait {Names.Of(gait)}. Check --site and --gait."));
    }
}
