using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Recordings;

public class ImpactDetectorTests
{
    [Theory]
    [InlineData((int)Gait.Run, 98.5, 7, 0.241)]
    [InlineData((int)Gait.Walk, 96, 13, 0.205)]
    public void AWornShankWithoutAGyroscopeGivesItsContactsAndForce(
        int gait, double leastFoundPercent, double mostContactMs, double mostErrorBw)
    {
        Scores scores = Scores.OfSteps(
            [.. Bach().Where(trial => trial.Gait == (Gait)gait)
                .SelectMany(trial => new StepScorer(Runs.Replay(trial.Stream), trial.Reference, trial.Gait).Score())],
            (Gait)gait);
        Assert.InRange(scores.ContactsFoundPercent, leastFoundPercent, 100);
        Assert.InRange(scores.GaitRightPercent, 99, 100);
        Assert.InRange(scores.ContactErrorMs, 0, mostContactMs);
        Assert.InRange(scores.VerticalRmseBw, 0, mostErrorBw);
    }

    [Theory]
    [InlineData((int)WearFault.AnyMounting)]
    [InlineData((int)WearFault.WrongLeg)]
    public void NeitherTheMountingNorTheLegChangesTheForce(int fault)
    {
        ImuStream stream = Bach()[0].Stream;
        var (clean, worn) = (Runs.Steps(stream), Runs.Steps(WearFaults.Apply((WearFault)fault, stream, 3)));
        Assert.InRange(clean.Count, 19, 21);
        Assert.Equal(clean.Count, worn.Count);
        Assert.All(
            clean.Zip(worn),
            pair => Assert.Equal(pair.First[StepMetric.ActivePeak], pair.Second[StepMetric.ActivePeak], 0.002));
    }

    [Fact]
    public void ImpactsThatReachEightGAreFlagged()
    {
        List<Trial> trials = Bach();
        Assert.Contains(Runs.Steps(trials[0].Stream), step => step.Flags.HasFlag(StepFlags.Clipped));
        Assert.DoesNotContain(
            trials.Where(trial => trial.Gait == Gait.Walk).SelectMany(trial => Runs.Steps(trial.Stream)),
            step => step.Flags.HasFlag(StepFlags.Clipped));
    }

    [Fact]
    public void NoStepSpansALongGap()
    {
        ImuStream stream = Bach()[0].Stream;
        Array.Fill(stream.Lost, true, 500, 100);
        var steps = Runs.Steps(stream);
        Assert.DoesNotContain(steps, step => step.ToeOffS > 5 && step.ContactS < 6.4);
        Assert.Contains(steps, step => step.ContactS is > 6.4 and < 8.5);
    }

    private static List<Trial> Bach() =>
        new TrialLoader(Site.RightShank, _ => { }).Load([Repository.SharedDataSet("bach-shank")]);
}
