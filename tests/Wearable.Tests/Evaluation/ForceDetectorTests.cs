using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Evaluation.Models;
using Wearable.Networks.Sequences;

namespace Wearable.Tests.Evaluation;

public class ForceDetectorTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.12)]
    public void AWalkersStanceIsFoundAlsoWhereTheEstimateHoversInTheSwing(double swingBw)
    {
        var stream = Runs.Stream(Site.RightShank, Gait.Walk, 4);
        float[] forceBw = [.. Enumerable.Range(0, stream.Count).Select(sample => (float)Math.Max(
            swingBw - 0.0002 * Math.Abs(sample - 180),
            sample is > 150 and < 210 ? 1.2 * double.SinPi((sample - 150) / 60.0) : 0))];
        forceBw[10] = forceBw[^10] = 0;
        var step = Assert.Single(
            new ForceDetector(
                new(new() { [new SidedQuantity(Side.Right, Quantity.ForceZ)] = forceBw }, null),
                [new Anchor(165, 50, Side.Right, default)],
                [stream],
                Gait.Walk
            ).Cut());
        Assert.Equal(1.51, step.ContactS - stream.StartS, 0.015);
        Assert.Equal(2.09, step.ToeOffS - stream.StartS, 0.015);
    }
}
