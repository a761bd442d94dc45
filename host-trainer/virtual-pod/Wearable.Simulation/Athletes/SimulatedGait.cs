using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;

namespace Wearable.Simulation.Athletes;

/// <summary>
/// Sensor signals for any site and gait. Only the running sacrum has physics behind it; the others follow a drawn path,
/// which is enough to exercise the firmware and to give it a known stride.
/// </summary>
internal static class SimulatedGait
{
    public const double RunningStrideS = 0.66, RunningStrideM = 2.3, WalkingStrideS = 1, WalkingStrideM = 1.4;

    private const double ShankLeverM = 0.18, DifferenceS = 0.001;

    public static Recording Record(Site site, Gait gait, double durationS, Random random)
    {
        if (site == Site.Sacrum && gait == Gait.Run)
        {
            return SimulatedRunner.Typical.Run(RunningStrideM / RunningStrideS, durationS, random).Recording;
        }

        double[] timesS =
        [
            .. Enumerable.Range(0, (int)(durationS * Imu.RateHz) + 1).Select(sample => (double)sample / Imu.RateHz),
        ];
        double[][] frames = Array.ConvertAll(
            timesS,
            timeS => site == Site.Sacrum ? WalkingSacrum(timeS) : Leg(site, gait, timeS));
        return new Recording("simulated gait", timesS, Enumerable.Range(0, Imu.FrameLength).ToDictionary(
            channel => Names.Column(site, channel),
            channel => Array.ConvertAll(frames, frame => (float)(frame[channel] + random.Normal(channel < 3 ? 0.03 : 0.3)))));
    }

    // The body is lowest and pushed up hardest just after each heel strike, which brakes it.
    private static double[] WalkingSacrum(double timeS)
    {
        double steps = 2 * timeS / WalkingStrideS;
        return
        [
            -1.6 * double.SinPi(2 * steps) - 0.6 * double.SinPi(4 * steps),
            -0.5 * double.SinPi(steps),
            Imu.GravityMps2 + 2.4 * double.CosPi(2 * steps - 0.3),
            15 * double.CosPi(steps),
            10 * double.SinPi(2 * steps),
            25 * double.SinPi(steps),
        ];
    }

    private static double[] Leg(Site site, Gait gait, double timeS)
    {
        var (before, now, after) = (
            Pose(site, gait, timeS - DifferenceS),
            Pose(site, gait, timeS),
            Pose(site, gait, timeS + DifferenceS));
        double forwardMps2 = (before.X - 2 * now.X + after.X) / (DifferenceS * DifferenceS);
        double upMps2 = (before.Z - 2 * now.Z + after.Z) / (DifferenceS * DifferenceS) + Imu.GravityMps2;
        (double sine, double cosine) = Math.SinCos(now.PitchRad);
        double rateDegPerS = double.RadiansToDegrees(after.PitchRad - before.PitchRad) / (2 * DifferenceS);
        return [forwardMps2 * cosine - upMps2 * sine, 0, forwardMps2 * sine + upMps2 * cosine, 0, rateDegPerS, 0];
    }

    // From one contact to the next: the segment rolls forwards over a pivot that moves only in swing, and swings back.
    private static (double X, double Z, double PitchRad) Pose(Site site, Gait gait, double timeS)
    {
        bool runs = gait == Gait.Run, isShank = Sites.Unsided(site) == Site.LeftShank;
        double strides = timeS / (runs ? RunningStrideS : WalkingStrideS), share = strides - Math.Floor(strides);
        double pitchRad = runs && isShank ? 0.7 * Ease(0, 0.32) + Ease(0.25, 0.66) - 1.7 * Ease(0.58, 1) - 0.3
            : runs ? 0.3 * Ease(0, 0.1) + 1.4 * Ease(0.16, 0.6) - 1.7 * Ease(0.5, 1) - 0.3
            : 0.4 * Ease(0, isShank ? 0.5 : 0.15) + 0.9 * Ease(0.42, 0.72) - 1.3 * Ease(0.62, 1) - 0.4;
        double pivotM = (runs ? RunningStrideM : WalkingStrideM) * (Math.Floor(strides) + Ease(runs ? 0.3 : 0.55, 1));
        double leverM = isShank ? ShankLeverM : 0;

        // A runner's push-off throws the ankle upwards, which is how a shank tells running from walking.
        double liftM = runs && isShank ? 0.25 * (Ease(0.2, 0.55) - Ease(0.55, 1)) : 0;
        return (pivotM + leverM * Math.Sin(pitchRad), liftM + leverM * Math.Cos(pitchRad), pitchRad);

        double Ease(double from, double to) =>
            Math.Clamp((share - from) / (to - from), 0, 1) is var part ? part - double.SinPi(2 * part) / (2 * Math.PI) : 0;
    }
}
