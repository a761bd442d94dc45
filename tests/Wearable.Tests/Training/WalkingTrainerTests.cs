using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Models.Pointwise;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Pod.Models;
using Wearable.Pod.Protocol;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Steps;
using Wearable.Training;
using Wearable.Training.Forms;
using Wearable.Training.Quantization;

namespace Wearable.Tests.Training;

/// <summary>Tables with a speed layer, in both forms: of whole steps, and of one point at a time.</summary>
public class WalkingTrainerTests
{
    private const double StanceShare = 0.62;

    private static readonly List<Trial> Walks = [Walk(0.85), Walk(0.95), Walk(1.05), Walk(1.15)];
    private static readonly Trial Unseen = Walk(1);
    private static readonly Dictionary<string, Lazy<TrainedModel>> Models = new[] { "linear", "lim" }.ToDictionary(
        method => method,
        method => new Lazy<TrainedModel>(() => Trainer.Train(Walks, new TrainingOptions(method, OnlyFor: [Unseen]), _ => { })));

    [Theory]
    [InlineData("linear", false)]
    [InlineData("lim", true)]
    public void ATableKeepsItsFormAndItsSpeedLayer(string method, bool isPointwise)
    {
        TrainedModel model = Models[method].Value;
        WeightTable table = TableReader.Read(model.Bytes);
        TableVariant read = Assert.Single(table.Variants), stored = model.Variants[0].Stored;
        Assert.Equal((Gait.Walk, isPointwise), (read.Layout.Gait, read.Layout.Form is PointwiseForm));
        Assert.NotNull(read.Speed);
        Assert.Equal(stored.Speed.Weights, read.Speed.Weights);
        Assert.Equal(stored.Side.Weights, read.Side.Weights);
        Assert.Equal(model.Bytes, TableWriter.Write(table));
        Assert.True(ModelStore.Fits(read));
    }

