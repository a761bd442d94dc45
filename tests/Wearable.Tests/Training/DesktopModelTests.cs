using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Sequences;
using Wearable.Networks.Song;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Tests.Training;

public class DesktopModelTests
{
    private static readonly List<Trial> Squad = Runs.Squad(5, 2.8, 3.6);
    private static readonly Lazy<DesktopModel> Small =
        new(() => DesktopTrainer.Train(Squad[..2], new("ser") { Signals = SignalSet.SacAcc }, _ => { }));

    [Theory]
    [InlineData("ser", SignalSet.SacAcc, 0.021)]
    [InlineData("knn", SignalSet.SacAcc3d, 0.04)]
    [InlineData("lstm", SignalSet.Axes, 0.037)]
    internal void EachMethodLearnsTheForceOfUnseenRunners(string method, SignalSet signals, double mostBw)
    {
        DataSetResult result = new Evaluator(Squad, [Site.Sacrum]) { OneFold = true }
            .CrossValidate(
                Scenario.Others,
                Runs.Options(method, method == "lstm" ? "iterations=200" : "") with { Signals = signals },
                _ => { })
            .DataSets[0];
        Assert.InRange(result.Scores.VerticalRmseBw, 0.005, mostBw);
        Assert.Equal(100, result.Scores.ContactsFoundPercent);
        Assert.Equal(signals == SignalSet.SacAcc ? double.NaN : 100, result.Scores.SideRightPercent);
    }

    [Fact]
    public void TheShanksAloneGiveBothFeetsWholeSteps()
    {
        DataSetResult result = new Evaluator(Labs.FukuchiThreePods[..24], Labs.ThreePods) { OneFold = true }
            .CrossValidate(Scenario.Others, new("knn") { Signals = SignalSet.Shanks }, _ => { }).DataSets[0];
        Assert.InRange(result.Scores.VerticalRmseBw, 0.03, 0.92 * result.MeanCurveVerticalRmseBw);
        Assert.Equal(100, result.Scores.SideRightPercent);
        Assert.DoesNotContain("sacrum", result.Channels);
    }

    [Fact]
    public void ALegThatDropsOutGivesNoStepsAndSwappedLegsAreFlagged()
    {
        DesktopModel model = DesktopTrainer.Train(Labs.FukuchiThreePods[..3], new("knn"), _ => { });
        var player = new DesktopPlayer(model);
        Trial trial = Labs.FukuchiThreePods[3];
        var (left, right) = (trial.Others[0], trial.Others[1]);
        Trial holed = trial with
        {
            Others = [left with { Lost = [.. left.Lost.Select((_, sample) => sample is >= 1000 and < 1300)] }, right],
        };
        Assert.Equal((true, false), (StepsInTheHole(trial), StepsInTheHole(holed)));
        Assert.All(model.Layout.Read([holed])[0].Targets, curve => Assert.True(curve[1000..1300].All(float.IsNaN)));

        Trial swapped = trial with { Others = [right with { Site = left.Site }, left with { Site = right.Site }] };
        Assert.Equal((false, true), (IsFlagged(trial), IsFlagged(swapped)));

        bool StepsInTheHole(Trial own) => player.Test(own).Steps.Any(step => step.FirstSample is > 1000 and < 1290);
        bool IsFlagged(Trial own) =>
            player.Test(own).Steps.TakeLast(20).Count(step => step.Flags.HasFlag(StepFlags.WrongLeg)) > 15;
    }

    [Fact]
    public void OneTrialWithSidesDoesNotTakeTheOthersLabelsAway()
    {
        List<Trial> trials = [Squad[0], .. Squad[1..3].Select(trial => trial with
        {
            Reference = new(trial.Reference.Signals, [.. trial.Contacts.Select(contact => contact with { Side = Side.Unknown })]),
        })];
        Assert.All(
            DesktopTrainer.Plan(trials, new("knn")).Read(trials),
            sequence => Assert.Contains(sequence.Targets[^1], float.IsFinite));
    }

