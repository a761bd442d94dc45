using Wearable.Core;
using Wearable.Core.Metrics;

namespace Wearable.Tests.Core;

/// <summary>Each metric against a curve whose answer is known in closed form.</summary>
public class MetricTests
{
    private const double ContactS = 0.243, PeriodS = 0.36, Gravity = 9.80665;

    // A half sine of this height carries exactly one body weight over the step.
    private const double PeakBw = Math.PI / 2 * PeriodS / ContactS;

    public static TheoryData<double> Leads => [0.001, 0.0047, 0.01];

    [Theory]
    [MemberData(nameof(Leads))]
    public void HalfSineGivesItsPeakMeanAndImpulse(double leadS)
    {
        Step step = Make(time => 0.05 + 2 * double.SinPi(time / ContactS), leadS: leadS);
        double meanBw = 0.05 + 4 / Math.PI;
        Assert.Equal(2.05, step.ActivePeakBw, 0.005);
        Assert.Equal(meanBw, step.AverageVerticalForceBw, 0.003);
        Assert.Equal((meanBw - 1) * ContactS, step.NetVerticalImpulseBwS, 0.001);
    }

    [Theory]
    [MemberData(nameof(Leads))]
    public void LoadingRateIsTheSlopeOfTheFirst25Ms(double leadS) =>
        Assert.Equal(60, Make(time => 0.05 + 60 * Math.Min(time, 0.04), leadS: leadS).LoadingRateBwPerS, 0.01);

    [Fact]
    public void ActivePeakPassesOverAHigherImpactPeak() =>
        Assert.Equal(2, Make(time => time < 0.29 * ContactS ? 3.5 : 2 * double.SinPi(time / ContactS)).ActivePeakBw, 0.005);

    [Theory]
    [MemberData(nameof(Leads))]
    public void BrakingLastsUntilTheForeAftForceTurnsPositive(double leadS)
    {
        Step step = Make(_ => 1, time => double.SinPi(time / ContactS) * (time - 0.4 * ContactS) * 4, leadS);
        Assert.Equal(0.4 * ContactS, step.BrakingTimeS, 0.0002);
        Assert.Equal(40, step.BrakingPercent, 0.1);

        // The sine's area times the distance from the zero crossing to its middle.
        Assert.Equal(Gravity * 4 * (2 * ContactS / Math.PI) * 0.1 * ContactS, step.ForeAftVelocityChangeMps, 0.001);
    }

    [Fact]
    public void BrakingAtBothEndsIsAddedUp() =>
        Assert.Equal(ContactS / 2, Make(_ => 1, time => -double.CosPi(2 * time / ContactS)).BrakingTimeS, 0.0003);

    [Fact]
    public void ForeAftMetricsAreUnknownWithoutThatForce()
    {
        Step step = Make(_ => 1);
        Assert.All(
            [step.BrakingTimeS, step.BrakingPercent, step.ForeAftVelocityChangeMps],
            value => Assert.Equal(Step.Unknown, value));
    }

    [Theory]
    [MemberData(nameof(Leads))]
    public void OscillationIsTheDipInStancePlusTheRiseInFlight(double leadS)
    {
        Step step = Make(time => PeakBw * double.SinPi(time / ContactS), leadS: leadS);
        new StrideMetrics().Measure(step, (float)PeriodS, followsStep: false);
        double dipM = Gravity * ContactS * ContactS * (PeakBw / (Math.PI * Math.PI) - 1.0 / 8);
        double riseM = Gravity * Math.Pow(PeriodS - ContactS, 2) / 8;
        Assert.Equal(dipM + riseM, step.VerticalOscillationM, 0.0003);
    }

    [Fact]
    public void CadenceFlightAndBalanceComeFromTwoSteps()
    {
        var stride = new StrideMetrics();
        Step left = Make(time => 2.2 * double.SinPi(time / ContactS), leadS: 0.002);
        Step right = Make(time => 1.8 * double.SinPi(time / ContactS), leadS: 0.007);
        (left.Side, right.Side, right.FirstSample) = (Side.Left, Side.Right, 37);
        stride.Measure(left, 0.375f, followsStep: false);
        stride.Measure(right, 0.375f, followsStep: true);
        Assert.Equal((Step.Unknown, Step.Unknown), (left.FlightTimeS, left.BalanceLeftPercent));
        Assert.Equal(160, right.CadenceStepsPerMinute, 0.001);
        Assert.Equal(0.365 - ContactS, right.FlightTimeS, 1e-5);
        Assert.Equal(55, right.BalanceLeftPercent, 0.2);
    }

    [Fact]
    public void ImpulseBalanceRestoresBodyWeightAndKeepsTheDifferenceBetweenFeet()
    {
        var balance = new ImpulseBalance();
        StepFlags flags = StepFlags.None;
        double[] impulses = [.. Enumerable.Range(0, 9).Select(index =>
        {
            Step step = Make(time => 0.8 * (index % 2 == 0 ? 1.1 : 0.9) * PeakBw * double.SinPi(time / ContactS));
            flags = balance.Apply(step, (float)(100 * PeriodS), followsStep: index > 0);
            return step.ForceZBw.Sum() / (100 * PeriodS);
        })];
        Assert.All(impulses.Index().Skip(1), pair => Assert.Equal(pair.Index % 2 == 0 ? 1.1 : 0.9, pair.Item, 0.001));
        Assert.Equal(StepFlags.Unfamiliar, flags);
    }

    [Theory]
    [InlineData(1e-6f)]
    [InlineData(0.3f)]
    [InlineData(2f)]
    [InlineData(1e9f)]
    public void SquareRootIsRightToAFloat(float value) => Assert.Equal(1, Scalar.SquareRoot(value) / Math.Sqrt(value), 2e-7);

    private static Step Make(Func<double, double> verticalBw, Func<double, double> foreAftBw = null, double leadS = 0.004)
    {
        const int Vertical = 1 << (Quantity.ForceZ - Quantity.ForceX), ForeAft = 1;
        var step = new Step
        {
            ContactLeadS = (float)leadS,
            ContactTimeS = (float)ContactS,
            KnownCurves = foreAftBw is null ? Vertical : Vertical | ForeAft,
        };
        for (double time = leadS; time < ContactS; time += 0.01, step.SampleCount++)
        {
            step.ForceZBw[step.SampleCount] = (float)verticalBw(time);
            step.ForceXBw[step.SampleCount] = (float)(foreAftBw?.Invoke(time) ?? 0);
        }

        StanceMetrics.Measure(step);
        return step;
    }
}
