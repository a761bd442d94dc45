using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Steps;

namespace Wearable.Tests.Evaluation;

public class ConfidenceTests
{
    // A constant confidence has no correlation, and a ratio near 1. So has a walking shank's, which is left out.
    [Theory]
    [InlineData("alcantara-run-sacrum", Site.Sacrum, -0.55, 0.46)]
    [InlineData("tan-walk-imu-force", Site.Sacrum, -0.28, 0.76)]
    [InlineData("tan-walk-imu-force", Site.RightFoot, -0.32, 0.78)]
    [InlineData("fukuchi-run-virtual", Site.RightShank, -0.3, 0.74)]
    [InlineData("fukuchi-run-virtual", Site.RightFoot, -0.36, 0.67)]
    internal void TheSurestStepsAreTheBetterOnes(string dataSet, Site site, double mostCorrelation, double mostErrorRatio)
    {
        List<Trial> trials = new TrialLoader(site, _ => { }).Load([Repository.SharedDataSet(dataSet)]);
        ConfidenceScores scores = new Evaluator(trials, [site]).Score(null).DataSets[0].Confidence;
        Assert.InRange(scores.RankCorrelation, -1, mostCorrelation);
        Assert.InRange(scores.MostSureRmseBw / scores.LeastSureRmseBw, 0, mostErrorRatio);
    }

    [Theory]
    [InlineData(Site.Sacrum, Gait.Run, 0.59, 0.73)]
    [InlineData(Site.Sacrum, Gait.Walk, 0.74, 0.84)]
    [InlineData(Site.RightShank, Gait.Run, 0.38, 0.51)]
    [InlineData(Site.LeftFoot, Gait.Walk, 0.68, 0.79)]
    internal void EveryStepHasOneAndTheyDiffer(Site site, Gait gait, double least, double most)
    {
        IReadOnlyList<FinishedStep> steps = Runs.Steps(Runs.Stream(site, gait));
        Assert.NotEmpty(steps);
        Assert.All(steps, step => Assert.InRange(step[StepMetric.Confidence], 0, 1));
        Assert.Equal(least, steps.Min(step => step[StepMetric.Confidence]), 0.025);
        Assert.Equal(most, steps.Max(step => step[StepMetric.Confidence]), 0.025);
    }

    [Fact]
    public void TheLayerReadsValuesAndMagnitudesAndAFlagCostsATenth()
    {
        var layer = new StoredLayer(4, 1, 0) { ScaleUnit = 0.001f, BiasUnit = 0.01f };
        (layer.Scales[0], layer.Biases[0]) = (1, 80);
        new short[] { 1, 2, -3, -4 }.CopyTo(layer.Weights, 0);
        var confidence = new ConfidenceLayer(layer);
        byte[] values = [10, unchecked((byte)-20)];
        Assert.Equal(0.8 + 0.001 * (10 - 40 - 30 - 80), confidence.Run(values, StepFlags.SideUnsure), 1e-6);
        Assert.Equal(0.56, confidence.Run(values, StepFlags.Clipped), 1e-6);
        Assert.Equal(0, confidence.Run([127, 128], StepFlags.None));
    }
}
