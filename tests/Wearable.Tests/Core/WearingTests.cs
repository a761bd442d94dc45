using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Scoring;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Tests.Core;

public class WearingTests
{
    [Theory]
    [InlineData((int)Site.LeftShank, (int)Gait.Run)]
    [InlineData((int)Site.RightShank, (int)Gait.Walk)]
    [InlineData((int)Site.LeftFoot, (int)Gait.Walk)]
    public void ALegFindsEachOfThe24MountingsAndFlagsTheStepsBefore(int site, int gait)
    {
        ImuStream stream = Runs.Stream((Site)site, (Gait)gait);
        List<FinishedStep> clean = [.. Runs.Steps(stream)];
        Assert.All(Enumerable.Range(0, 24), index =>
        {
            var steps = Runs.Steps(WearFaults.Turn(stream, WearFaults.Mounting(index)));
            Assert.InRange(steps.Count(step => step.ContactS > 2.3), clean.Count(step => step.ContactS > 2.3), clean.Count);
            Assert.All(steps.Where(step => !step.Flags.HasFlag(StepFlags.Mounting)), step =>
            {
                FinishedStep same = clean.MinBy(other => Math.Abs(other.ContactS - step.ContactS));
                Assert.Equal(same.Gait, step.Gait);
                Assert.Equal(same.ContactS, step.ContactS, 0.011);
            });
            Assert.False(steps[^1].Flags.HasFlag(StepFlags.Mounting));
            Assert.Equal(clean[^2][StepMetric.StrideLength], steps[^2][StepMetric.StrideLength], 0.002);
        });
    }

    [Fact]
    public void AShankPodThatIsTurnedRoundMidRunRecovers()
    {
        ImuStream stream = Runs.Stream(Site.LeftShank, Gait.Run, 30);
        short[] turned = WearFaults.Turn(stream, WearFaults.About(Vector3.UnitZ, 140)).Frames;
        var steps = Runs.Steps(stream.Change((frame, channel, old) => frame < 1500 ? old[channel] : turned[6 * frame + channel]));
        List<FinishedStep> clean = [.. Runs.Steps(stream)];
        Assert.Equal(clean.Count(step => step.ContactS > 20.2), steps.Count(step => step.ContactS > 20.2));

        // The stride in which it turns and the next can be wrong without the flag.
        Assert.InRange(
            steps.Count(step => !step.Flags.HasFlag(StepFlags.Mounting)
                && !clean.Exists(other => Math.Abs(other.ContactS - step.ContactS) < 0.02)),
            0,
            2);
    }

    [Fact]
    public void ASacrumPodThatSlipsIsFlaggedUntilItIsLevelAgain()
    {
        ImuStream stream = Runs.Stream(Site.Sacrum, Gait.Run, 16);
        short[] slipped = WearFaults.Turn(stream, WearFaults.About(Vector3.UnitX, 35)).Frames;
        var steps = Runs.Steps(stream.Change((frame, channel, old) => frame < 800 ? old[channel] : slipped[6 * frame + channel]));
        List<FinishedStep> flagged = [.. steps.Where(step => step.Flags.HasFlag(StepFlags.Mounting))];
        Assert.NotEmpty(flagged);
        Assert.All(flagged, step => Assert.InRange(step.ContactS, 8, 11.2));
    }

