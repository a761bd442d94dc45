using TorchSharp;
using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Training;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;

namespace Wearable.Tests.Training;

public class TrainerTests
{
    private static readonly List<Trial> Squad = Runs.Squad(3, 2.7, 3.8);

    [Theory]
    [InlineData("ser", 8, 0.41)]
    [InlineData("linear", 8, 0.385)]
    [InlineData("linear", 16, 0.385)]
    [InlineData("mlp", 8, 0.31)]
    public void EachMethodLearnsAndSurvivesQuantization(string method, int bits, double mostShareOfMeanCurve)
    {
        DataSetResult result = new Evaluator(Squad, [Site.Sacrum])
            .CrossValidate(Scenario.Everyone, new TrainingOptions(method, WeightBits: bits), _ => { })
            .DataSets[0];
        Assert.True(
            result.Scores.VerticalRmseBw < mostShareOfMeanCurve * result.MeanCurveVerticalRmseBw,
            $"{result.Scores} against {result.MeanCurveVerticalRmseBw}");
        Assert.Equal(100, result.Scores.SideRightPercent);
        Assert.Equal(result.FloatVerticalRmseBw, result.Scores.VerticalRmseBw, bits == 8 ? 0.001 : 0.0002);
    }

    [Fact]
    public void TheSameSeedGivesTheSameBytesAndAnotherGivesOtherWeights()
    {
        Trial vertical = Squad[0] with { Stream = Squad[0].Stream with { Channels = Channels.AccelerationZ } };
        TrainedModel[] models =
        [
            .. new[] { 5, 5, 6 }.Select(seed =>
                Train(Squad[..2], new TrainingOptions("mlp", seed, OnlyFor: [vertical]))),
        ];
        Assert.Equal(models[0].Bytes, models[1].Bytes);
        Assert.NotEqual(models[0].Table.Variants[0].Layers[0].Weights, models[2].Table.Variants[0].Layers[0].Weights);
    }

    [Fact]
    public void WithoutAMethodAllAreTriedAndTheBestIsKept()
    {
        double progress = 0;
        var gate = new Lock();
        TrainedVariant variant = Trainer.Train(Squad[..2], new TrainingOptions(OnlyFor: [Squad[0]]), share =>
        {
            lock (gate)
            {
                progress += share;
            }
        }).Variants.Single();
        Assert.Equal(["linear", "mlp", "ser"], variant.Attempts.Select(attempt => attempt.Method).Order());
        Attempt kept = variant.Attempts[0];
        Setting setting = TrainingOptions.Methods.Single(method => method.Name == kept.Method).Settings
            .First(setting => setting.Description == kept.Setting);
        Assert.Equal(setting.HiddenWidths, variant.Stored.Layers[..^1].Select(layer => layer.OutputCount));
        Assert.InRange(kept.Loss / variant.Attempts.Min(attempt => attempt.Loss), 1, 1.02);
        Assert.Equal(1, progress, 1e-6);
    }

    [Theory]
    [InlineData(2, 3, "people", 0.032)]
    [InlineData(1, 3, "trials", 0.033)]
    [InlineData(1, 2, "parts of the trials", 0.017)]
    [InlineData(1, 1, "parts of the trials", 0.014)]
    public void TheSearchHoldsOutTheLargestUnitThatTheDataHas(int people, int trials, string expected, double mostBw)
    {
        List<Trial> squad = Runs.Squad(people, new[] { 2.8, 3.2, 3.6 }[..trials]);
        TrainedModel model = Train(squad, new TrainingOptions("ser"));
        Assert.Equal(4, model.Variants.Count);
        Assert.All(model.Variants, variant => Assert.Equal(expected, variant.FoldKind));
        Assert.InRange(model.Bytes.Length, 1, PodBudget.TableBytes);
        EvaluationResult result = new Evaluator(squad[..1], [Site.Sacrum]).Score(model.File);
        Assert.InRange(result.DataSets[0].Scores.VerticalRmseBw, 0, mostBw);
    }

    [Fact]
    public void LearnsOnlyTheChannelsAndAxesThatWereMeasured()
    {
        List<Trial> poor = Squad.ConvertAll(trial => trial with
        {
            Stream = trial.Stream with { Channels = Channels.AccelerationX | Channels.AccelerationZ },
            Reference = trial.Reference with
            {
                Signals = trial.Reference.Signals.Where(signal => signal.Key.Item2 == Quantity.ForceZ).ToDictionary(),
            },
        });
        TableVariant[] variants = Train(poor, new TrainingOptions("linear")).Table.Variants;
        Assert.Equal(
            [Channels.AccelerationX | Channels.AccelerationZ, Channels.AccelerationZ],
            variants.Select(variant => variant.Layout.Channels));
        Assert.All(variants, variant => Assert.True(variant.Side is null && variant.Layout.Find(Quantity.ForceX) is null));
    }

    [Fact]
    public void TooFewStepsAreRefused() =>
        Assert.Contains(
            "training needs 10",
            Assert.Throws<InputException>(() => Train([Runs.Trial(durationS: 3)], new TrainingOptions("ser"))).Message);

    [Fact]
    public void TheElasticNetIsTheMinimumOfItsLoss()
    {
        using var scope = TorchRuntime.Enter();
        double[] correlations = [0.8, -0.3, 0.04];
        float[] solved = Network.Values(SerMethod.ElasticNet(torch.tensor(correlations), lasso: 0.1, ridge: 0.2));
        Assert.All(
            correlations.Zip(solved),
            pair =>
                Assert.Equal(
                    Enumerable
                        .Range(-1000, 2001)
                        .Select(step => step / 1000.0)
                        .MinBy(beta => 1 - 2 * pair.First * beta + 1.2 * beta * beta + 0.1 * Math.Abs(beta)),
                    pair.Second,
                    0.001));
    }

    private static TrainedModel Train(IReadOnlyList<Trial> trials, TrainingOptions options) =>
        Trainer.Train(trials, options, _ => { });
}
