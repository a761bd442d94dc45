using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.Recordings.Signals;
using Wearable.Steps;

namespace Wearable.Tests.Evaluation;

public class ScoringTests
{
    private static readonly Trial Run = Runs.Trial();
    private static readonly Replay Replay = Runs.Replay(Run.Stream);

    [Fact]
    public void KnownErrorsComeOutExactly()
    {
        Reference reference = Echo(extraBw: 0.25f) with
        {
            Contacts = [.. Replay.Steps.Select(step => new Contact(Side.Left, step.ContactS + 0.004, step.ToeOffS - 0.003))],
        };
        List<ScoredStep> steps = Scorer(Replay, reference).Score();
        Scores scores = Scores.OfSteps(steps, Gait.Run);
        Assert.Equal(0.25, scores.VerticalRmseBw, 1e-5);
        Assert.Equal(4, scores.ContactErrorMs, 1e-3);
        Assert.Equal(7, scores.ContactTimeErrorMs, 1e-3);
        Assert.Equal(50, scores.SideRightPercent, 2.0);
        Assert.True(double.IsNaN(scores.ForeAftRmseBw));
        Assert.InRange(steps[0].Contact.ContactS, 1.5, 1.9);
        Assert.InRange(steps[^1].EndS, 11, 11.5);
    }

    [Fact]
    public void RelativeErrorsAreOfTheRangesThatTheyName()
    {
        var pair = new CurvePair([1, 3, 1, 3], [0, 4, 0, 4]);
        Assert.Equal((1, 50, 1), (pair.Rmse, pair.NrmsePercent, pair.Correlation));
        Assert.Equal(100 / 3.0, pair.RelativeRmsePercent, 1e-9);
        Assert.Equal(-1, new CurvePair([1, 3], [4, 0]).Correlation);
        Assert.Equal(0, new CurvePair([1, 3], [0, 0]).Correlation);
    }

    [Fact]
    public void AMetricsErrorIsAShareOfTheMeasuredOneAndPeopleCountEqually()
    {
        // Estimates that are 20 % under one person's force, and 25 % over another's.
        List<ScoredStep> heavy = Steps(1.25f), light = Steps(0.8f)[..4];
        var errors = MetricError.Of([heavy, light]).ToDictionary(error => error.Metric);
        Assert.Equal(22.5, errors["active_peak_bw"].MeanAbsolutePercent, 0.01);
        Assert.Equal((0.25 * PeakBw(heavy) + 0.2 * PeakBw(light)) / 2, errors["active_peak_bw"].MeanAbsolute, 1e-4);
        Assert.Equal((0.25 * RiseBwPerS(heavy) + 0.2 * RiseBwPerS(light)) / 2, errors["loading_rate_bw_s"].MeanAbsolute, 0.01);
        Assert.Equal(0, errors["contact_time_s"].MeanAbsolutePercent, 1e-3);

        static List<ScoredStep> Steps(float gain) =>
            Scorer(Replay, (Run with { Reference = Echo() }).WithForceTimes(gain).Reference).Score();

        static double PeakBw(List<ScoredStep> steps) => steps.Average(step => step.Found[StepMetric.ActivePeak]);

        // The rate is counted from the contact's threshold, which no gain scales.
        static double RiseBwPerS(List<ScoredStep> steps) =>
            steps.Average(step => step.Found[StepMetric.LoadingRate]) + 0.05 / 0.025;
    }

    [Fact]
    public void AFinishedModelIsScoredOnTheFirstFoldWhereThatIsAsked() => Assert.Equal(
        ["p0", "p5"],
        new Evaluator(Runs.Squad(6, 3), [Site.Sacrum]) { OneFold = true }.Score(null).DataSets[0].People
            .Select(person => person.Subject));

    [Fact]
    public void AMissedStepCountsAsZeroForce()
    {
        Replay still = Runs.Replay(Run.Stream.Change((_, channel, _) => channel == 2 ? 2048 : 0));
        Reference constant = Run.Reference with { Signals = Vertical(Enumerable.Repeat(1.5f, Run.Stream.Count)) };
        Scores scores = Scores.OfSteps(Scorer(still, constant).Score(), Gait.Run);
        Assert.Equal(0, scores.ContactsFoundPercent);
        Assert.Equal(1.5, scores.VerticalRmseBw, 1e-5);
    }

