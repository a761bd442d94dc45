using Wearable.Core;
using Wearable.Core.Sacrum;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Tests.Core;

public class WalkingWindowTests
{
    private static readonly short[] Outing =
        [.. Stand(300), .. Walk(12), .. Runs.Trial().Stream.Frames, .. Walk(12), .. Stand(300)];

    [Fact]
    public void FollowsAnOutingThroughItsGaits()
    {
        List<Cut> cuts = Cuts(Stream(Outing));
        List<Cut> firsts = cuts.FindAll(cut => !cut.FollowsStep);
        Assert.Equal([Gait.Walk, Gait.Run, Gait.Walk], firsts.Select(cut => cut.Gait));
        Assert.True(firsts[0].Flags.HasFlag(StepFlags.WarmUp));
        Assert.InRange(cuts.TakeWhile(cut => cut.Gait == Gait.Walk).Count(), 12, 13);
        Assert.InRange(cuts.Count(cut => cut.Gait == Gait.Run), 33, 35);
        Assert.InRange(cuts.Count - cuts.IndexOf(firsts[2]), 11, 13);
        Assert.Equal(cuts.OrderBy(cut => cut.AnchorS), cuts);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(5000)]
    public void BatchSizeChangesNothing(int frames)
    {
        ImuStream stream = Stream(Outing);
        var collector = new Collector(stream);
        for (int first = 0; first < stream.Count; first += frames)
        {
            collector.StepDetector.Push(stream.Frames, first, Math.Min(frames, stream.Count - first));
        }

        Assert.Equal(Cuts(stream), collector.Cuts);
    }

    [Theory]
    [InlineData(100, 0.06, (int)Channels.All)]
    [InlineData(55, 0.2, (int)Channels.AccelerationZ)]
    [InlineData(36, 0.6, (int)Channels.All)]
    public void FindsEveryStepFromAShuffleToARush(int periodSamples, double amplitudeG, int channels)
    {
        short[] frames = [.. Stand(300), .. Walk(20, periodSamples, amplitudeG), .. Stand(300)];
        List<Cut> cuts = Cuts(Stream(frames) with { Channels = (Channels)channels });

        // A first step that is in doubt waits for the second, but the history is too short for that in a shuffle.
        Assert.Equal(periodSamples < 80 ? 20 : 19, cuts.Count);
        Assert.All(cuts, cut => Assert.Equal(Gait.Walk, cut.Gait));
        Assert.All(cuts.Skip(3).SkipLast(1), cut => Assert.Equal(periodSamples, cut.PeriodSamples, 0.02));
    }

    [Theory]
    [InlineData(0.01, 2, 1)]
    [InlineData(0.45, 2, 0)]
    [InlineData(0.3, 0.5, 1)]
    [InlineData(0.5, 4, 1)]
    [InlineData(2, 8, 1)]
    public void TremblingBobbingSwayingAndShakingAreNoWalk(double amplitudeG, double rateHz, double levelShare)
    {
        short[] frames = Frames(1500, frame =>
            (levelShare * amplitudeG * double.CosPi(rateHz * frame / 50), amplitudeG * double.SinPi(rateHz * frame / 50)));
        Assert.DoesNotContain(Cuts(Stream(frames)), cut => cut.Gait == Gait.Walk);
    }

    [Fact]
    public void NoWindowSpansALongGap()
    {
        ImuStream stream = Stream(Walk(30));
        Array.Fill(stream.Lost, true, 700, 100);
        List<Cut> cuts = Cuts(stream);
        Assert.DoesNotContain(cuts, cut => cut.AnchorS is > 6.4 and < 8.35);
        Assert.False(cuts.First(cut => cut.AnchorS > 8).FollowsStep);
        Assert.InRange(cuts.Count, 24, 26);
    }

    [Theory]
    [InlineData((int)Axis.Y)]
    [InlineData((int)Axis.MinusX)]
    [InlineData((int)Axis.MinusY)]
    public void AWrongForwardAxisRightsItself(int forward)
    {
        ImuStream stream = Stream(Walk(30));
        var collector = new Collector(stream, (Axis)forward);
        collector.StepDetector.Push(stream.Frames, 0, stream.Count);
        Assert.All(
            Cuts(stream).TakeLast(10).Zip(collector.Cuts.TakeLast(10)),
            pair => Assert.Equal(pair.First.ContactS, pair.Second.ContactS, 0.011));
    }

