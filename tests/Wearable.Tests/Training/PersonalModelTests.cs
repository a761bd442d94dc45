using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Training;

namespace Wearable.Tests.Training;

public class PersonalModelTests
{
    private static readonly TrainingOptions FromShipped = new() { General = ModelFile.Shipped };

    [Fact]
    public void ALoneTrialGivesUpTheLastThirdOfWhatWasMeasured()
    {
        Trial trial = Runs.Trial(durationS: 40);
        Trial stopped = trial with { Reference = trial.Between(0, 22).Reference };
        PersonalGain gain = PersonalGain.Measure([stopped], [Site.Sacrum], null, FromShipped, _ => { });
        Assert.InRange(gain.Sets.Single().Personal.Scores.Steps, 12, 14);
    }

    [Fact]
    public void ThirtySecondsAtOneSpeedImproveAnUnseenRunnersOtherSpeeds()
    {
        List<Trial> test = Split.For(Scenario.Others, Labs.Fukuchi, oneFold: true)[0].Test.ToList();
        List<Trial> training = [.. Labs.Fukuchi.ExceptBy(test.Select(trial => trial.Entry), trial => trial.Entry)];
        ModelFile general = Trainer.Train(training, new("linear", OnlyFor: test), _ => { }).File;
        var errorsBw = test.GroupBy(trial => trial.Entry.Subject).Select(own =>
        {
            ModelFile personal = Trainer.Train(
                [own.ElementAt(1)], new(OnlyFor: test) { General = (_, _) => general }, _ => { }).File;
            var others = new Evaluator([own.First(), own.Last()], [Site.Sacrum]);
            return (
                General: others.Score(general).DataSets[0].Scores.VerticalRmseBw,
                Personal: others.Score(personal).DataSets[0].Scores.VerticalRmseBw);
        }).ToList();
        Assert.InRange(errorsBw.Average(pair => pair.Personal) / errorsBw.Average(pair => pair.General), 0.5, 0.95);
    }

    [Fact]
    public void AWornSensorOnSlopesGainsOnTrialsThatWereNotFitted()
    {
        (DataSetResult general, DataSetResult personal) =
            PersonalGain.Measure(Labs.Alcantara, [Site.Sacrum], null, FromShipped, _ => { }).Sets.Single();
        Assert.InRange(general.Shifted.VerticalRmseBw, 0.1, 0.146);
        Assert.InRange(personal.Scores.VerticalRmseBw, 0.03, 0.089);
    }

    [Fact]
    public void APodCannotPreferAVariantThatWasNotAdapted()
    {
        Trial trial = Runs.Trial(durationS: 20)
            .With(stream => stream with { Channels = Channels.AccelerationX | Channels.AccelerationZ });
        WeightTable table = Trainer.Train([trial], FromShipped, _ => { }).Table;
        Assert.Equal(trial.Stream.Channels, table.Choose(Site.Sacrum, Gait.Run, Channels.All).Layout.Channels);
    }

    [Fact]
    public void ASixteenBitModelIsAdaptedIntoEightBits()
    {
        List<Trial> squad = Runs.Squad(3, 2.7, 3.8);
        ModelFile general = Trainer.Train(squad[..4], new("linear", WeightBits: 16, OnlyFor: squad), _ => { }).File;
        ModelFile personal = Trainer.Train(squad[4..], new(OnlyFor: squad) { General = (_, _) => general }, _ => { }).File;
        Assert.Equal(8, personal.Table.WeightBits);
        Assert.Equal(100, new Evaluator(squad[4..], [Site.Sacrum]).Score(personal).DataSets[0].Scores.SideRightPercent);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASacrumWornAnotherWayUpTeachesOnlyVariantsThatRightIt(bool adapts)
    {
        Trial trial = Runs.Trial(durationS: 20).With(stream => stream.With([.. stream.Signals().Chunk(3).SelectMany(axes =>
            new[] { axes[2], axes[1], Array.ConvertAll(axes[0], counts => -counts) })]));
        TrainedModel model = Trainer.Train([trial], adapts ? FromShipped : new("linear"), _ => { });
        Assert.All(model.Table.Variants, variant => Assert.True(variant.Layout.Channels.HasFlag(Channels.Accelerometer)));
        Assert.InRange(new Evaluator([trial], [Site.Sacrum]).Score(model.File).DataSets[0].Scores.VerticalRmseBw, 0, 0.026);
    }

    [Fact]
    public void TwoContactsAtOneTimeCostNoLaterSteps()
    {
        Trial trial = Runs.Trial(durationS: 20);
        Trial doubled = trial with
        {
            Reference = new Reference(trial.Reference.Signals, [trial.Reference.Contacts[0], .. trial.Reference.Contacts]),
        };
        Assert.Equal(Steps(trial), Steps(doubled));

        static int Steps(Trial own) =>
            Trainer.Train([own], FromShipped with { OnlyFor = [own] }, _ => { }).Variants[0].StepCount;
    }

    [Fact]
    public void SomeoneWithFewerChannelsThanTheOthersIsAdaptedToo()
    {
        List<Trial> squad = Runs.Squad(2, 2.7, 3.8);
        squad = [.. squad[..2].Select(trial => trial.With(stream => stream with { Channels = Channels.Accelerometer })),
            .. squad[2..]];
        EvaluationResult result = new Evaluator(squad, [Site.Sacrum]) { OneFold = true }
            .CrossValidate(Scenario.Adapted, new TrainingOptions("linear"), _ => { });
        Assert.InRange(result.DataSets[0].Scores.VerticalRmseBw, 0.005, 0.037);
    }

    [Fact]
    public void CurvesThatTheLabDidNotMeasureKeepTheGeneralModelsEstimate()
    {
        Trial trial = Runs.Trial(durationS: 20);
        ModelFile personal = Trainer.Train([trial], FromShipped with { OnlyFor = [trial] }, _ => { }).File;
        Assert.Equal(PeakKneeMoment(null), PeakKneeMoment(personal), 0.02);
        Assert.True(personal.Description.WasTrainedOn("fukuchi-run-virtual"));

        double PeakKneeMoment(ModelFile model) =>
            new Wearable.Evaluation.Models.PodPlayer(model).Test(trial).Steps.Average(step => step[Quantity.KneeMoment].Max());
    }

    [Fact]
    public void PersonalScenariosNeverTestOnATrialThatTheyFit()
    {
        List<Trial> squad = Runs.Squad(3, 2.6, 3.2, 3.8);
        squad[2] = squad[2] with { Entry = squad[2].Entry with { Session = "2" } };
        List<Split> splits = Split.For(Scenario.Adapted, squad);
        Assert.Equal([3.8, 3.2, 3.2], splits.Select(split => split.Test.Single().Entry.SpeedMps));
        Assert.All(splits, split =>
        {
            Assert.DoesNotContain(split.Test[0], split.Training);
            Assert.DoesNotContain(split.General, trial => trial.Entry.Subject == split.Test[0].Entry.Subject);
        });
    }
}
