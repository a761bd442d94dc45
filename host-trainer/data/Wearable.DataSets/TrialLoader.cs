using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.DataSets;

/// <summary>
/// Loads the running and walking trials of data sets. For a leg's site it loads both legs, where a trial has them.
/// </summary>
/// <param name="Subject">Only this person's trials, if given.</param>
/// <param name="SlopeDeg">Only trials at this slope, if given.</param>
internal sealed record TrialLoader(Site Site, Action<string> Warn, string? Subject = null, double? SlopeDeg = null)
{
    /// <summary>Further sites that every trial must have. With any, a recording gives one trial that holds them all.</summary>
    public IReadOnlyList<Site> Others { get; init; } = [];

    /// <summary>If not, only the sensors are read, and each trial has <see cref="Reference.Nothing"/>.</summary>
    public bool ReadsLabels { get; init; } = true;

    /// <summary>What to do about a recording that lacks one of those sites.</summary>
    public string SitesAdvice { get; init; } = "Check --site";

    /// <summary>Whether a trial holds whichever of the sites its recording has, in place of needing them all.</summary>
    private bool TakesAnySites { get; init; }

    /// <summary>For recordings to pre-train on.</summary>
    public static TrialLoader OfAnySensors(Action<string> warn) =>
        new(Site.Sacrum, warn) { Others = Enum.GetValues<Site>()[1..], ReadsLabels = false, TakesAnySites = true };

    public List<Trial> Load(IReadOnlyList<string> folders)
    {
        if (folders.GroupBy(TrialList.NameOf).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw new InputException($"Two data sets are called {twins.Key}. Give each once, and each folder a name of its own.");
        }

        List<TrialEntry> listed = [.. folders.SelectMany(TrialList.Read)];
        string sets = string.Join(", ", folders), subjects = string.Join(", ", listed.Select(entry => entry.Subject).Distinct());
        if (Subject is not null && !listed.Exists(entry => entry.IsOf(Subject)))
        {
            throw new InputException($"{sets}: there is no subject {Subject}. Choose from {subjects}.");
        }

        listed.RemoveAll(entry =>
            (Subject is not null && !entry.IsOf(Subject)) || (SlopeDeg is not null && entry.SlopeDeg != SlopeDeg));
        List<TrialEntry> known = listed.FindAll(entry => entry.Gait is not null);
        if (known.Count == 0)
        {
            string slope = SlopeDeg is null ? "" : $" and the slope {SlopeDeg}";
            string gaits = string.Join(" or ", GaitProfile.All.Select(gait => gait.Name));
            throw new InputException($"{sets}: no trial has the activity {gaits}{slope}. Check {TrialList.FileName}.");
        }

        (Trial[] Trials, string? Problem)[] loaded = Parallelism.Map(known, Load);
        List<Trial> trials = [.. loaded.SelectMany(result => result.Trials)];
        if (trials.Count == 0)
        {
            throw new InputException($"No trial can be used. {loaded[0].Problem}.");
        }

        if (known.Count < listed.Count)
        {
            string gaits = string.Join(" nor ", GaitProfile.All.Select(gait => gait.Participle));
            Warn($"Left out {listed.Count - known.Count} trials that are neither {gaits}.");
        }

        loaded.Where(result => result.Problem is not null).Select(result => $"Left out {result.Problem}.")
            .Concat(trials.SelectMany(trial => trial.Streams).SelectMany(stream => stream.Warnings)).ToList().ForEach(Warn);
        return trials;
    }

    private static bool HoldsBothFeet(List<Contact> contacts, Gait gait) =>
        contacts.Count > 0
        && 2 * contacts.Zip(contacts.Skip(1))
            .Count(pair => pair.Second.ContactS - pair.First.ToeOffS < GaitProfile.Of(gait).ShortestSwingS)
            >= contacts.Count;

    private (Trial[], string?) Load(TrialEntry entry)
    {
        Site[] sites = Site == Site.Sacrum || Others.Count > 0
            ? [Site, .. Others]
            : [Sites.Unsided(Site), Sites.Unsided(Site) + 1];
        Recording recording = RecordingFile.Read(
            entry.Path,
            column => sites.Any(site => Names.IsImuColumn(column, site)) || (ReadsLabels && Names.IsCurveColumn(column)));
        List<Contact>? contacts = ReadsLabels ? StridesFile.ReadFor(entry.Path) : null;
        bool isLooped = false;
        if (recording.EndS - recording.StartS < StrideLoop.ShortestCausalS
            && StrideLoop.Repeat(recording, contacts ?? []) is { } loop)
        {
            (recording, contacts, isLooped) = (loop.Recording, loop.Contacts, true);
        }

        Gait gait = entry.Gait!.Value;
        Reference? reference = ReadsLabels ? Reference.From(recording, contacts) : Reference.Nothing;
        string? problem = reference is null
            ? "it has neither a vertical force nor a strides file. Add one"
            : ReadsLabels ? reference.Problem(gait) : null;
        if (problem is not null)
        {
            return ([], $"{entry.Path}: {problem}");
        }

        Site[] present = Array.FindAll(sites, site => recording.Find(Names.Column(site, 2)) is not null);
        if (Others.Count > 0)
        {
            return present.Length < (TakesAnySites ? 1 : sites.Length)
                ? ([], $"{entry.Path}: it has no sensor at the {Names.List(sites.Except(present))}. {SitesAdvice}")
                : ([
                    new Trial(entry, ImuStream.From(recording, present[0]), reference!, isLooped)
                    {
                        Others = [.. present[1..].Select(site => ImuStream.From(recording, site))],
                    },
                ], null);
        }

        if (Site != Site.Sacrum && HoldsBothFeet([.. reference!.Contacts.Where(contact => contact.Side == Side.Unknown)], gait))
        {
            return (
                [],
                $"{entry.Path}: its contacts are of both feet and have no side. Give left_grf_z and right_grf_z, or a strides "
                    + "file with sides");
        }

        // With neither leg in the file, the one that was asked for gives the message.
        return (
            [
                .. present
                    .DefaultIfEmpty(Site)
                    .Select(site => new Trial(entry, ImuStream.From(recording, site), reference!, isLooped)),
            ],
            null);
    }
}
