using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Evaluation;

/// <summary>The accuracy targets of walking, on public recordings.</summary>
public class RealWalkerTests
{
    [Fact]
    public void AFootsStridesAreBetterThanGaitmapsOwn()
    {
        (StrideScores ours, StrideScores peer) =
            new Evaluator(Load("gaitmap-walk-foot", Site.LeftFoot), [Site.LeftFoot, Site.RightFoot])
                .Score(null).DataSets[0].AgainstPeer;
        Assert.InRange(ours.Matched, peer.Matched, ours.Listed);
        Assert.InRange(ours.LengthErrorCm, 0.1, 1.9);
        Assert.InRange(peer.LengthErrorCm, 3.7, 3.9);
        Assert.InRange(ours.SpeedErrorMps, 0, 0.018);
    }

    [Fact]
    public void LimsNetworkMeetsItsTargetOnUnseenWalkers()
    {
        Scores scores = new Evaluator(Load("schreiber-walk-virtual", Site.Sacrum), [Site.Sacrum])
            .CrossValidate(Scenario.Others, new TrainingOptions("lim"), _ => { }).DataSets[0].Scores;
        Assert.InRange(scores.Of(Quantity.ForceZ).NrmsePercent, 1, 7.8);
        Assert.InRange(scores.Of(Quantity.ForceX).NrmsePercent, 1, 7.8);
    }

    [Theory]
    [InlineData("tripod-walk-imu-force")]
    [InlineData("mobgap-walk-back")]
    public void WalkingIsFoundAndNeverTakenForRunning(string dataSet)
    {
        List<FinishedStep> steps = [.. TrialList.Read(Repository.SharedDataSet(dataSet)).SelectMany(entry =>
            Runs.Steps(ImuStream.From(RecordingFile.Read(entry.Path, column => column.Contains("sacrum")), Site.Sacrum)))];
        Assert.True(steps.Count > 100, $"{steps.Count} steps");
        Assert.All(steps, step => Assert.Equal(Gait.Walk, step.Gait));
    }

    private static List<Trial> Load(string dataSet, Site site) =>
        new TrialLoader(site, _ => { }).Load([Repository.SharedDataSet(dataSet)]);
}
