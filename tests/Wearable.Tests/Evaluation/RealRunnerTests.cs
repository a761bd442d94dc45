using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Pod.Models;
using Wearable.Training.Quantization;

namespace Wearable.Tests.Evaluation;

/// <summary>The accuracy targets, on public recordings. The whole cross-validation is in the benchmark.</summary>
public class RealRunnerTests
{
    [Fact]
    public void AQuickTrainingMeetsTheTargetsOnUnseenRunners()
    {
        DataSetResult result = new Evaluator(Labs.Fukuchi, [Site.Sacrum])
            .CrossValidate(Scenario.Others, new TrainingOptions("linear"), _ => { })
            .DataSets[0];
        Assert.InRange(result.Scores.VerticalRmseBw, 0.03, 0.106);
        Assert.InRange(result.Scores.ForeAftRmseBw, 0.01, 0.052);
        AssertEvents(result.Scores, contactMs: 6.2, contactTimeMs: 12.8);
        Assert.InRange(result.Scores.LongestReadyAfterToeOffS, 0, 0.25);
        Assert.InRange(result.Scores.SideRightPercent, 99.8, 100);
        Assert.InRange(result.Scores.VerticalRmseBw - result.FloatVerticalRmseBw, -0.0005, 0.0005);
        Assert.InRange(result.MetricErrors.Single(error => error.Metric == "active_peak_bw").MeanAbsolutePercent, 1, 3.9);
        Assert.InRange(result.MetricErrors.Single(error => error.Metric == "contact_time_s").MeanAbsolutePercent, 1, 5.6);
        Assert.InRange(result.MetricErrors.Single(error => error.Metric == "loading_rate_bw_s").MeanAbsolutePercent, 1, 22.5);
        Assert.InRange(result.Strides.SpeedErrorMps, 0.01, 0.32);
    }

    [Fact]
    public void AShankMeetsTheTargetsOnUnseenRunners()
    {
        List<Trial> legs = [.. Labs.FukuchiThreePods.SelectMany(trial => trial.BySensor().Skip(1))];
        DataSetResult result = new Evaluator(legs, Labs.ThreePods[1..])
            .CrossValidate(Scenario.Others, new TrainingOptions("linear"), _ => { })
            .DataSets[0];
        AssertEvents(result.Scores, contactMs: 5.7, contactTimeMs: 8.9);
        Assert.InRange(result.Scores.VerticalRmseBw, 0.03, 0.14);
        Assert.InRange(result.Scores.Of(Quantity.KneeMoment).NrmsePercent, 1, 7.6);
        Assert.InRange(result.Scores.Of(Quantity.AnkleMoment).NrmsePercent, 1, 9);
        Assert.InRange(result.Strides.SpeedErrorMps, 0.01, 0.103);
        Assert.InRange(result.Strides.PeakFootSpeedErrorPercent, 0.1, 2.5);
    }

    // These are its training runners, so this only guards the shipped file against a change in Core.
    [Theory]
    [InlineData((int)Channels.All, 0.085)]
    [InlineData((int)Channels.Accelerometer, 0.079)]
    [InlineData((int)(Channels.AccelerationX | Channels.AccelerationZ), 0.086)]
    [InlineData((int)Channels.AccelerationZ, 0.143)]
    public void EachShippedVariantStillFitsItsRunners(int channels, double mostBw)
    {
        DataSetResult result = Score(
            Labs.Fukuchi.ConvertAll(trial => trial with { Stream = trial.Stream with { Channels = (Channels)channels } }));
        Assert.True(result.TrainedOnThisSet);
        Assert.InRange(result.Scores.VerticalRmseBw, 0, mostBw);
        Assert.InRange(result.Scores.ContactsFoundPercent, 99.9, 100);
    }

    [Fact]
    public void TheShippedModelCarriesOverToAWornSensor()
    {
        DataSetResult result = Score(Labs.Alcantara.FindAll(trial => trial.Entry.SlopeDeg == 0));
        Assert.False(result.TrainedOnThisSet);
        Assert.Equal(("worn", "acc_x, acc_z"), (result.Imu, result.Channels));
        Assert.InRange(result.Shifted.VerticalRmseBw, 0, 0.093);
        Assert.Equal(100, result.Scores.ContactsFoundPercent);
        Assert.InRange(result.Scores.ContactTimeErrorMs, 0, 15.5);
        Assert.InRange(Math.Abs(result.ShiftMs.Value), 0, 10);
        Assert.InRange(Score(Labs.Alcantara).Shifted.VerticalRmseBw, 0, 0.158);
    }

    [Theory]
    [InlineData(Site.Sacrum)]
    [InlineData(Site.LeftShank)]
    [InlineData(Site.LeftFoot)]
    internal void TheShippedTablesAreWithinThePodsBudget(Site site) => Assert.All(Enum.GetValues<Gait>(), gait =>
    {
        WeightTable table = ModelFile.Shipped(site, gait).Table;
        Assert.NotNull(table.Choose(site, gait, Channels.All));
        Assert.InRange(TableWriter.Write(table).Length, 1, PodBudget.TableBytes);
        Assert.All(table.Variants, variant => Assert.True(ModelStore.Fits(variant)));
    });

    private static DataSetResult Score(List<Trial> trials) => new Evaluator(trials, [Site.Sacrum]).Score(null).DataSets[0];

    private static void AssertEvents(Scores scores, double contactMs, double contactTimeMs)
    {
        Assert.InRange(scores.ContactsFoundPercent, 99.9, 100);
        Assert.InRange(scores.ContactErrorMs, 0, contactMs);
        Assert.InRange(scores.ContactTimeErrorMs, 0, contactTimeMs);
    }
}
