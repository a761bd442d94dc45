using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Training;

namespace Wearable.Evaluation.Validation;

/// <summary>A general and a personal model, side by side on some of a person's data that the personal one did not fit.</summary>
/// <param name="HeldBack">That data, in words.</param>
internal sealed record PersonalGain(string HeldBack, IReadOnlyList<(DataSetResult General, DataSetResult Personal)> Sets)
{
    // Enough to fit on two thirds, and to have steps left in the last after the scorer's margins.
    private const double ShortestS = 15, FittedShare = 2.0 / 3;

    // Of a recording that runs on beyond its measured contacts, only this much counts.
    private const double MarginS = 2;

    /// <summary>Null if there is too little to hold any back.</summary>
    /// <param name="general">Null for the shipped models.</param>
    public static PersonalGain? Measure(
        IReadOnlyList<Trial> trials, IReadOnlyList<Site> sites, ModelFile? general, TrainingOptions options,
        Action<double> advance)
    {
        // Each gait is held back by itself, or one might have nothing left to fit.
        List<Part> parts = [.. trials.Where(trial => trial.Has(Quantity.ForceZ))
            .GroupBy(trial => trial.Gait).Select(gait => HoldBack([.. gait])).OfType<Part>()];
        List<Trial> test = [.. parts.SelectMany(part => part.Split.Test)];
        if (test.Count == 0)
        {
            return null;
        }

        List<Trial> training = [.. parts.SelectMany(part => part.Split.Training)];
        TrainedModel personal = Trainer.Train(training, options with { OnlyFor = test }, advance);

        // A leg's model serves both legs, so the other one will do where the one that was named has no sensor.
        bool hasSite = test.Exists(trial => sites.Contains(trial.Stream.Site));
        var evaluator = new Evaluator(test, hasSite ? sites : [test[0].Stream.Site]);
        return new PersonalGain(
            string.Join("; ", parts.Select(part => part.Words)),
            [.. evaluator.Score(general).DataSets.Zip(evaluator.Score(personal.File).DataSets)]);
    }

    private static Part? HoldBack(List<Trial> trials)
    {
        if (trials.DistinctBy(trial => trial.Entry.Path).Count() > 1)
        {
            Split split = Split.Holding(trials, Split.HeldBack(trials));
            List<string> names = [.. split.Test.Select(trial => Path.GetFileName(trial.Entry.Path)).Distinct()];
            return names.Count > 3
                ? new Part(split, $"{string.Join(", ", names[..2])} and {names.Count - 2} more trials")
                : new Part(split, string.Join(", ", names));
        }

        Trial only = trials[0];
        double fromS = Math.Max(only.Stream.StartS, only.Contacts.Min(contact => contact.ContactS) - MarginS);
        double toS = Math.Min(only.Stream.TimeS(only.Stream.Count), only.Contacts.Max(contact => contact.ContactS) + MarginS);
        double cutS = double.Lerp(fromS, toS, FittedShare);
        return toS - fromS < ShortestS ? null : new Part(
            new Split(
                trials.ConvertAll(trial => trial.Between(double.MinValue, cutS)),
                trials.ConvertAll(trial => trial.Between(cutS, double.MaxValue))),
            $"the last third of the only {Names.Of(only.Gait)}, which is much like the rest, so other days and speeds will "
            + "gain less");
    }

    /// <param name="Words">What the split holds back.</param>
    private sealed record Part(Split Split, string Words);
}
