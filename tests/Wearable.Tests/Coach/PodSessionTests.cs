using System.Numerics;
using Wearable.Coaching.Pods;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.ModelFiles;
using Wearable.Pod.Settings;
using Wearable.Recordings;

namespace Wearable.Tests.Coach;

public class PodSessionTests
{
    [Fact]
    public void StepsWaitOnThePodUntilItHasAnAthlete()
    {
        var track = new Track();
        PodSession pod = track.Add(Site.Sacrum, Track.Body().At(Site.Sacrum));
        Assert.Null(track.RunFor(20).Squad.Workout);
        Assert.Null(new PodDraft(track.Squad, pod) { NewName = " A " }.Apply());
        Assert.Equal(track.RunFor(10).Logged, track.Effort.PodSteps);
        Assert.Equal(("A", null), (track.Effort.Entrant.Athlete.Name, pod.Changes.Doing));
    }

    [Fact]
    public void AMoveWaitsForTheButtonAndKeepsTheMassThatThePodHides()
    {
        var track = new Track();
        PodSession pod = track.Add(Site.Sacrum, Track.Body().At(Site.LeftShank));
        track.Links[0].Pod.Provision(new PodSettings { MassGrams = 61_000 }, "Pod-0");
        Assert.Equal(0, track.RunFor(3).Squad.Pods[0].Description.Settings.MassGrams);
        Assert.Null(new PodDraft(track.Squad, pod) { NewName = "A", Site = Site.LeftShank, PodName = "Left" }.Apply());
        track.RunFor(10);
        Assert.Equal((true, null), (pod.Changes.NeedsButton, pod.Known.AthleteId));
        track.Press().RunFor(10);
        Assert.Equal(
            (Site.LeftShank, 61_000, "Left"), (pod.Known.Site, pod.Description.Settings.MassGrams, pod.Known.StoredName));
        Assert.Equal(Site.LeftShank, track.Effort.Recent.Left.Site);
    }

