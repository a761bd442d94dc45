using Wearable.DataSets;
using Wearable.Training.Provenance;

namespace Wearable.Tests.Training;

public class ExplainerTests
{
    [Fact]
    public void NoSoundTrialOfARealLabIsSuspect() =>
        Assert.All(Explain(Labs.Fukuchi).Trials, trial => Assert.Null(trial.Suspicion));

    [Fact]
    public void EachSpoiltTrialOfARealLabIsNamedWithItsCause()
    {
        List<Trial> trials = Labs.Fukuchi;
        trials[4] = trials[4].Late(0.03);
        trials[20] = trials[20].WithForceTimes(1.3f);
        trials[33] = trials[33].WithSidesSwapped();
        trials[40] = trials[40] with { Reference = trials[57].Reference };
        trials[50] = trials[50].Late(-0.05);
        Dictionary<string, TrialEffect> suspect = Explain(trials).Trials
            .TakeWhile(trial => trial.Suspicion is not null).ToDictionary(trial => trial.Trial);
        Assert.Equal(5, suspect.Count);
        Assert.Matches(@"about (2[4-9]|3[0-6]) ms late", suspect[trials[4].Entry.Path].Suspicion);
        Assert.Matches(@"1\.(2[2-9]|3[0-8]) times", suspect[trials[20].Entry.Path].Suspicion);
        Assert.Contains("swapped", suspect[trials[33].Entry.Path].Suspicion);
        Assert.Contains(trials[40].Entry.Path, suspect.Keys);
        Assert.Matches(@"about (4[4-9]|5[0-6]) ms early", suspect[trials[50].Entry.Path].Suspicion);
    }

    [Fact]
    public void AShiftedTrialIsTheOneThatHarmsTheOthersMost()
    {
        List<Trial> trials = Runs.Squad(6, 2.8, 3.6);
        trials[7] = trials[7].Late(0.04);
        TrialEffect worst = Explain(trials).Trials.MaxBy(trial => trial.HarmBw);
        Assert.Equal(trials[7].Entry.Path, worst.Trial);
        Assert.InRange(worst.HarmBw, 0.08, 0.11);
        Assert.Contains("late", worst.Suspicion);
    }

    [Fact]
    public void AnEstimateIsTracedToTheTrialsMostLikeIt()
    {
        List<Trial> trials = Labs.Fukuchi;
        Explainer explainer = new(trials, Runs.Shipped, 1);
        EstimateSources all = explainer.Explain(("run", trials[31].Stream, null)).Estimate;
        Assert.Equal(trials[31].Entry.Path, all.Sources[0].Trial);
        Assert.Equal(100, all.Sources.Sum(source => source.WeightPercent), 3);
        Assert.InRange(all.StandInDifferenceBw, 0, 0.02);

        EstimateSources one = explainer.Explain(("run", trials[31].Stream, 12.5)).Estimate;
        Assert.Equal(1, one.Steps);
        Assert.Equal(12.5, one.FromS, 0.2);
    }

    private static Explanation Explain(List<Trial> trials) => new Explainer(trials, Runs.Shipped, 1).Explain(null);
}
