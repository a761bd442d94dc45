using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Steps;
using Wearable.Training;

namespace Wearable.Tests.Evaluation;

public class DistillingTests
{
    private static readonly Teacher Shipped = Teacher.Of(new PodPlayer(null));

    [Fact]
    public void ThreePodsTeachASacrumItsAthletesSpeedAndContactTime()
    {
        List<Trial> own = Labs.FukuchiThreePods[..3];
        List<Trial> labelled = Shipped.Label([own[0].Unmeasured(), own[2].Unmeasured()], [Site.Sacrum], 0, 1, Assert.Fail);
        TrainedModel student = Trainer.Train(
            labelled, new(OnlyFor: labelled) { General = ModelFile.Shipped, Teacher = Shipped.Description }, _ => { });
        var test = new Evaluator([own[1].Only([Site.Sacrum])], [Site.Sacrum]);
        Assert.InRange(test.Score(student.File).DataSets[0].Strides.SpeedErrorMps, 0, 0.07);
        Assert.InRange(test.Score(student.File).DataSets[0].Scores.VerticalRmseBw, 0.03, 0.069);
        Assert.Contains("labels: estimated by a teacher", student.File.Description.Text);
    }

    [Fact]
    public void WhatALabMeasuredIsNotRead()
    {
        Trial trial = Labs.FukuchiThreePods[0];
        Assert.Equal(Force(trial), Force(trial.WithForceTimes(2).Late(0.1)));

        static float[] Force(Trial given) =>
            Shipped.Label([given], [Site.Sacrum], 0, 1, Assert.Fail)[0].Reference.Signals[(default, Quantity.ForceZ)].Values;
    }

    [Fact]
    public void PodsThatCannotBeJoinedDoNotTeachThemselves()
    {
        Trial noGyroscopes = Labs.FukuchiThreePods[0].With(stream => stream with { Channels = Channels.Accelerometer });
        var refusal = Assert.Throws<InputException>(() => Shipped.Label([noGyroscopes], [Site.Sacrum], 0, 1, Assert.Fail));
        Assert.Contains("all six axes", refusal.Message);
    }

    [Fact]
    public void ALegsModelLearnsFromBothLegs() => Assert.Equal(
        [Site.LeftShank, Site.RightShank],
        Shipped.Label(Labs.FukuchiThreePods[..1], [Site.RightShank], 0, 1, Assert.Fail).Select(trial => trial.Stream.Site));

    [Fact]
    public void AResizedAthleteStepsFasterOrSlowerWithTheSameForce()
    {
        Trial trial = Runs.Trial(), resized = Resizer.Resize(trial, new Random(1));
        double tempo = trial.Entry.SpeedMps / resized.Entry.SpeedMps;
        Assert.NotInRange(tempo, 0.98, 1.02);
        Assert.Equal(tempo, Mean(resized, StepMetric.Cadence) / Mean(trial, StepMetric.Cadence), 0.001);
        Assert.Equal(1, Mean(resized, StepMetric.OfStance[0]) / Mean(trial, StepMetric.OfStance[0]), 0.005);

        static double Mean(Trial of, StepMetric metric) => Runs.Steps(of.Stream).Skip(5).Average(step => step[metric]);
    }
}