    [Fact]
    public void AChangeThatIsTakenBackBeforeThePressIsNotMade()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3);
        PodSession pod = track.Squad.Pods[0];
        var draft = new PodDraft(track.Squad, pod) { Site = Site.LeftShank, PodName = "Left" };
        Assert.Null(draft.Apply());
        (draft.Site, draft.PodName) = (Site.Sacrum, "Pod-0");
        Assert.Null(draft.Apply());
        track.Press().RunFor(10);
        Assert.Equal(
            (Site.Sacrum, "Pod-0", 1, null), (pod.Known.Site, pod.Known.StoredName, pod.Known.AthleteId, pod.Changes.Doing));
    }

    [Fact]
    public void AHeightTypedAtALegsPodReachesTheSacrumBesideItsOwnChange()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum, Site.LeftShank).RunFor(3);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[0]) { WatchCountsStrides = true }.Apply());
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[1]) { HeightCm = 190 }.Apply());
        PodSettings stored = new SettingsStore(track.Press().RunFor(5).Links[0].Pod.Storage).Settings;
        Assert.Equal((Site.Sacrum, 1900, true), (stored.Site, stored.HeightMillimetres, stored.WatchCountsStrides));
    }

    [Fact]
    public void AHeightThatMissedThePodIsSentAtTheNextSaveAndLeavesWithItsAthlete()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[0]) { HeightCm = 190 }.Apply());
        track.RunFor(2).Reload().RunFor(3);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[0]).Apply());
        Assert.Equal(1900, StoredHeightMillimetres());

        PodSession pod = track.Reload().RunFor(3).Squad.Pods[0];
        Assert.Null(new PodDraft(track.Squad, pod).Apply());
        Assert.Null(pod.Changes.Doing);
        track.Squad.Remove(track.Squad.Roster.Athletes[0]);
        Assert.Null(new PodDraft(track.Squad, pod) { NewName = "B" }.Apply());
        Assert.Equal(0, StoredHeightMillimetres());

        int StoredHeightMillimetres() =>
            new SettingsStore(track.Press().RunFor(5).Links[0].Pod.Storage).Settings.HeightMillimetres;
    }

    [Fact]
    public void AHeightTakenBackAtALegsPodDoesNotReachTheSacrum()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum, Site.LeftShank).RunFor(3);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[1]) { HeightCm = 190 }.Apply());
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[1]) { HeightCm = null }.Apply());
        Assert.Equal(0, new SettingsStore(track.Press().RunFor(5).Links[0].Pod.Storage).Settings.HeightMillimetres);
    }

    [Fact]
    public void OfTwoPodsThatWaitForOneSiteOnlyOneGetsIt()
    {
        var track = new Track();
        int athlete = track.Squad.AddAthlete("A").Id;
        PodSession[] pods = [.. Enumerable.Range(0, 2).Select(_ => track.Add(Site.Sacrum, Track.Body().At(Site.LeftShank)))];
        track.RunFor(3);
        Assert.All(pods, pod =>
            Assert.Null(new PodDraft(track.Squad, pod) { AthleteId = athlete, Site = Site.LeftShank }.Apply()));
        Assert.Single(track.Press().RunFor(5).Squad.PodsOf(athlete));
    }

    [Fact]
    public void ARenamedPodIsKnownByItsNewNameAfterAReload()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3);
        Assert.Null(new PodDraft(track.Squad, track.Squad.Pods[0]) { PodName = "Lane-3" }.Apply());
        track.Press().RunFor(5).Reload(connects: false);
        Assert.Equal(1, track.Squad.Recognize("another id", "Lane-3").Known.AthleteId);
    }

    [Fact]
    public void RawSamplesThatNobodyRecordsAreStopped()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3).Press();
        int samples = 0;
        track.Squad.Pods[0].Client.Received += packet => samples += packet is RawSample ? 1 : 0;
        track.Squad.Pods[0].Client.Send(Commands.SetRawSamples(true));
        track.RunFor(10);
        Assert.InRange(samples, 1, 200);
    }

    [Fact]
    public void ADraftSaysWhatToMend()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(3);
        Assert.Contains("name", Apply(draft => draft.AthleteId = PodDraft.NewAthlete));
        Assert.Contains("already wears Pod-1", Apply(draft => draft.Site = Site.LeftShank));
        Assert.Contains("different axes", Apply(draft => draft.Up = Axis.MinusX));
        Assert.Contains("50 to 260 cm", Apply(draft => draft.HeightCm = 1.8));
        Assert.Contains("emoji", Apply(draft => draft.PodName = "🏃"));
        Assert.Null(track.Squad.Pods[0].Changes.Doing);

        string Apply(Action<PodDraft> edit)
        {
            var draft = new PodDraft(track.Squad, track.Squad.Pods[0]);
            edit(draft);
            return draft.Apply();
        }
    }

    [Fact]
    public void AnUploadThatIsCutOffAsksForTheButtonAgainAndARefusalIsExplained()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(3);
        PodSession pod = track.Squad.Pods[0];
        pod.Changes.Upload(Runs.Shipped.Bytes);
        Assert.InRange(track.Press().Squad.Pods[0].Client.Upload.Progress, 0.01, 0.99);
        track.Links[0].Pod.Radio.Disconnect();
        Assert.True(track.RunFor(5).Squad.Pods[0].Changes.NeedsButton);
        track.Press().RunFor(40);
        Assert.True(pod.Description.RunsUploadedModel && pod.Changes.Result.Value.Succeeded);
        pod.Changes.Upload(ModelFile.Shipped(Site.LeftFoot, Gait.Run).Bytes);
        track.Press().RunFor(40);
        Assert.Contains("another site", pod.Changes.Result.Value.Message);
    }

    [Fact]
    public void StepsFromBeforeAPowerCutAreLostOpenlyAndLaterOnesHaveTheirTimes()
    {
        Track track = Track.Of(Track.Body(), Site.Sacrum).RunFor(10);
        track.Links[0].IsInRange = false;
        track.RunFor(10).Links[0].Pod.LosePower();
        track.Links[0].IsInRange = true;
        Assert.True(track.RunFor(15).Squad.Pods[0].Lost > 25);
        Assert.Equal(track.NowS, track.Effort.Recent.TimeS, 1.0);
    }

    [Fact]
    public void PodsOfOneNameAreNeverTakenForEachOther()
    {
        var track = new Track();
        Assert.NotSame(track.Squad.Recognize("a", "Wearable"), track.Squad.Recognize("b", "Wearable"));
        Assert.Same(track.Squad.Pods[0], track.Squad.Recognize("a", "Renamed"));
        Assert.Same(track.Squad.Pods[0], track.Squad.Recognize("c", "Renamed"));
    }

    [Theory]
    [InlineData("X", "Z")]
    [InlineData("Y", "X")]
    [InlineData("MinusZ", "MinusY")]
    public void ARawRecordingHoldsAllSitesOnOneClockInTheBodysAxes(string forward, string up)
    {
        var mounting = new Orientation(Enum.Parse<Axis>(forward), Enum.Parse<Axis>(up));
        Vector3 ahead = Direction(mounting.Forward), above = Direction(mounting.Up);
        var track = new Track();
        foreach (Site site in Track.ThreeSites)
        {
            // Forward feels a slow wave, the same at all sites; left feels 0.25 g.
            double startS = track.NowS - 1_800_000_000;
            track.Add(site, (timeS, reading) =>
            {
                ((float)Math.Sin(startS + timeS) * ahead + 0.25f * Vector3.Cross(above, ahead) + above).CopyTo(reading);
                reading[3] = (float)(100 * timeS % 7);
            }, isNoisy: false);
            track.Links[^1].Pod.Provision(new PodSettings { Site = site, Mounting = mounting });
            track.RunFor(2.3);
        }

        track.Squad.Pods.ForEach(pod => pod.StartRecording());
        track.Press().RunFor(10);
        Recording recording = RawRecorder.Join(track.Squad.Pods.Select(pod => pod.StopRecording()));
        Assert.Equal(18, recording.Signals.Count);
        Assert.Equal(0.01, recording.EndS / (recording.TimesS.Length - 1), 1e-4);
        Assert.All(Enumerable.Range(200, 800), row =>
        {
            Assert.Equal(recording.Signals["sacrum_acc_x"][row], recording.Signals["right_shank_acc_x"][row], 0.3);
            Assert.Equal(0.25 * Imu.GravityMps2, recording.Signals["left_shank_acc_y"][row], 0.01);
            Assert.Equal(Imu.GravityMps2, recording.Signals["left_shank_acc_z"][row], 0.01);
        });

        static Vector3 Direction(Axis axis) =>
            new(Orientation.Along(axis, 0), Orientation.Along(axis, 1), Orientation.Along(axis, 2));
    }
}
