using Wearable.Core.Signals;
using Wearable.DataSets;

namespace Wearable.Tests.Core.Refitting;

/// <summary>The public recordings of shanks and feet that have a gyroscope, worn and derived, in the body's own axes.</summary>
internal static class LegRecordings
{
    private static readonly string[] OfBoth =
        ["fukuchi-run-virtual", "mixed-run-virtual", "mixed-walk-virtual", "tripod-walk-imu-force", "tan-walk-imu-force"];

    private static readonly string[] OfFeet = ["voisard-walk-back-foot", "gaitmap-walk-foot"];

    private static readonly Lazy<List<Trial>> ShankTrials = new(() => Load(Site.LeftShank, OfBoth));
    private static readonly Lazy<List<Trial>> FootTrials = new(() => Load(Site.LeftFoot, [.. OfBoth, .. OfFeet]));

    public static List<Trial> Shanks => ShankTrials.Value;

    public static List<Trial> Feet => FootTrials.Value;

    /// <summary>The mean over data sets of each one's median, so that a large set counts no more than a small one.</summary>
    public static double Typical(IEnumerable<(Trial Trial, double Value)> values) => values
        .Where(each => double.IsFinite(each.Value))
        .GroupBy(each => each.Trial.Entry.DataSet, each => each.Value)
        .Average(set => set.Order().ElementAt(set.Count() / 2));

    private static List<Trial> Load(Site site, string[] sets) => new TrialLoader(site, _ => { })
        .Load(Array.ConvertAll(sets, Repository.SharedDataSet))
        .FindAll(trial => trial.Stream.Channels == Channels.All);
}
