using Wearable.Core;

namespace Wearable.Simulation.Athletes;

/// <summary>
/// One step of a point mass bouncing on a massless spring leg (Blickhan 1989). The motion is integrated from mid-stance
/// to take-off; the first half of the stance is its mirror image, so the step repeats without any controller.
/// </summary>
internal sealed class SpringMassStep
{
    private const double StepS = 0.0005;

    private readonly List<(double ForeAftBw, double VerticalBw)> _fromMidStance = [];

    /// <param name="compression">The leg's shortening at mid-stance, as a share of its length.</param>
    public SpringMassStep(double legLengthM, double compression, double peakForceBw, double speedMps)
    {
        double stiffnessBwPerM = peakForceBw / (compression * legLengthM);
        double x = 0, z = legLengthM * (1 - compression), forwardMps = speedMps, upwardMps = 0;
        for (double lengthM = z; lengthM < legLengthM; lengthM = double.Hypot(x, z))
        {
            double forceBw = stiffnessBwPerM * (legLengthM - lengthM);
            _fromMidStance.Add((forceBw * x / lengthM, forceBw * z / lengthM));
            double share = _fromMidStance.Count == 1 ? 0.5 : 1;
            forwardMps += _fromMidStance[^1].ForeAftBw * Imu.GravityMps2 * StepS * share;
            upwardMps += (_fromMidStance[^1].VerticalBw - 1) * Imu.GravityMps2 * StepS * share;
            x += forwardMps * StepS;
            z += upwardMps * StepS;
        }

        ContactTimeS = 2 * _fromMidStance.Count * StepS;
        PeriodS = ContactTimeS + Math.Max(0, 2 * upwardMps / Imu.GravityMps2);
    }

    public double ContactTimeS { get; }

    public double PeriodS { get; }

    public (double ForeAftBw, double VerticalBw) ForceAt(double sinceContactS)
    {
        double fromMiddleS = sinceContactS - ContactTimeS / 2;
        (double foreAftBw, double verticalBw) = _fromMidStance.ElementAtOrDefault((int)Math.Round(Math.Abs(fromMiddleS) / StepS));
        return (Math.Sign(fromMiddleS) * foreAftBw, verticalBw);
    }
}
