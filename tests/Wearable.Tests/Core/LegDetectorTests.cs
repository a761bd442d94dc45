using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Tests.Core;

public class LegDetectorTests
{
    private const double StandingS = 3, StrideS = 1.1, StrideM = 1.3;
    private const int Strides = 30;

    [Theory]
    [InlineData((int)Site.LeftFoot, 0, 0)]
    [InlineData((int)Site.LeftFoot, 0, 3)]
    [InlineData((int)Site.RightShank, 0.12, 0)]
    [InlineData((int)Site.RightShank, 0.25, 3)]
    public void AKnownStrideIsMeasuredWhateverTheLeverAndBias(int site, double leverM, double biasDegPerS)
    {
        List<Cut> cuts = Play((Site)site, Walk(StrideM, leverM, biasDegPerS));
        Assert.Equal(Strides, cuts.Count);
        Assert.Equal((StepFlags.WarmUp, false), (cuts[0].Flags & ~StepFlags.Mounting, cuts[0].FollowsStep));
        Assert.All(cuts, cut => Assert.Equal(Gait.Walk, cut.Gait));
        Assert.All(cuts[10..^1], cut =>
        {
            Assert.Equal((StepFlags.None, true), (cut.Flags, cut.FollowsStep));
            Assert.Equal(StrideS * Imu.RateHz / 2, cut.PeriodSamples, 0.01);
            Assert.Equal(StrideM, cut.LengthM, 0.01);
            Assert.Equal(StrideM / StrideS, cut.SpeedMps, 0.01);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1000)]
    public void TheBatchSizeChangesNothing(int batch) =>
        Assert.Equal(Play(Site.LeftShank, Walk(StrideM, 0.2, 2)), Play(Site.LeftShank, Walk(StrideM, 0.2, 2), batch));

    [Fact]
    public void TheStoredMountingIsUndone()
    {
        short[] frames = Walk(StrideM, 0, 0), turned = new short[frames.Length];
        for (int at = 0; at < frames.Length; at += 3)
        {
            (turned[at], turned[at + 1], turned[at + 2]) = ((short)-frames[at + 1], (short)-frames[at + 2], frames[at]);
        }

        Assert.Equal(Play(Site.LeftFoot, frames), Play(Site.LeftFoot, turned, mounted: new Orientation(Axis.Z, Axis.MinusY)));
    }

    [Fact]
    public void StandingAndRockingTheFootOnTheSpotAreNotSteps() => Assert.Empty(Play(Site.LeftFoot, Walk(0, 0, 1)));

    [Theory]
    [InlineData(3)]
    [InlineData(300)]
    public void AGapIsFlaggedOrEndsTheBout(int lost)
    {
        const int Before = 1390;
        short[] frames = Walk(StrideM, 0, 0);
        var cuts = new Collector();
        var detector = Estimator.DetectorFor(Site.LeftFoot, Channels.All, new Orientation(), cuts);
        detector.Push(frames, 0, Before);
        detector.Skip(lost);
        detector.Push(frames, Before + lost, frames.Length / Imu.FrameLength - Before - lost);
        Assert.Contains(cuts.Cuts[1..], cut => cut.Flags.HasFlag(lost < 5 ? StepFlags.Gap : StepFlags.WarmUp));
        Assert.Equal(StrideM, cuts.Cuts[^2].LengthM, 0.01);
    }

    [Theory]
    [InlineData("fukuchi-run-virtual", (int)Site.RightShank, 99.5, 10, 0.098)]
    [InlineData("tan-walk-imu-force", (int)Site.RightShank, 97, 11.5, 0.053)]
    [InlineData("tripod-walk-imu-force", (int)Site.LeftShank, 99.5, 13, 0.047)]
    [InlineData("gaitmap-walk-foot", (int)Site.LeftFoot, 92, 34, 0.026)]
    public void RecordedLegsGiveTheirContactsAndSpeeds(
        string dataSet, int site, double withSpeedPercent, double contactMs, double speedMps)
    {
        List<double> contactErrorsMs = [], speedErrorsMps = [];
        int expected = 0;
        foreach (TrialEntry entry in TrialList.Read(Repository.SharedDataSet(dataSet)))
        {
            Recording recording = RecordingFile.Read(entry.Path, column => Names.IsImuColumn(column, (Site)site));
            var stream = ImuStream.From(recording, (Site)site);
            List<Cut> cuts = Play(stream.Site, stream.Frames);
            Assert.All(cuts, cut => Assert.Equal(entry.Activity == "run" ? Gait.Run : Gait.Walk, cut.Gait));
            foreach ((double endS, double strideMps) in ReadStrides(entry, stream.Site is Site.LeftShank or Site.LeftFoot))
            {
                if (endS < stream.TimeS(stream.Count - Imu.RateHz))
                {
                    expected++;
                    if (cuts.Find(cut => Math.Abs(stream.TimeS(cut.ContactSample) - endS) < 0.1) is { } found)
                    {
                        contactErrorsMs.Add(1000 * Math.Abs(stream.TimeS(found.ContactSample) - endS));
                        speedErrorsMps.AddRange(found.LengthM == Step.Unknown ? [] : [Math.Abs(found.SpeedMps - strideMps)]);
                    }
                }
            }
        }

        Assert.InRange(100.0 * contactErrorsMs.Count / expected, 99.5, 100);
        Assert.InRange(contactErrorsMs.Average(), 0, contactMs);

        // The stride in which a pod corrects its axes has no length.
        Assert.InRange(100.0 * speedErrorsMps.Count / expected, withSpeedPercent, 100);
        Assert.InRange(speedErrorsMps.Average(), 0, speedMps);
    }

    private static List<(double EndS, double SpeedMps)> ReadStrides(TrialEntry entry, bool isLeft) =>
        CsvTable.Read(StridesFile.PathFor(entry.Path), "side", table =>
        {
            List<(double, double)> strides = [];
            while (table.NextRow())
            {
                double endS = table.Number(table.Find("next_initial_contact_s")), speed = table.Number(table.Find("speed_mps"));
                if (table.Text(table.Find("side")) == (isLeft ? "left" : "right") && !double.IsNaN(endS + speed))
                {
                    strides.Add((endS, speed));
                }
            }

            return strides;
        });

    private static List<Cut> Play(Site site, short[] frames, int batch = Imu.BatchFrames, Orientation mounted = null)
    {
        var collector = new Collector();
        var detector = Estimator.DetectorFor(site, Channels.All, mounted ?? new Orientation(), collector);
        for (int first = 0, count = frames.Length / Imu.FrameLength; first < count; first += batch)
        {
            detector.Push(frames, first, Math.Min(batch, count - first));
        }

        return collector.Cuts;
    }

    // Stands, walks and stands. The pivot moves only in swing. With a lever the segment rolls over it, and without lies flat.
    private static short[] Walk(double strideM, double leverM, double biasDegPerS)
    {
        const double StepS = 0.001;
        static double Ease(double share, double from, double to)
        {
            double part = Math.Clamp((share - from) / (to - from), 0, 1);
            return part - Math.Sin(2 * Math.PI * part) / (2 * Math.PI);
        }

        (double X, double Z, double Pitch) Pose(double timeS)
        {
            double strides = Math.Clamp((timeS - StandingS) / StrideS, 0, Strides), share = strides % 1;
            double pitch = 0.8 * Ease(share, 0, 0.2) - 1.2 * Ease(share, 0.15, 0.55)
                + 0.4 * Ease(share, 0.48, leverM > 0 ? 1 : 0.65);
            double x = strideM * (Math.Floor(strides) + Ease(share, 0.1, 0.55));
            return (x + leverM * Math.Sin(pitch), leverM * Math.Cos(pitch), pitch);
        }

        List<short> frames = [];
        for (int sample = 0; sample < (2 * StandingS + Strides * StrideS) * Imu.RateHz; sample++)
        {
            double timeS = (double)sample / Imu.RateHz;
            var (before, now, after) = (Pose(timeS - StepS), Pose(timeS), Pose(timeS + StepS));
            double x = (before.X - 2 * now.X + after.X) / (StepS * StepS);
            double z = (before.Z - 2 * now.Z + after.Z) / (StepS * StepS) + Imu.GravityMps2;
            (double sine, double cosine) = Math.SinCos(now.Pitch);
            double rate = double.RadiansToDegrees(after.Pitch - before.Pitch) / (2 * StepS);
            double[] values = [x * cosine - z * sine, 0, x * sine + z * cosine, biasDegPerS, rate + biasDegPerS, -biasDegPerS];
            frames.AddRange(values.Select((value, at) => ImuStream.Saturate((float)value * ImuStream.CountsPerUnit(at))));
        }

        return [.. frames];
    }

    private sealed record Cut(
        Gait Gait, StepFlags Flags, bool FollowsStep, double ContactSample, double PeriodSamples,
        double LengthM, double SpeedMps);

    private sealed class Collector : IWindowListener
    {
        public List<Cut> Cuts { get; } = [];

        public void OnWindow(StepWindow window) => Cuts.Add(new Cut(
            window.Gait, window.Flags, window.FollowsStep,
            window.AnchorSample + window.AnchorFraction + window.Contact * window.PeriodSamples,
            window.PeriodSamples, window.StrideLengthM, window.Cues[LegCue.SpeedMps]));
    }
}
