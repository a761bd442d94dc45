using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Tests.Recordings;

public class StreamTests
{
    [Theory]
    [InlineData(60, 6)]
    [InlineData(100, 2)]
    [InlineData(142.857, 3)]
    [InlineData(1000, 3)]
    public void AnyRateArrivesAt100HzWithoutDelay(double rateHz, int timeDecimals)
    {
        Recording exact = Sample(rateHz, ("sacrum_acc_z", time => Imu.GravityMps2 * (1 + double.SinPi(10 * time))));
        ImuStream stream = ImuStream.From(
            exact with
            {
                TimesS = [.. exact.TimesS.Select(time => Math.Round(time + 50, timeDecimals))],
            },
            Site.Sacrum);
        Assert.Equal(50, stream.StartS);
        Assert.All(
            Enumerable.Range(10, 380),
            frame => Assert.Equal(1 + double.SinPi(frame / 10.0), stream.Frames[6 * frame + 2] / 2048.0, 0.015));
    }

    [Fact]
    public void VibrationAboveTheBandDoesNotFoldIntoIt()
    {
        ImuStream stream = ImuStream.From(
            Sample(1000, ("sacrum_acc_z", time => Imu.GravityMps2 * (1 + double.SinPi(2 * 97 * time)))),
            Site.Sacrum);
        Assert.All(Enumerable.Range(10, 380), frame => Assert.Equal(1, stream.Frames[6 * frame + 2] / 2048.0, 0.01));
    }

    [Fact]
    public void ALongHoleStaysAGapAndAShortOneIsBridged()
    {
        Recording whole = Sample(200, ("sacrum_acc_z", _ => 9.8));
        int[] kept = [.. Enumerable.Range(0, whole.TimesS.Length).Where(row => row != 100 && row is < 401 or >= 500)];
        ImuStream stream = ImuStream.From(
            new Recording(
                "holes",
                [.. kept.Select(row => whole.TimesS[row])],
                new Dictionary<string, float[]> { ["sacrum_acc_z"] = [.. kept.Select(_ => 9.8f)] }),
            Site.Sacrum);
        Assert.Equal(Enumerable.Range(201, 49), Enumerable.Range(0, stream.Count).Where(frame => stream.Lost[frame]));
    }

    [Theory]
    [InlineData(0f)]
    [InlineData(float.NaN)]
    public void PaddedColumnsAreAbsentChannels(float padding)
    {
        Recording padded = Runs.Recording(3)
            .Change(
                (name, values) =>
                    name.Contains("gyr") || name.EndsWith("acc_y", StringComparison.Ordinal)
                        ? [.. values.Select(_ => padding)]
                        : values);
        Assert.Equal(Channels.AccelerationX | Channels.AccelerationZ, ImuStream.From(padded, Site.Sacrum).Channels);
    }

    [Theory]
    [InlineData("acc", 1 / 9.81f, 0, "m/s²")]
    [InlineData("acc", 3.28f, 0, "m/s²")]
    [InlineData("acc", 1000, 0, "m/s²")]
    [InlineData("acc_z", 1, -9.81f, "gravity left in")]
    [InlineData("gyr", MathF.PI / 180, 0, "rad/s")]
    public void WrongUnitsAreRefused(string columns, float factor, float offset, string expected)
    {
        Recording wrong = Runs.Recording(4)
            .Change((name, values) => name.Contains(columns) ? [.. values.Select(value => value * factor + offset)] : values);
        Assert.Contains(expected, Assert.Throws<InputException>(() => ImuStream.From(wrong, Site.Sacrum)).Message);
    }

    [Fact]
    public void APatchyGyroscopeIsDroppedRatherThanTheSteps()
    {
        ImuStream stream = ImuStream.From(
            Runs.Recording(4).Change((name, values) =>
                name == "sacrum_gyr_z" ? [.. values.Select((value, row) => row < 200 ? value : float.NaN)] : values),
            Site.Sacrum);
        Assert.Equal(Channels.Accelerometer, stream.Channels);
        Assert.DoesNotContain(true, stream.Lost);
        Assert.Contains("sacrum_gyr_z", Assert.Single(stream.Warnings));
    }

