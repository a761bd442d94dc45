using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Evaluation;

public class StrideScoreTests
{
    private static readonly Contact[] Listed = [.. Enumerable.Range(2, 8).Select(startS => new Contact(
        Side.Left, startS, startS + 0.6, startS + 1, SimulatedGait.WalkingStrideM, SimulatedGait.WalkingStrideM, 4))];

    [Fact]
    public void KnownErrorsComeOutExactlyWhateverTheirSign()
    {
        var reported = Listed.Select((stride, index) => (stride, sign: index % 2 * 2 - 1)).Select(pair =>
            new StrideScores.Reported(
                pair.stride with
                {
                    StrideLengthM = 1.4 + 0.03 * pair.sign,
                    SpeedMps = 1.4 + 0.05 * pair.sign,
                    PeakFootSpeedMps = 4 + 0.4 * pair.sign,
                },
                1.4 + 0.2 * pair.sign));
        StrideScores scores = StrideScores.Score([[(Listed, reported)]]);
        Assert.Equal((8, 8), (scores.Listed, scores.Matched));
        Assert.Equal(3, scores.LengthErrorCm, 1e-9);
        Assert.Equal(0.05, scores.SpeedErrorMps, 1e-9);
        Assert.Equal(0.2, scores.IntegratedSpeedErrorMps, 1e-9);
        Assert.Equal(10, scores.PeakFootSpeedErrorPercent, 1e-9);
    }

    [Theory]
    [InlineData(Side.Left, 0.24, -0.24, 8)]
    [InlineData(Side.Unknown, 0, 0, 8)]
    [InlineData(Side.Right, 0, 0, 0)]
    [InlineData(Side.Left, 0.26, 0, 0)]
    [InlineData(Side.Left, 0, -0.26, 0)]
    [InlineData(Side.Left, 0, double.NaN, 0)]
    internal void AMatchNeedsTheSideAndBothContactsWithinAQuarterSecond(Side side, double startS, double endS, int matched)
    {
        StrideScores scores = StrideScores.Score([[(Listed, Report(stride =>
            stride with { Side = side, ContactS = stride.ContactS + startS, StrideEndS = stride.StrideEndS + endS }))]]);
        Assert.Equal((8, matched), (scores.Listed, scores.Matched));
        Assert.Equal(matched == 0 ? double.NaN : 0, scores.SpeedErrorMps);
    }

    [Fact]
    public void PeopleCountEquallyAndAContactWithoutAStrideNotAtAll()
    {
        StrideScores scores = StrideScores.Score([
            [(Listed, Report(stride => stride with { SpeedMps = 1.5 }))],
            [([Listed[0], new Contact(Side.Left, 3, 3.6)], Report(stride => stride with { SpeedMps = 1.7 }))]]);
        Assert.Equal((9, 9), (scores.Listed, scores.Matched));
        Assert.Equal(0.2, scores.SpeedErrorMps, 1e-9);
    }

    [Fact]
    public void APeerIsComparedOnlyOnTheTrialsThatItHasResultsFor()
    {
        using var scratch = new Scratch();
        ImuStream stream = Runs.Stream(Site.LeftFoot, Gait.Walk);
        Replay replay = Runs.Replay(stream);
        TestedTrial[] trials = [Tested("a", Listed), Tested("b", [.. Listed.Select(stride => stride with { SpeedMps = 3 })])];
        Assert.Null(DataSetResult.Of(trials, false, false).AgainstPeer);

        using var text = new StringWriter();
        StridesFile.Write(text, Listed[..5].Select(stride => stride with { StrideLengthM = 1.5, SpeedMps = 1.6 }));
        scratch.Write("a.peer.csv", text.ToString());
        DataSetResult result = DataSetResult.Of(trials, false, false);
        (StrideScores ours, StrideScores peer) = result.AgainstPeer;
        Assert.Equal((8, 5, 8, 8, 16), (peer.Listed, peer.Matched, ours.Listed, ours.Matched, result.Strides.Listed));
        Assert.Equal(10, peer.LengthErrorCm, 1e-6);
        Assert.Equal(0.2, peer.SpeedErrorMps, 1e-6);
        Assert.InRange(ours.IntegratedSpeedErrorMps, 0, 0.005);
        Assert.Equal(0.8, result.Strides.IntegratedSpeedErrorMps, 0.005);

        TestedTrial Tested(string name, Contact[] contacts) => new(
            new Trial(
                new TrialEntry("lab", scratch[$"{name}.csv.gz"], name, "1", "walk", 1.4, 0, ImuOrigin.Simulated),
                stream,
                new Reference(new Dictionary<(Side, Quantity), EvenSignal>(), contacts)),
            replay);
    }

    private static IEnumerable<StrideScores.Reported> Report(Func<Contact, Contact> change) =>
        Listed.Select(stride => new StrideScores.Reported(change(stride)));
}
