using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;

namespace Wearable.Tests.Support;

/// <summary>The public running sets, loaded once, and the mistakes that a lab can make in a trial.</summary>
internal static class Labs
{
    public static readonly Site[] ThreePods = [Site.Sacrum, Site.LeftShank, Site.RightShank];

    private static readonly Lazy<List<Trial>> FukuchiTrials = new(() =>
        new TrialLoader(Site.Sacrum, Assert.Fail) { Others = ThreePods[1..] }
            .Load([Repository.SharedDataSet("fukuchi-run-virtual")]));

    private static readonly Lazy<List<Trial>> AlcantaraTrials = new(() =>
        new TrialLoader(Site.Sacrum, Assert.Fail).Load([Repository.SharedDataSet("alcantara-run-sacrum")]));

    public static List<Trial> FukuchiThreePods => FukuchiTrials.Value;

    public static List<Trial> Fukuchi => FukuchiThreePods.ConvertAll(trial => trial with { Others = [] });

    public static List<Trial> Alcantara => AlcantaraTrials.Value;

    public static Trial Late(this Trial trial, double lateS) => trial with { Reference = trial.Reference.Shift(lateS) };

    public static Trial WithForceTimes(this Trial trial, float gain) => trial with
    {
        Reference = trial.Reference with
        {
            Signals = trial.Reference.Signals.ToDictionary(
                signal => signal.Key,
                signal => signal.Key.Item2 > Quantity.ForceZ
                    ? signal.Value
                    : signal.Value with { Values = [.. signal.Value.Values.Select(value => value * gain)] }),
        },
    };

    public static Trial WithSidesSwapped(this Trial trial) => trial with
    {
        Reference = trial.Reference with
        {
            Contacts = [.. trial.Reference.Contacts.Select(contact =>
                contact with { Side = (Wearable.Core.Side)(3 - (int)contact.Side) })],
        },
    };
}