    [Fact]
    public void NearerNeighboursWeighMore()
    {
        using var scope = TorchRuntime.Enter();
        Tensor[] estimates = KnnMethod.Estimate(
            tensor([1f, 3, 50]).view(3, 1), tensor([10f, 30, 500]).view(3, 1), zeros(1, 1), [1, 2]);
        Assert.Equal(10, estimates[0].item<float>(), 1e-3);
        Assert.Equal((10 / 1.0 + 30 / 3.0) / (1 + 1 / 3.0), estimates[1].item<float>(), 1e-3);
    }

    [Fact]
    public void SongsSetsHaveTheSignalsOfThePapersTable()
    {
        Trial trial = Squad[0] with { Others = [Runs.Stream(Site.LeftShank, default), Runs.Stream(Site.RightShank, default)] };
        Assert.Equal([6, 3, 3, 2, 4, 3, 1], SignalSets.OfSong.Select(set => set.Signals([trial]).Length));
        Assert.Equal(
            ["sacrum_gyr_magnitude", "left_shank_gyr_magnitude", "right_shank_gyr_magnitude"],
            SignalSet.Ang.Signals([trial]).Select(signal => signal.Name));
        Assert.Contains("Give --site for each", Assert.Throws<InputException>(() => SignalSet.All.Signals(Squad)).Message);
    }

    [Fact]
    public void OneBeltsForceIsSplitBetweenTheFeet()
    {
        float[][] curves = [.. Enum.GetValues<Side>()
            .Select(side => new SidedQuantity(side, Wearable.Core.Quantity.ForceZ).Measured(Squad[0])[100..700])];
        Assert.Equal(curves[0], curves[1].Zip(curves[2], (left, right) => left + right));
        Assert.Equal(0.5, curves[1].Average(), 0.06);
    }

    [Fact]
    public void ASacrumIsLevelledHoweverItWasWorn()
    {
        Signal[] up = [new(Site.Sacrum, 0), new(Site.Sacrum, 1), new(Site.Sacrum, 2)];
        var tilted = Squad[0].Stream.Change((_, channel, old) => channel switch
        {
            0 => 0.8 * old[0] + 0.6 * old[2],
            2 => 0.8 * old[2] - 0.6 * old[0],
            _ => old[channel],
        });
        Assert.All(
            Signal.Read(up, [Squad[0].Stream], 100)[2].Zip(Signal.Read(up, [tilted], 100)[2]),
            pair => Assert.Equal(pair.First, pair.Second, 0.01));
    }

    [Fact]
    public void StandingGivesNoForce()
    {
        var still = Squad[0].Stream.Change((_, channel, _) => channel == 2 ? Imu.CountsPerG : 0);
        Assert.Empty(new DesktopPlayer(Small.Value).Play([still], "still", double.NaN).Steps);
    }

    [Fact]
    public void AModelReadBackGivesTheSameForces()
    {
        DesktopModel read = Small.Value.ToBytes().AsModel("m");
        Assert.Equal(Forces(Small.Value), Forces(read));
        Assert.True(read.Description.IsSimulated);

        static List<float> Forces(DesktopModel model) =>
            [.. new DesktopPlayer(model).Test(Squad[3]).Steps.SelectMany(step => step.Forces())];
    }

    [Fact]
    public void ADamagedFileIsAlwaysRefused()
    {
        byte[] bytes = Small.Value.ToBytes();
        var random = new Random(1);
        for (int attempt = 0; attempt < 400; attempt++)
        {
            byte[] damaged = attempt % 4 == 0 ? bytes[..random.Next(bytes.Length)] : [.. bytes];
            if (damaged.Length == bytes.Length)
            {
                damaged[random.Next(attempt % 2 == 0 ? bytes.Length : 1000)] ^= (byte)random.Next(1, 256);
            }

            // The name of the number type and the header's padding say nothing, and may change.
            if (Record.Exception(() => Assert.Equal(bytes, damaged.AsModel("m").ToBytes())) is { } refusal)
            {
                Assert.StartsWith("m cannot be used", Assert.IsType<InputException>(refusal).Message);
            }
        }
    }

    [Fact]
    public void ANewerFileIsRefusedAsNewer()
    {
        byte[] bytes = new TensorFile("""{"format_version": 2}""", new Dictionary<string, StoredTensor>()).ToBytes();
        Assert.Contains("Update wearable", Assert.Throws<InputException>(() => bytes.AsModel("m")).Message);
    }
}
