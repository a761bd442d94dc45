using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Core;

public class NonGaitTests
{
    private const int Draws = 30, DurationS = 12;

    // A walker takes over 100 steps a minute.
    [Theory]
    [InlineData((int)Site.Sacrum, 4.4)]
    [InlineData((int)Site.RightShank, 0.7)]
    [InlineData((int)Site.LeftFoot, 0.85)]
    public void MovementWithoutStepsGivesHardlyAny(int site, double mostPerMinute) =>
        Assert.All(Enum.GetValues<NonGait>(), kind => Assert.InRange(
            Enumerable.Range(0, Draws).Average(seed => Runs.Steps(NonGaitMotion.Stream(kind, (Site)site, DurationS, seed)).Count)
                * 60 / DurationS,
            0,
            mostPerMinute));

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(2.8, 1.2)]
    [InlineData(4, 1.5)]
    public void ShakingRoundAnEllipseIsNoGaitWhicheverWayItGoes(double rateHz, double sizeG) =>
        Assert.All(Enumerable.Range(0, 8), eighths => Assert.Empty(Runs.Steps(Runs.Stream(Site.Sacrum, Gait.Walk).Change(
            (frame, channel, _) => channel == 2 ? Imu.CountsPerG * (1 + sizeG * double.SinPi(rateHz * frame / 50))
                : (channel < 2 ? 0.4 * sizeG * Imu.CountsPerG : 600) * double.SinPi(rateHz * frame / 50 + eighths / 4.0)))));

    [Theory]
    [InlineData((int)Site.Sacrum, (int)Gait.Run)]
    [InlineData((int)Site.Sacrum, (int)Gait.Walk)]
    [InlineData((int)Site.LeftShank, (int)Gait.Run)]
    public void GaitIsFoundSoonAfterThePodComesOutOfABag(int site, int gait)
    {
        ImuStream moving = Runs.Stream((Site)site, (Gait)gait);
        int expected = Runs.Steps(moving).Count(step => step.ContactS > 8);
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            ImuStream bag = NonGaitMotion.Stream(NonGait.Bag, (Site)site, 10, seed);
            var steps = Runs.Steps(bag with { Frames = [.. bag.Frames, .. moving.Frames], Lost = [.. bag.Lost, .. moving.Lost] });
            Assert.InRange(steps.Count(step => step.ContactS > 18), expected - 1, expected + 1);
        });
    }
}