    [Theory]
    [InlineData("linear")]
    [InlineData("lim")]
    public void CoreGivesWhatTheFloatNetworksDo(string method)
    {
        TrainedVariant variant = Models[method].Value.Variants[0];
        var models = new ChosenModels([ChosenModels.For(Unseen.Stream, FileOf(method), "the walk")[Gait.Walk]]);
        var quantized = new Replay(Unseen.Stream, models);
        var exact = new Replay(Unseen.Stream, models, unpack: chosen =>
            new StepModel(chosen.Variant.Layout, variant.FloatSide, variant.FloatSpeed, variant.FloatNetwork));
        Assert.Equal(exact.Steps.Count, quantized.Steps.Count);
        Assert.True(exact.Steps.Count(step => step[StepMetric.Speed] > 0) > 12);
        Assert.All(exact.Steps.Zip(quantized.Steps), pair =>
        {
            Assert.Equal(pair.First.Side, pair.Second.Side);
            Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.0005);
            Assert.Equal(pair.First[StepMetric.Speed], pair.Second[StepMetric.Speed], 0.001);
            Assert.All([Quantity.ForceZ, Quantity.AnkleMoment], curve => Assert.InRange(
                CurvePair.RmseOf(pair.First[curve][1..^2], point =>
                    pair.Second[curve][point + 1 + pair.First.FirstSample - pair.Second.FirstSample]),
                0,
                0.005));
        });
    }

    [Theory]
    [InlineData("linear", 0.009, 0.995)]
    [InlineData("lim", 0.116, 0.96)]
    public void ForceMomentAndSpeedAreLearned(string method, double mostBw, double leastCorrelation)
    {
        DataSetResult result = new Evaluator([Unseen], [Site.Sacrum]).Score(FileOf(method)).DataSets[0];
        Assert.Equal(("walk", 100, 100), (result.Gait, result.Scores.GaitRightPercent, result.Scores.SideRightPercent));
        Assert.Equal(100, result.Scores.ContactsFoundPercent);
        Assert.InRange(result.Scores.VerticalRmseBw, 0, mostBw);
        Assert.InRange(result.Scores.Of(Quantity.AnkleMoment).Correlation, leastCorrelation, 1);
        Assert.InRange(result.Strides.SpeedErrorMps, 0, 0.002);
    }

    [Theory]
    [InlineData("lim", true, true)]
    [InlineData("lim", false, false)]
    [InlineData("linear", true, false)]
    public void OnlyLimOnAShortTrialIsGivenTheEventsAndThenClaimsNoEventError(string method, bool isLooped, bool isGiven)
    {
        DataSetResult result = new Evaluator([Unseen with { IsLooped = isLooped }], [Site.Sacrum])
            .Score(FileOf(method))
            .DataSets[0];
        Assert.Equal(isGiven, double.IsNaN(result.Scores.ContactErrorMs));
        Assert.Equal(
            isGiven,
            result.People[0].Steps.All(step => !(Math.Abs(step.Found?.ContactS - step.Contact.ContactS ?? 0) > 1e-4)));
    }

    [Fact]
    public void WalkingEventsAreNotLearnedFromMarkers()
    {
        Assert.NotNull(VariantPlanner.Plan(Walks, new WholeStepTrainer(), [])[0].Find(Quantity.Contact));
        Trial derived = Unseen with { Entry = Unseen.Entry with { Origin = ImuOrigin.Markers } };
        Assert.Null(VariantPlanner.Plan([.. Walks, derived], new WholeStepTrainer(), [])[0].Find(Quantity.Contact));
    }

    [Fact]
    public void APodRunsAnUploadedPointwiseTableAndKeepsTheShippedOneForRunning()
    {
        Rig walker = Rig.Feeling(Unseen.Stream).RunFor(1).Press(), runner = new Rig().RunFor(1).Press();
        Assert.All([(walker, Gait.Walk), (runner, Gait.Run)], pod =>
        {
            (Rig rig, Gait gait) = pod;
            Assert.Equal(Outcome.Done, rig.Upload(Models["lim"].Value.Bytes));
            int before = rig.Logged;
            Assert.True(rig.RunFor(8).Describe().RunsUploadedModel && rig.Logged > before + 10);
            Assert.All(rig.Steps.Skip(before), sent => Assert.True(sent.Step.Gait == gait && sent.Step.ActivePeakBw > 0.8));
        });
    }

    [Fact]
    public void ThePointwiseFormIsOnlyForAWalkingSacrum()
    {
        var options = new TrainingOptions("lim");
        Assert.Contains("walking", Assert.Throws<InputException>(() => Trainer.Train([Runs.Trial()], options, _ => { })).Message);

        TableVariant lim = Models["lim"].Value.Table.Variants[0];
        var layout = new ModelLayout(Site.LeftShank, Gait.Walk, 1, lim.Layout.Inputs, lim.Layout.Outputs, lim.Layout.Form);
        byte[] bytes = TableWriter.Write(new WeightTable([], 8, [new TableVariant(layout, null, null, lim.Layers)], []));
        Assert.Contains("form", Assert.Throws<TableException>(() => TableReader.Read(bytes)).Message);
    }

    private static ModelFile FileOf(string method) => new(method, Models[method].Value.Bytes, Models[method].Value.Table);

    // The drawn walk, played faster or slower, with a two-humped force and an ankle moment that peaks late.
    private static Trial Walk(double tempo)
    {
        const int Strides = 14;
        double strideS = SimulatedGait.WalkingStrideS / tempo, speedMps = SimulatedGait.WalkingStrideM / strideS;
        var random = new Random((int)(100 * tempo));
        Recording drawn = SimulatedGait.Record(Site.Sacrum, Gait.Walk, Strides * SimulatedGait.WalkingStrideS, random);
        double[] timesS = [.. drawn.TimesS.Select(timeS => timeS / tempo)];
        var signals = drawn.Signals.ToDictionary();
        foreach (Side side in new[] { Side.Left, Side.Right })
        {
            Add(Quantity.ForceX, share => -0.2 * double.SinPi(2 * share));
            Add(Quantity.ForceZ, share => 1.15 * double.SinPi(share) + 0.35 * double.SinPi(3 * share));
            Add(Quantity.AnkleMoment, share => 1.4 * double.SinPi(share * share));

            void Add(Quantity quantity, Func<double, double> curve) => signals[Names.Column(side, quantity)] = [.. timesS
                .Select(timeS => (timeS / strideS + (side == Side.Left ? 0 : 0.5)) % 1 / StanceShare)
                .Select(share => share < 1 ? (float)curve(share) : 0)];
        }

        List<Contact> contacts = [.. Enumerable.Range(0, 2 * Strides - 2).Select(step => new Contact(
                step % 2 == 0 ? Side.Left : Side.Right, 0, StanceShare * strideS, strideS, SimulatedGait.WalkingStrideM, speedMps)
            .Shift(step * strideS / 2))];
        var recording = new Recording("walk", timesS, signals);
        var entry = new TrialEntry("simulated", $"walk-{tempo}", $"p{tempo}", "1", "walk", speedMps, 0, ImuOrigin.Simulated);
        return new Trial(entry, ImuStream.From(recording, Site.Sacrum), Reference.From(recording, contacts));
    }
}
