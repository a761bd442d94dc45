using Wearable.Coaching.Export;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Recordings.Streams;
using Wearable.Steps;
using Wearable.VirtualSquad;

namespace Wearable.Tests.Coach;

public class ExportTests
{
    [Theory]
    [InlineData("Sacrum", "Run")]
    [InlineData("Sacrum", "Walk")]
    [InlineData("RightShank", "Run")]
    [InlineData("LeftFoot", "Walk")]
    public void APlayedRecordingExportsReplaysSteps(string site, string gait)
    {
        ImuStream stream = Runs.Stream(Enum.Parse<Site>(site), Enum.Parse<Gait>(gait), durationS: 40);
        using var replayed = new StringWriter();
        StepsFile.Write(replayed, Runs.Steps(stream), new BodySize());
        var track = new Track();
        VirtualPods.Play(track.Squad, "run.csv", [stream], track.NowS);
        StepRows.AssertSame(StepRows.Parse(replayed.ToString()), StepRows.Parse(track.RunFor(50).Export()));
    }

    [Fact]
    public void AFootfallIsOneRowWithItsNumberAndItsLap()
    {
        Track track = Track.Of(Track.Body(), Track.ThreeSites).RunFor(20);
        track.Squad.Workout.EndLap(1, track.NowS);
        track.Squad.Roster.Athletes[0].MassKg = 60;
        var rows = StepRows.Parse(track.RunFor(20).Export());
        Assert.Equal(track.Logged / 2.0, rows.Count, 4.0);
        Assert.Equal(Enumerable.Range(1, rows.Count), rows.Select(row => int.Parse(row["footfall"])));
        Assert.All(rows.Skip(10).SkipLast(2), row => Assert.Equal($"sacrum {row["side"]}_shank", row["sensors"]));
        Assert.All(rows, row =>
            Assert.Equal(string.CompareOrdinal(row["contact_utc"], "2027-01-15T08:00:20") < 0 ? "1" : "2", row["lap"]));
        Assert.Equal(rows[9].Number("active_peak_bw") * 60 * Imu.GravityMps2, rows[9].Number("active_peak_n"), 0.1);
    }

    [Theory]
    [InlineData("Zoë", "\"Zoë\"")]
    [InlineData("Lane 3", "\"Lane 3\"")]
    [InlineData("A \"B\", C\nD", "\"A \"\"B\"\", C D\"")]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("\t@x", "\"' @x\"")]
    [InlineData("007", "\"'007\"")]
    [InlineData("Mar 1", "\"'Mar 1\"")]
    [InlineData("true", "\"'true\"")]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    public void NamesStayTextInASpreadsheet(string name, string cell) => Assert.Equal(cell, SpreadsheetText.Cell(name));

    [Fact]
    public void ARecordingWithoutAGyroscopeIsRefused()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.csv", Runs.Recording().Change((name, values) => name.Contains("gyr") ? null : values));
        Assert.Contains("all six channels", Assert.Throws<InputException>(() => VirtualPods.Read(path)).Message);
    }
}