    [Theory]
    [InlineData("voisard-walk-back-foot", 0.915, 0.023)]
    [InlineData("tripod-walk-imu-force", 0.985, 0.04)]
    public void FindsTheContactsOfRealWalkers(string dataSet, double leastFound, double mostErrorS)
    {
        List<double> errorsS = [];
        foreach (TrialEntry entry in TrialList.Read(Repository.SharedDataSet(dataSet)))
        {
            List<Cut> cuts = Cuts(Load(entry));
            Assert.DoesNotContain(cuts, cut => cut.Gait == Gait.Run);
            errorsS.AddRange(
                StridesFile.ReadFor(entry.Path).Select(contact => cuts.Min(cut => Math.Abs(cut.ContactS - contact.ContactS))));
        }

        List<double> foundS = errorsS.FindAll(errorS => errorS <= 0.1);
        Assert.InRange((double)foundS.Count / errorsS.Count, leastFound, 1);
        Assert.InRange(foundS.Average(), 0, mostErrorS);
    }

    [Theory]
    [InlineData("fukuchi-run-virtual")]
    [InlineData("alcantara-run-sacrum")]
    public void RealRunnersNeverWalk(string dataSet) => Assert.All(
        TrialList.Read(Repository.SharedDataSet(dataSet)),
        entry => Assert.DoesNotContain(Cuts(Load(entry)), cut => cut.Gait == Gait.Walk));

    private static ImuStream Load(TrialEntry entry) =>
        ImuStream.From(RecordingFile.Read(entry.Path, column => Names.IsImuColumn(column, Site.Sacrum)), Site.Sacrum);

    private static short[] Stand(int count) => Frames(count, _ => (0, 0));

    // The body bounces and is braked once a step, and sways and turns once a stride.
    private static short[] Walk(int steps, int periodSamples = 55, double amplitudeG = 0.2) => Stream(Frames(
            steps * periodSamples,
            frame => (
                0.7 * amplitudeG * double.CosPi(2.0 * frame / periodSamples),
                amplitudeG * double.SinPi(2.0 * frame / periodSamples))))
        .Change((frame, channel, old) => old[channel] + double.SinPi((double)frame / periodSamples)
            * (channel == 1 ? 0.3 * amplitudeG * Imu.CountsPerG : channel == 5 ? 25 * Imu.CountsPerDegPerS : 0))
        .Frames;

    private static short[] Frames(int count, Func<int, (double ForwardG, double UpG)> motion) =>
        [.. Enumerable.Range(0, count).Select(motion)
            .SelectMany(sample => new[] { sample.ForwardG, 0, 1 + sample.UpG, 0, 0, 0 })
            .Select(value => (short)(value * Imu.CountsPerG))];

    private static ImuStream Stream(short[] frames) =>
        new(Site.Sacrum, Channels.All, 0, frames, new bool[frames.Length / Imu.FrameLength], 0);

    private static List<Cut> Cuts(ImuStream stream)
    {
        var collector = new Collector(stream);
        stream.Play((first, count) => collector.StepDetector.Push(stream.Frames, first, count), collector.StepDetector.Skip);
        return collector.Cuts;
    }

    private sealed record Cut(
        Gait Gait, double AnchorS, double PeriodSamples, double ContactS, bool FollowsStep, StepFlags Flags, float CueSum);

    private sealed class Collector : IWindowListener
    {
        private readonly ImuStream _stream;

        public Collector(ImuStream stream, Axis forward = Axis.X)
        {
            _stream = stream;
            StepDetector = new SacrumDetector(stream.Channels, new Orientation(forward), this);
        }

        public StepDetector StepDetector { get; }

        public List<Cut> Cuts { get; } = [];

        public void OnWindow(StepWindow window)
        {
            double anchor = window.AnchorSample + (double)window.AnchorFraction;
            double contactS = _stream.TimeS(anchor + window.Contact * window.PeriodSamples);
            Cuts.Add(new Cut(
                window.Gait, _stream.TimeS(anchor), window.PeriodSamples, contactS, window.FollowsStep, window.Flags,
                window.Cues.Sum()));
        }
    }
}
