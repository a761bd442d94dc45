using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings.Streams;
using Wearable.Steps;
using Wearable.Training;

namespace Wearable.Tests.Evaluation;

public class SeveralPodsTests
{
    private static Trial Trial => Labs.FukuchiThreePods[4];

    [Fact]
    public void TheShippedFusionIsForTheShippedPodModels()
    {
        TableFusion fusion = Assert.Single(TableReader.Read(StepFusion.Shipped).Fusions);
        Assert.Equal(Runs.Model().Tag, fusion.Sacrum.Tag);
        Assert.Equal(ModelFile.Shipped(Site.LeftShank, Gait.Run).Table.Variants[0].Tag, fusion.Leg.Tag);
    }

    [Fact]
    public void ThreePodsBeatTheSacrumAloneOnUnseenRunners()
    {
        DataSetResult alone = Unseen(Labs.Fukuchi, [Site.Sacrum]), together = Unseen(Labs.FukuchiThreePods, Labs.ThreePods);
        Assert.InRange(together.Scores.VerticalRmseBw, 0.03, Math.Min(0.096, 0.93 * alone.Scores.VerticalRmseBw));
        Assert.InRange(together.Scores.ContactTimeErrorMs, 0, 0.68 * alone.Scores.ContactTimeErrorMs);
        Assert.InRange(together.Strides.SpeedErrorMps, 0, 0.103);

        static DataSetResult Unseen(List<Trial> trials, Site[] sites) =>
            new Evaluator(trials, sites).CrossValidate(Scenario.Others, new TrainingOptions("linear"), _ => { }).DataSets[0];
    }

    [Fact]
    public void ALegsModelThatWasTrainedOnTheSetIsCautionedBesideTheShippedSacrum()
    {
        Trial own = Trial with { Entry = Trial.Entry with { DataSet = "own" } };
        ModelFile shank = Trainer.Train([.. own.BySensor().Skip(1)], new("linear"), _ => { }).File;
        Assert.True(new Evaluator([own], Labs.ThreePods).Score(shank).DataSets[0].TrainedOnThisSet);
    }

    [Fact]
    public void WhileAShankIsOutItsStepsAreTheSacrumsOwn()
    {
        Trial trial = Trial with { Others = [Without(Trial.Others[0], 10, 20), Trial.Others[1]] };
        Dictionary<double, FinishedStep> alone = Runs.Steps(Trial.Stream).ToDictionary(step => step.ContactS);
        IReadOnlyList<FinishedStep> steps = new PodPlayer(null).Test(trial).Steps;
        Assert.InRange(steps.Count, alone.Count, alone.Count + 3);
        Assert.All(steps.Where(step => step.ContactS is > 3 and < 9 or > 10.5 and < 19.5 or > 22 and < 29), step =>
        {
            bool isAlone = step is { Side: Side.Left, ContactS: > 10 and < 20 };
            Assert.Equal(
                isAlone ? [Site.Sacrum] : [Site.Sacrum, step.Side == Side.Left ? Site.LeftShank : Site.RightShank],
                step.Sensors);
            Assert.Equal(
                isAlone, alone.TryGetValue(step.ContactS, out FinishedStep own) && own.Forces().SequenceEqual(step.Forces()));
        });
    }

    [Fact]
    public void WhileTheSacrumIsOutTheShanksGoOn()
    {
        List<FinishedStep> steps = [.. new PodPlayer(null).Test(Trial with { Stream = Without(Trial.Stream, 10, 20) }).Steps
            .Where(step => step.ContactS is > 10.5 and < 19.5)];
        Assert.InRange(steps.Count, 22, 24);
        Assert.All(steps, step => Assert.NotEqual(Site.Sacrum, Assert.Single(step.Sensors)));
    }

    [Fact]
    public void AnErrorInALegsClockChangesNoForce()
    {
        Trial late = Trial with { Others = [.. Trial.Others.Select(leg => leg with { StartS = leg.StartS + 0.03 })] };
        Assert.Equal(Forces(Trial), Forces(late));

        static List<float> Forces(Trial trial) =>
            [.. new PodPlayer(null).Test(trial).Steps
                .Where(step => step.ContactS is > 3 and < 29).SelectMany(step => step.Forces())];
    }

    [Fact]
    public void APersonalSacrumModelIsNotOverruledByTheShippedFusion()
    {
        Trial sacrum = Trial with { Others = [] };
        var options = new TrainingOptions(OnlyFor: [sacrum]) { General = ModelFile.Shipped };
        ModelFile personal = Trainer.Train([sacrum], options, _ => { }).File;
        Assert.All(new PodPlayer(personal).Test(Trial).Steps, step => Assert.Null(step.FusedWith));
    }

    private static ImuStream Without(ImuStream stream, double fromS, double toS) =>
        stream with { Lost = [.. stream.Lost.Select((_, frame) => stream.TimeS(frame) >= fromS && stream.TimeS(frame) < toS)] };
}