    [Fact]
    public void StampsThatArriveInBurstsAreEvenedOut()
    {
        Recording even = Sample(100, ("sacrum_acc_z", time => 9.8 + 5 * double.SinPi(6 * time)));
        Recording bursts = even with { TimesS = [.. even.TimesS.Select((_, row) => row / 4 * 0.04 + row % 4 * 0.0001)] };
        Assert.Equal(ImuStream.From(even, Site.Sacrum).Frames, ImuStream.From(bursts, Site.Sacrum).Frames);
    }

    [Fact]
    public void ClippingIsFlaggedThoughResamplingRoundsItOff()
    {
        Recording clipped = Runs.Recording(6).Change((name, values) =>
            name == "sacrum_acc_y" ? [.. values.Select((value, row) => row % 40 == 0 ? 157 : value)] : values);
        Assert.Contains(Runs.Steps(ImuStream.From(clipped, Site.Sacrum)), step => step.Flags.HasFlag(StepFlags.Clipped));
    }

    [Fact]
    public void AReferenceSaysWhyItCannotBeUsed()
    {
        Recording run = Runs.Recording(4);
        Assert.Null(Reference.From(run, null).Problem(Gait.Run));
        Assert.Contains(
            "zero in flight",
            Reference.From(run.Change((_, values) => [.. values.Select(value => value + 0.1f)]), null).Problem(Gait.Run));
        Assert.Contains("strides file", Reference.From(run, [new Contact(Side.Left, 100, 100.2)]).Problem(Gait.Run));
    }

    [Fact]
    public void TimeInMillisecondsIsRefused()
    {
        Recording recording = Runs.Recording(2);
        Assert.Contains("milliseconds", Assert.Throws<InputException>(() =>
            ImuStream.From(recording with { TimesS = [.. recording.TimesS.Select(time => 1000 * time)] }, Site.Sacrum)).Message);
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(30, 0.5)]
    [InlineData(90, 0)]
    public void TheReferenceFilterHasNoLagAndHalvesItsCutoff(double toneHz, double gain)
    {
        float[] tone = [.. Enumerable.Range(0, 1000).Select(sample => (float)double.SinPi(2 * toneHz * sample / 500))];
        float[] filtered = Biquad.LowPassWithoutLag(tone, 30, 500, order: 4);
        Assert.All(Enumerable.Range(200, 600), sample => Assert.Equal(gain * tone[sample], filtered[sample], 0.002));
    }

    [Fact]
    public void ForcesOfEachFootGiveSidedContactsAndTheirSum()
    {
        Reference reference = Reference.From(
            Sample(500, ("left_grf_z", time => Stance(time - 0.1)), ("right_grf_z", time => Stance(time - 0.5))),
            null);
        double thresholdS = 0.25 * Math.Asin(0.05 / 2.5) / Math.PI;
        Assert.Equal(10, reference.Contacts.Count);
        Assert.All(reference.Contacts.Index(), pair =>
        {
            Assert.Equal(pair.Index % 2 == 0 ? Side.Left : Side.Right, pair.Item.Side);
            Assert.Equal(0.1 + 0.4 * pair.Index + thresholdS, pair.Item.ContactS, 0.001);
            Assert.Equal(0.35 + 0.4 * pair.Index - thresholdS, pair.Item.ToeOffS, 0.001);
        });
        Assert.Equal(2.5 * 2 / Math.PI * 0.25 / 0.4, reference.Signals[(Side.Unknown, Quantity.ForceZ)].Values.Average(), 0.005);

        static double Stance(double time) => time > 0 && time % 0.8 < 0.25 ? 2.5 * double.SinPi(time % 0.8 / 0.25) : 0;
    }

    [Fact]
    public void ForceInNewtonsIsRefused() =>
        Assert.Contains(
            "body weights",
            Assert.Throws<InputException>(() => Reference.From(Sample(100, ("grf_z", _ => 700)), null)).Message);

    private static Recording Sample(double rateHz, params (string Name, Func<double, double> Value)[] signals)
    {
        double[] timesS = [.. Enumerable.Range(0, (int)(4 * rateHz) + 1).Select(row => row / rateHz)];
        return new Recording(
            "made up",
            timesS,
            signals.ToDictionary(signal => signal.Name, signal => Array.ConvertAll(timesS, time => (float)signal.Value(time))));
    }
}
