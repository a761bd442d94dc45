using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Validation;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Networks.Tan;
using Wearable.Training.Fitting;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Tests.Training;

public class TeacherTests
{
    private const string SmallSsl = "width=32 blocks=1 batch=8", SmallKinetics = "units=12 filters=2 batch=8";

    private static readonly List<Trial> Squad = Runs.Squad(5, 2.8, 3.6);

    [Theory]
    [InlineData("ssl", SmallSsl + " iterations=250 pretraining=1", "pretraining linear-100 tuning-100", 0.056)]
    [InlineData("kinetics", SmallKinetics + " iterations=90 bags=1 learning_rate=0.01", "values shapes", 0.18)]
    public void EachStageLearnsAndTheFileGivesAnUnseenRunnersForce(
        string method, string settings, string stages, double mostBw)
    {
        DesktopModel model = Train(method, settings).ToBytes().AsModel("m");
        Assert.Equal(stages.Split(' '), model.Fit.Losses.Select(stage => stage.Stage));
        Assert.All(model.Fit.Losses, stage => Assert.True(stage.Means[^1] < 0.85 * stage.Means[0], stage.Stage));
        var scores = new Evaluator(Squad[..2], [Site.Sacrum]).Score(new DesktopPlayer(model), [default])[0].DataSets[0].Scores;
        Assert.InRange(scores.VerticalRmseBw, 0.005, mostBw);
        Assert.Equal(100, scores.ContactsFoundPercent);
    }

    [Fact]
    public void TheLinearLayerLearnsAloneAndStandInsLearnLater()
    {
        using var scratch = new Scratch();
        DesktopTrainer.Train(
            Squad[2..],
            Runs.Options("ssl", SmallSsl + " iterations=3") with
            {
                Checkpoints = new(scratch.Folder, _ => { }),
            },
            _ => { });
        Assert.Equal(StandIns("pretraining"), StandIns("linear"));
        Assert.NotEqual(StandIns("linear"), StandIns("tuning"));

        float[] StandIns(string stage) =>
            Checkpoint.Read(Directory.GetFiles(scratch.Folder, stage + "*").Single()).Weights["transformer.stand_ins"].Values;
    }

    [Fact]
    public void TestPeopleStayOutOfPreTraining()
    {
        TrainingOptions options = Runs.Options("ssl", SmallSsl + " iterations=30");
        Assert.Equal(Error([]), Error(Squad[..2]));
        Assert.NotEqual(Error([]), Error(Squad[2..4]));

        double Error(List<Trial> unlabelled) => new Evaluator(Squad, [Site.Sacrum])
            .CrossValidate(Scenario.Others, options with { Unlabelled = unlabelled }, _ => { }).DataSets[0].Scores.VerticalRmseBw;
    }

    [Fact]
    public void AShareOfTheLabelsIsKeptAndASmallerOneIsPartOfIt()
    {
        Sequence[] all = [new([new float[10_000]], [], [new float[10_000]])];
        Assert.Equal(1000, Kept(0.1).Count);
        Assert.Equal(100, Kept(0.0001).Count);
        Assert.Subset(Kept(0.1), Kept(0.03));

        HashSet<int> Kept(double share) =>
            [.. LabelShare.Keep(all, share, 100, 1)[0].Targets[0].Index().Where(at => at.Item == 0).Select(at => at.Index)];
    }

    [Fact]
    public void ThePapersTransformerHasTwoMillionWeights()
    {
        Fit fit = DesktopTrainer
            .Train(
                Squad[..2],
                Runs.Options("ssl", "iterations=1 pretraining=0 batch=1") with
                {
                    Size = NetworkSize.Paper,
                },
                _ => { })
            .Fit;
        Assert.InRange(fit.Tensors.Values.Sum(weights => weights.Values.Length), 1_900_000, 2_200_000);
        Assert.All(fit.Tensors.Keys, name => Assert.Matches(@"^[a-z]\w*(\.[a-z0-9][\w-]*)+$", name));
    }

    [Fact]
    public void BagsDifferAndTheEstimateIsTheirMean()
    {
        DesktopModel model = Train("kinetics", SmallKinetics + " iterations=3 bags=2 double_loss=0 shared_gru=0");
        Sequence sequence = model.Layout.Read(Squad[0].Streams, "");
        Assert.NotEqual(Force(Alone(1)), Force(Alone(2)));
        Assert.All(
            Force(model).Zip(Force(Alone(1)), Force(Alone(2))), at => Assert.Equal((at.Second + at.Third) / 2, at.First, 1e-4));

        float[] Force(DesktopModel one) =>
            one.Estimate(sequence).Curves.First(curve => curve.Key.Quantity == Quantity.ForceZ).Value;

        DesktopModel Alone(int bag) => model with
        {
            Fit = new Fit(
                new Dictionary<string, double>(model.Fit.Settings) { ["bags"] = 1 },
                model.Fit.Tensors.ToDictionary(weight => weight.Key.Replace($"bag-{bag}-", ""), weight => weight.Value)),
        };
    }

    [Fact]
    public void DoubleLossKeepsOnesShapeAndTheOthersGainAndOffset()
    {
        using var scope = TorchRuntime.Enter();
        Tensor truth = tensor([0f, 1, 4, 1]).view(1, 4, 1), ripple = tensor([0f, 0.3f, 0, -0.3f]).view(1, 4, 1);
        Assert.True(DoubleLoss.Regress(7 * truth - 2, truth + ripple).allclose(truth, atol: 1e-4));
        Assert.Equal(0, DoubleLoss.ShapeError(7 * truth - 2, truth).item<float>(), 1e-4);
        Assert.Equal(2, DoubleLoss.ShapeError(-truth, truth).item<float>(), 1e-4);
        Assert.Equal(0, DoubleLoss.ShapeError(truth + ripple, truth.masked_fill(ripple != 0, float.NaN)).item<float>(), 1e-4);
    }

    private static DesktopModel Train(string method, string settings) =>
        DesktopTrainer.Train(Squad[2..], Runs.Options(method, settings), _ => { });
}
