namespace Wearable.Training.Examples;

/// <summary>Splits examples for a search, keeping together what is too alike to test on.</summary>
/// <param name="Kind">What the folds are made of, in words.</param>
/// <param name="OfExample">Each example's fold.</param>
internal sealed record Folds(string Kind, int Count, int[] OfExample)
{
    private const int MostFolds = 4;

    /// <summary>By person; for one person, by trial; with under three trials, by quarter of each one's length.</summary>
    public static Folds Split(IReadOnlyList<Example> examples)
    {
        var spans = examples.GroupBy(example => example.Trial.Entry.Path, example => example.ContactS)
            .ToDictionary(trial => trial.Key, trial => (FirstS: trial.Min(), LengthS: trial.Max() - trial.Min() + 1e-6));

        // One of two trials says little about the other, and the search would then shrink every weight.
        return By("people", 2, example => example.Trial.Entry.Person)
            ?? By("trials", 3, example => example.Trial.Entry.Path)
            ?? By("parts of the trials", 1, example =>
                (int)(MostFolds * (example.ContactS - spans[example.Trial.Entry.Path].FirstS)
                    / spans[example.Trial.Entry.Path].LengthS))!;

        Folds? By<TKey>(string kind, int least, Func<Example, TKey> key)
            where TKey : notnull
        {
            var places = examples.Select(key).Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
            return places.Count < least
                ? null
                : new Folds(
                    kind,
                    Math.Min(places.Count, MostFolds),
                    [.. examples.Select(example => places[key(example)] % MostFolds)]);
        }
    }
}
