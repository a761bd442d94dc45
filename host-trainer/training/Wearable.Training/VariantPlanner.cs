using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Training.Examples;
using Wearable.Training.Forms;

namespace Wearable.Training;

/// <summary>Decides which variants some trials can teach. A missing channel or curve is never made up.</summary>
internal static class VariantPlanner
{
    public const int LeastSteps = 10;

    public static List<ModelLayout> Plan(IReadOnlyList<Trial> trials, IFormTrainer form, List<string> warnings)
    {
        Site site = Sites.Unsided(trials[0].Stream.Site);
        return [.. from gait in trials.GroupBy(trial => trial.Gait).OrderBy(gait => gait.Key)
                   from channels in Layouts.Variants(site)
                   where channels.HasFlag(form.NeededChannels)
                   let layout = Plan(site, gait.Key, channels, [.. gait], form, warnings)
                   where layout is not null
                   select layout];
    }

    public static bool Teaches(Trial trial, ModelLayout layout) =>
        trial.Gait == layout.Gait
        && Sites.Unsided(trial.Stream.Site) == Sites.Unsided(layout.Site)
        && Feeds(trial.Stream, layout.Channels);

    /// <summary>A leg's error comes from where its sensor sits, so a correction from markers would harm a worn one.</summary>
    public static bool TeachesSpeed(Example example, ModelLayout layout) =>
        double.IsFinite(example.SpeedMps)
        && (!Recipes.Of(layout).Speed.CorrectsIntegration || example.Trial.Entry.Origin == ImuOrigin.Worn);

    /// <summary>Those of the variants that some trials would use; all of them for no trials.</summary>
    public static List<T> Wanted<T>(List<T> variants, Func<T, ModelLayout> layoutOf, IReadOnlyList<Trial>? trials) =>
        trials is null ? variants : [.. variants.Intersect(trials.SelectMany(trial => trial.BySensor())
            .Select(trial => variants.Find(variant => Teaches(trial, layoutOf(variant)))!))];

    /// <summary>The number of recorded steps, which must be enough to learn from.</summary>
    public static int RequireSteps(List<Example> examples, Wearing[] wearings, Gait gait)
    {
        int steps = examples.Count(example => example.IsRecorded);
        string sets = string.Join(", ", wearings.Select(wearing => wearing.Trial.Entry.DataSet).Distinct());
        return steps >= LeastSteps
            ? steps
            : throw new InputException(
                $"{sets}: only {steps} steps of the gait {Names.Of(gait)} match a measured contact, and training needs "
                + $"{LeastSteps}. Add longer trials, and check that the force has no holes and shares the IMU's clock.");
    }

    // A sensor worn another way up rights itself only with all three accelerations.
    private static bool Feeds(ImuStream stream, Channels channels) =>
        stream.Channels.HasFlag(channels)
        && (channels.HasFlag(Channels.Accelerometer) || !stream.Channels.HasFlag(Channels.Accelerometer) || stream.HasZUp());

    private static ModelLayout? Plan(
        Site site,
        Gait gait,
        Channels channels,
        List<Trial> trials,
        IFormTrainer form,
        List<string> warnings)
    {
        List<Trial> able = trials.FindAll(trial => Feeds(trial.Stream, channels));
        if (able.Count < trials.Count && able.Sum(UsableSteps) < 2 * LeastSteps)
        {
            warnings.AddRange(able.Count == 0 ? [] : [$"Too few steps have {Names.List(channels)} to train a variant for them."]);
            return null;
        }

        bool hasSides = !Sites.SeesBothFeet(site) || (channels.HasFlag(Channels.AccelerationY)
            && able.Sum(trial => trial.Contacts.Count(contact => contact.Side != Side.Unknown)) >= 2 * LeastSteps);
        List<Quantity> curves = [.. form.Curves.Where(curve => curve switch
        {
            Quantity.ForceZ => true,
            Quantity.ForceY => hasSides && IsMeasured(curve),
            _ => channels.HasFlag(Channels.AccelerationX) && (hasSides || curve == Quantity.ForceX) && IsMeasured(curve),
        })];
        return form.Layout(site, gait, channels, curves, able);

        bool IsMeasured(Quantity curve)
        {
            int measured = able.Count(trial => trial.Has(curve));
            bool enough = form.NeedsEveryCurve ? 2 * measured > able.Count : measured > 0;
            if (measured > 0 && measured < able.Count && form.NeedsEveryCurve)
            {
                warnings.Add($"Only {measured} of {able.Count} trials have {Names.Column(Side.Unknown, curve)}, so "
                    + (enough ? "variants that give it do not learn curves from the others." : "the model does not give it."));
            }

            return enough;
        }
    }

    // About: the detector needs the first second and a half to settle.
    private static int UsableSteps(Trial trial) => trial.Contacts.Count(contact =>
        contact.ContactS > trial.Stream.StartS + 1.5 && contact.ToeOffS < trial.Stream.TimeS(trial.Stream.Count));
}
