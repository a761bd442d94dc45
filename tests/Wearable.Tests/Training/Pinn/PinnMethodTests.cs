using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Pinn;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Training.Pinn;

public class PinnMethodTests
{
    private const string Fukuchi = "fukuchi-run-virtual", Briefly = "iterations=3 units=8";

    private static readonly Site[] Seven = Enum.GetValues<Site>()[..7], Feet = [Site.LeftFoot, Site.RightFoot];

    // Three runners teach and one tests. None is of the fold that the published figures are for.
    private static readonly Lazy<List<Trial>> Teachers = new(() => Load("s02", "s04", "s08")), Unseen = new(() => Load("s05"));
    private static readonly Lazy<DesktopModel> Learned = new(() => Train(
        Teachers.Value, "iterations=600 units=32 layers=1 window_samples=64 batch_windows=6 learning_rate=0.015"));

    [Fact]
    public void ItLearnsAnUnseenRunnersCycleFromNoLabel()
    {
        DataSetResult learned = Score(Learned.Value);
        CycleScores after = learned.WholeCycle.Estimate, before = Score(Brief(Teachers.Value)).WholeCycle.Estimate;
        Assert.InRange(after.AngleRmseDeg, 1, Math.Min(13.5, 0.7 * before.AngleRmseDeg));
        Assert.InRange(after.MomentRmseBwHeightPercent, 0.5, Math.Min(2.8, 0.8 * before.MomentRmseBwHeightPercent));
        Assert.InRange(after.ForceRmseBwPercent, 2, Math.Min(13.5, before.ForceRmseBwPercent / 2));
        Assert.InRange(after.SpeedRmseMps, 0.01, Math.Min(0.85, before.SpeedRmseMps / 3));
        Assert.InRange(learned.Scores.ContactsFoundPercent, 98, 100);
        Assert.Equal(100, learned.Scores.SideRightPercent);
    }

    [Fact]
    public void ReplayWritesWholeCyclesAndSpeed()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("pinn.safetensors", Learned.Value.ToBytes());
        TrialEntry entry = Unseen.Value[1].Entry;
        var steps = ReplayFolder.Make(entry.Path, Seven, model, new BodySize(HeightM: entry.HeightM), scratch.Folder)
            .Replay.Steps;
        Assert.All(steps.SkipLast(2), step => Assert.InRange(step[StepMetric.Speed], 3.05, 3.8));
        double strideS = steps[6].ContactS - steps[4].ContactS;
        Assert.Equal(steps[4][StepMetric.Speed] * strideS, steps[4][StepMetric.StrideLength], 1e-3);
        Assert.Equal(double.NaN, steps[^1][StepMetric.Speed]);

