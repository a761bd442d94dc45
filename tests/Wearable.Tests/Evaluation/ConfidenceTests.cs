using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Recordings;

namespace Wearable.Tests.Evaluation;

public class ConfidenceTests
{
    [Fact]
    public void OnAWornSensorTheSurestStepsAreTheBetterOnes()
    {
        ConfidenceScores scores = new Evaluator(Labs.Alcantara, [Site.Sacrum]).Score(null).DataSets[0].Confidence;
        Assert.InRange(scores.RankCorrelation, -1, -0.25);
        Assert.InRange(scores.MostSureRmseBw / scores.LeastSureRmseBw, 0, 0.8);
    }

    [Theory]
    [InlineData(Site.Sacrum, Gait.Run)]
    [InlineData(Site.Sacrum, Gait.Walk)]
    [InlineData(Site.RightShank, Gait.Run)]
    [InlineData(Site.LeftFoot, Gait.Walk)]
    internal void EveryStepHasOne(Site site, Gait gait)
    {
        IReadOnlyList<ReplayedStep> steps = Runs.Steps(Runs.Stream(site, gait));
        Assert.NotEmpty(steps);
        Assert.All(steps, step => Assert.InRange(step[StepMetric.Confidence], 0, 1));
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