    [Theory]
    [InlineData(0.099, 100)]
    [InlineData(0.101, 0)]
    public void AContactIsFoundWithinATenthOfASecond(double lateS, double foundPercent)
    {
        Reference reference = Echo().Shift(lateS);
        Assert.Equal(foundPercent, Scores.OfSteps(Scorer(Replay, reference).Score(), Gait.Run).ContactsFoundPercent);
        Assert.Equal(foundPercent == 0, Scorer(Replay, reference).CountExtra() > 20);
    }

    [Fact]
    public void PeopleCountEquallyHoweverLongTheyRan()
    {
        Reference brief = Echo(0.3f) with { Contacts = [.. Echo().Contacts.Take(10)] };
        DataSetResult result = DataSetResult.Of([Tested("a", Echo(0.1f)), Tested("b", brief)], false, mayShift: false);
        Assert.Equal(0.2, result.Scores.VerticalRmseBw, 1e-5);
    }

    [Theory]
    [InlineData(-13, 13)]
    [InlineData(35, -20)]
    public void TheClockShiftIsFoundButNeverBeyond20Ms(int lateMs, int expectedMs)
    {
        DataSetResult result = DataSetResult.Of([Tested("a", Echo().Shift(lateMs / 1000.0))], false, mayShift: true);
        Assert.Equal(expectedMs, result.ShiftMs);
        Assert.True(result.Shifted.VerticalRmseBw < result.Scores.VerticalRmseBw - 0.1);
    }

    [Fact]
    public void UnseenPeopleAreTestedOnceAndNeverTrainedOn()
    {
        List<Trial> squad = Runs.Squad(7, 3, 4);
        List<Split> splits = Split.For(Scenario.Others, squad);
        Assert.Equal(5, splits.Count);
        Assert.Equal(squad.Select(Name).Order(), splits.SelectMany(split => split.Test).Select(Name).Order());
        Assert.All(
            splits,
            split =>
                Assert.DoesNotContain(
                    split.Training,
                    trial => split.Test.Any(test => test.Entry.Person == trial.Entry.Person)));
        Assert.Contains(
            "--scenario personal",
            Assert.Throws<InputException>(() => Split.For(Scenario.Others, squad[..2])).Message);
    }

    [Fact]
    public void PersonalModelsAreTestedOnTheMiddleSpeed()
    {
        Split split = Split.For(Scenario.Personal, Runs.Squad(2, 3, 3.5, 4))[1];
        Assert.Equal(["p1-3", "p1-4"], split.Training.Select(Name));
        Assert.Equal(["p1-3.5"], split.Test.Select(Name));
    }

    [Fact]
    public void PersonalModelsKeepATrialOfEachGaitToFit()
    {
        List<Trial> runs = Runs.Squad(1, 3, 3.5, 4);
        Trial walk = runs[0] with { Entry = runs[0].Entry with { Path = "walk", Activity = "walk", Session = "2" } };
        Split split = Assert.Single(Split.For(Scenario.Personal, [.. runs, walk]));
        Assert.Equal(["p0-3", "p0-4", "walk"], split.Training.Select(Name));
        Assert.Equal(["p0-3.5"], split.Test.Select(Name));
        Assert.Contains(
            "nobody has a second trial of one gait",
            Assert.Throws<InputException>(() => Split.For(Scenario.Personal, [runs[0], walk])).Message);
    }

    [Fact]
    public void BothLegsOfARecordingTrainOrBothAreHeldBack()
    {
        List<Trial> legs = [.. from trial in Runs.Squad(2, 3)
                               from site in new[] { Site.LeftShank, Site.RightShank }
                               select trial with { Stream = trial.Stream with { Site = site } }];
        Split split = Split.For(Scenario.Others, legs)[0];
        Assert.Equal(legs[..2], split.Test);
        Assert.Equal(legs[2..], split.Training);
    }

    private static StepScorer Scorer(Replay replay, Reference reference) => new(replay, reference, Gait.Run);

    private static Dictionary<(Side, Quantity), EvenSignal> Vertical(IEnumerable<float> forceBw) =>
        new() { [(Side.Unknown, Quantity.ForceZ)] = new EvenSignal(0, 100, [.. forceBw]) };

    private static string Name(Trial trial) => trial.Entry.Path;

    private static TestedTrial Tested(string subject, Reference reference) =>
        new(Run with { Entry = Run.Entry with { Subject = subject }, Reference = reference }, Replay);

    // A lab that measured just what the pod estimated, and a little more.
    private static Reference Echo(float extraBw = 0) => new(
        Vertical(CurveTrack.Of(Replay, Side.Unknown, Quantity.ForceZ).Select(force => force + extraBw)),
        [.. Replay.Steps.Select(step => new Contact(step.Side, step.ContactS, step.ToeOffS))]);
}