    [Theory]
    [InlineData((int)Site.Sacrum, (int)WearFault.Askew, 1.09)]
    [InlineData((int)Site.Sacrum, (int)WearFault.UpsideDown, 1.22)]
    [InlineData((int)Site.LeftShank, (int)WearFault.Askew, 1.12)]
    [InlineData((int)Site.LeftShank, (int)WearFault.UpsideDown, 1.02)]
    [InlineData((int)Site.LeftShank, (int)WearFault.TurnedRound, 1.07)]
    public void RealRunnersWearItBadlyAtLittleCost(int site, int fault, double mostRatio)
    {
        List<Trial> trials = Load("fukuchi-run-virtual", (Site)site);
        Assert.InRange(ErrorBw((WearFault)fault) / ErrorBw(WearFault.None), 0.98, mostRatio);

        double ErrorBw(WearFault worn) => trials
            .Select((trial, seed) =>
                new StepScorer(Runs.Replay(WearFaults.Apply(worn, trial.Stream, seed)), trial.Reference, Gait.Run))
            .Average(scorer => Scores.OfSteps(scorer.Score(), Gait.Run).VerticalRmseBw);
    }

    [Theory]
    [InlineData("fukuchi-run-virtual", (int)Site.LeftShank)]
    [InlineData("fukuchi-run-virtual", (int)Site.LeftFoot)]
    [InlineData("tan-walk-imu-force", (int)Site.LeftShank)]
    [InlineData("tan-walk-imu-force", (int)Site.LeftFoot)]
    [InlineData("tripod-walk-imu-force", (int)Site.LeftShank)]
    [InlineData("tripod-walk-imu-force", (int)Site.LeftFoot)]
    public void TheWrongLegIsCorrectedAndTheRightOneNever(string dataSet, int site)
    {
        List<Trial> trials = Load(dataSet, (Site)site);
        Assert.DoesNotContain(
            trials.SelectMany(trial => Runs.Steps(trial.Stream)), step => step.Flags.HasFlag(StepFlags.WrongLeg));
        int corrected = trials.Count(trial => Runs.Steps(WearFaults.Apply(WearFault.WrongLeg, trial.Stream, 0))[^1] is var last
            && last.Side == Sites.SideOf(trial.Stream.Site) && last.Flags.HasFlag(StepFlags.WrongLeg));
        Assert.InRange(corrected, 0.98 * trials.Count, trials.Count);
    }

    [Theory]
    [InlineData(7.97, true)]
    [InlineData(12, false)]
    public void ARecordingFromASensorOfSmallerRangeIsFlaggedWhereItClips(double rangeG, bool clips)
    {
        // Every landing gets a spike of its own height, from 8 to 10 g.
        float limit = (float)rangeG * Imu.GravityMps2;
        var random = new Random(1);
        var recording = Runs.Recording().Change((name, values) => name != "sacrum_acc_y" ? values
            : [.. values.Select((value, row) => row % 66 == 0 ? Math.Min(limit, 79 + 19 * random.NextSingle()) : value)]);
        var steps = Runs.Steps(ImuStream.From(recording, Site.Sacrum));
        Assert.NotEmpty(steps);
        Assert.Equal(clips, steps.Any(step => step.Flags.HasFlag(StepFlags.Clipped)));
    }

    [Fact]
    public void EachFaultChangesTheStreamAndItsSeedDecidesHow()
    {
        ImuStream stream = Runs.Stream(Site.LeftShank, Gait.Run)
            .Change((_, channel, old) => old[channel] * (channel < 3 ? 2.5 : 1));
        Assert.All(Enum.GetValues<WearFault>(), fault =>
        {
            Assert.Equal(Describe(WearFaults.Apply(fault, stream, 1)), Describe(WearFaults.Apply(fault, stream, 1)));
            Assert.Equal(fault == WearFault.None, Describe(stream) == Describe(WearFaults.Apply(fault, stream, 1)));
        });
        Assert.Distinct(Enumerable.Range(0, 24)
            .Select(index => Vector3.Round(Vector3.Transform(new Vector3(1, 2, 3), WearFaults.Mounting(index)))));

        static string Describe(ImuStream worn) => $"{worn.SetSite} {string.Join(' ', worn.Frames)} {string.Join(' ', worn.Lost)}";
    }

    private static List<Trial> Load(string dataSet, Site site) =>
        new TrialLoader(site, _ => { }).Load([Repository.SharedDataSet(dataSet)]);
}