        // Only in the swing does a runner's knee bend this far.
        float[] kneeDeg = RecordingFile.Read(scratch[ReplayFolder.ForcesName], _ => true).Find("left_knee_angle")[200..2700];
        Assert.All(kneeDeg, value => Assert.True(float.IsFinite(value)));
        Assert.InRange(kneeDeg.Max(), 90, 120);
    }

    [Fact]
    public void ADataSetWithoutItsLabelsGivesTheSameModel()
    {
        using var scratch = new Scratch();
        List<Trial> trials = Teachers.Value[..2];
        foreach ((int index, Trial trial) in trials.Index())
        {
            scratch.Write(
                $"{Fukuchi}/{index}.csv",
                RecordingFile.Read(trial.Entry.Path, column => Feet.Any(site => Names.IsImuColumn(column, site))));
        }

        scratch.Write(
            $"{Fukuchi}/trials.csv",
            $"file,subject,height_m\n0.csv,s02,{trials[0].Entry.HeightM}\n1.csv,s02,{trials[0].Entry.HeightM}\n");
        Tool.Run(
            scratch, "train", Fukuchi, "--site", "left_foot", "--site", "right_foot", "--method", "pinn", "--iterations", "3",
            "--set", "units=8", "--out", "bare.safetensors").Succeeded();
        Assert.Equal(
            Brief(trials.ConvertAll(trial => trial.Only(Feet))).ToBytes(), File.ReadAllBytes(scratch["bare.safetensors"]));
    }

    [Fact]
    public void AnInterruptedRunEndsAsAnUnbrokenOne()
    {
        using var scratch = new Scratch();
        List<string> told = [];
        List<Trial> trials = Teachers.Value[..1];
        TrainingOptions options = Runs.Options("pinn", Briefly) with
        {
            Checkpoints = new Checkpoints(scratch.Folder, told.Add) { Interval = TimeSpan.Zero },
        };
        Assert.Throws<OperationCanceledException>(
            () => DesktopTrainer.Train(trials, options, _ => throw new OperationCanceledException()));
        Assert.Equal(Brief(trials).ToBytes(), DesktopTrainer.Train(trials, options, _ => { }).ToBytes());
        Assert.Contains("after 1 of 3", Assert.Single(told));

        // The network does not read the sideways axis, but the feet's speed comes from it too.
        DesktopTrainer.Train(
            [trials[0].With(stream => stream.Change((_, channel, old) => old[channel] * (channel == 1 ? 1.1 : 1)))], options,
            _ => { });
        Assert.Single(told);
    }

    [Fact]
    public void FeetWhoseSpeedCannotBeKnownAreRefused()
    {
        Trial noRoll = Teachers.Value[0].With(stream => stream with { Channels = Channels.All & ~(Channels)(1 << 3) });
        Assert.Contains("all six axes", Assert.Throws<InputException>(() => Brief([noRoll])).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void OnlyACausalNetworkIgnoresTheFuture(int causal)
    {
        Trial trial = Teachers.Value[0].Between(0, 4);
        DesktopModel model = Train([trial], $"{Briefly} causal={causal}");
        Trial changed = trial.With(stream => stream.Change((frame, channel, old) => frame < 200 ? old[channel] : 0));
        Assert.Equal(causal == 1, Speeds(trial).SequenceEqual(Speeds(changed)));

        float[] Speeds(Trial given) => model.Estimate(model.Layout.Read(given.Streams, "")).SpeedMps[..200];
    }

    [Theory]
    [InlineData(Site.LeftFoot, 0.1)]
    [InlineData(Site.RightShank, 0.1)]
    internal void CoresIntegrationGivesALegsSpeedAtEverySample(Site site, double withinMps)
    {
        Trial trial = Teachers.Value[1];
        ImuStream stream = trial.Only([site]).Stream;
        float[] speedsMps = FootSpeed.Of(stream);
        var strides = trial.Contacts.Where(contact => contact.Side == Sites.SideOf(site)).ToList()[5..^5];
        Assert.Equal(3.5, speedsMps[Sample(strides[0].ContactS)..Sample(strides[^1].ContactS)].Average(), withinMps);
        Assert.All(strides, stride =>
        {
            Assert.InRange(speedsMps[Sample(stride.ContactS + 0.08)], -0.05, site == Site.LeftFoot ? 0.12 : 1.1);
            float peakMps = speedsMps[Sample(stride.ToeOffS)..Sample(stride.StrideEndS)].Max();
            Assert.InRange(peakMps / stride.PeakFootSpeedMps, 0.77, 1.08);
        });
        Assert.All(
            FootSpeed.Of(stream with { Channels = Channels.All & ~Channels.RotationX }),
            speed => Assert.True(float.IsNaN(speed)));

        int Sample(double timeS) => (int)((timeS - stream.StartS) * Imu.RateHz);
    }

    [Fact]
    public void CyclesAreScoredWholeAndInThePapersUnits()
    {
        Trial trial = Unseen.Value[1];
        Replay replay = new DesktopPlayer(Learned.Value).Test(trial);

        // Each error is in one joint of three, or one force of two.
        Dictionary<SidedQuantity, float[]> curves = Learned.Value.Layout.Curves.ToDictionary(curve => curve, curve =>
            Array.ConvertAll(curve.Measured(trial), value => curve.Quantity switch
            {
                Quantity.HipAngle => value + 6,
                Quantity.KneeMoment => value + 0.03f * Imu.GravityMps2 * (float)trial.Entry.HeightM,
                Quantity.ForceZ => value + 0.1f,
                _ => value,
            }));
        var body = new Estimates(curves, [.. Enumerable.Repeat(3.7f, trial.Stream.Count)]);
        WholeCycleResult result =
            WholeCycleResult.Of([[new TestedTrial(trial, new Replay(replay.Streams, replay.Models, []) { Body = body })]]);
        Assert.Equal(6 / Math.Sqrt(3), result.Estimate.AngleRmseDeg, 1e-3);
        Assert.Equal(3 / Math.Sqrt(3), result.Estimate.MomentRmseBwHeightPercent, 1e-3);
        Assert.Equal(10 / Math.Sqrt(2), result.Estimate.ForceRmseBwPercent, 1e-3);
        Assert.Equal(10, result.Estimate.VerticalRmseBwPercent, 1e-3);
        Assert.Equal(0.2, result.Estimate.SpeedRmseMps, 1e-3);
        Assert.All(result.People[0], cycle => Assert.InRange(cycle.Curves[Quantity.KneeAngle].Measured.Length, 60, 90));
        Assert.InRange(result.MeanCurve.AngleRmseDeg, 0.5, 5);
    }

    [Fact]
    public void SensorsThatCannotFollowBothLegsAreRefused()
    {
        Trial trial = Teachers.Value[0];
        Assert.Contains("each leg", Refusal(trial.Only([Site.Sacrum, Site.LeftFoot, Site.RightThigh])));
        Assert.Contains("gyr_y", Refusal(trial.With(stream => stream with { Channels = Channels.Accelerometer })));
        Assert.Contains("window", Refusal(trial.Between(0, 0.5)));

        static string Refusal(Trial given) => Assert.Throws<InputException>(() => Brief([given])).Message;
    }

    [Fact]
    public void AModelWithOtherCurvesIsRefused()
    {
        DesktopModel model = Brief(Teachers.Value[..1]);
        var player = new DesktopPlayer(model with { Layout = model.Layout with { Curves = model.Layout.Curves[1..] } });
        Assert.Contains("Train it again", Assert.Throws<InputException>(() => player.Test(Teachers.Value[0])).Message);
    }

    private static List<Trial> Load(params string[] subjects) => [.. subjects.SelectMany(subject =>
        new TrialLoader(Site.Sacrum, Assert.Fail, subject) { Others = Seven[1..] }.Load([Repository.SharedDataSet(Fukuchi)]))];

    private static DesktopModel Train(List<Trial> trials, string settings) =>
        DesktopTrainer.Train(trials, Runs.Options("pinn", settings), _ => { });

    private static DesktopModel Brief(List<Trial> trials) => Train(trials, Briefly);

    private static DataSetResult Score(DesktopModel model) => DataSetResult.Of(
        [.. Unseen.Value.Select(trial => new TestedTrial(trial, new DesktopPlayer(model).Test(trial)))], false, false);
}
