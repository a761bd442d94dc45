using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using static Wearable.Simulation.Athletes.Waves;

namespace Wearable.Simulation.Athletes;

/// <summary>Seeded families of movement without steps. The pod is a rigid body, so gravity turns as its gyroscope says.</summary>
internal static class NonGaitMotion
{
    private const double DifferenceS = 0.002;

    /// <summary>In the room's axes: acceleration without gravity, and the turn from the sensor's axes.</summary>
    private sealed record Movement(Func<double, Vector3> AccelerationG, Func<double, Quaternion> Attitude);

    public static ImuStream Stream(NonGait kind, Site site, double durationS, int seed)
    {
        var random = new Random(new Random(seed).Next());
        Movement motion = kind switch
        {
            NonGait.Standing => Standing(random),
            NonGait.Cycling => site == Site.Sacrum ? Seated(random) : Pedalling(Sites.Unsided(site) == Site.LeftFoot, random),
            NonGait.Riding => new Movement(Road(random.Between(0.03, 0.25), random), Wobble(Noise(0.2, 2, 1, random))),
            NonGait.SteadyShaking or NonGait.HandShaking => Shaking(kind == NonGait.HandShaking, random),
            NonGait.Jostling => Jostling(random),
            _ => Bag(random),
        };
        bool isLoose = kind >= NonGait.SteadyShaking && random.Next(2) == 0;
        Quaternion held = WearFaults.About(random.Direction(), random.Between(0, isLoose ? 180 : 15));
        List<short> frames = [];
        for (int sample = 0; sample < durationS * Imu.RateHz; sample++)
        {
            double timeS = (double)sample / Imu.RateHz;
            Quaternion back = Quaternion.Conjugate(motion.Attitude(timeS) * held);
            Quaternion turn = back * motion.Attitude(timeS + DifferenceS) * held;
            Vector3 feltMps2 = Vector3.Transform(motion.AccelerationG(timeS) + Vector3.UnitZ, back) * Imu.GravityMps2;
            Vector3 rateDegPerS = new Vector3(turn.X, turn.Y, turn.Z) * (float)double.RadiansToDegrees(2 / DifferenceS);
            frames.AddRange(Enumerable.Range(0, Imu.FrameLength).Select(channel => ImuStream.Saturate(
                ((channel < 3 ? feltMps2 : rateDegPerS)[channel % 3] + (float)random.Normal(channel < 3 ? 0.05 : 0.3))
                * ImuStream.CountsPerUnit(channel))));
        }

        return new ImuStream(site, Channels.All, 0, [.. frames], new bool[frames.Count / Imu.FrameLength], 0);
    }

    private static Movement Standing(Random random) => new(
        Noise(0.2, random.Between(1, 4), random.Between(0.005, 0.04), random),
        Wobble(Noise(0.05, 0.8, random.Between(0.5, 5), random)));

    // Each downstroke lifts the rider a little and drives the bicycle on, and the pelvis rocks once to a turn of the cranks.
    private static Movement Seated(Random random)
    {
        Func<double, double> turns = Pace(random.Between(50, 120) / 60, 0.03, random);
        var strokeG = Cycle(new Vector3(Size(0.01, 0.1, random), 0, Size(0.01, 0.15, random)), random);
        var swayG = Cycle(Vector3.UnitY * Size(0.02, 0.12, random), random);
        var rockDeg = Cycle(new Vector3(Size(0.5, 4, random), 0, Size(0.5, 4, random)), random);
        var roadG = Road(random.Next(3) * 0.07, random);
        return new Movement(
            timeS => strokeG(2 * turns(timeS)) + swayG(turns(timeS)) + roadG(timeS), Wobble(timeS => rockDeg(turns(timeS))));
    }

    // The foot goes round with the pedal and rocks on it. The shank joins the ankle to a thigh that turns about the saddle.
    private static Movement Pedalling(bool isFoot, Random random)
    {
        const double CrankM = 0.17, BoneM = 0.44;
        Func<double, double> turns = Pace(random.Between(50, 120) / 60, 0.03, random);
        (double aheadM, double belowM) = (random.Between(0.05, 0.25), random.Between(0.58, 0.65));
        double rockRad = random.Between(0.15, 0.45), lag = random.Between(0.3, 0.8), leverM = random.Between(0.08, 0.3);
        var roadG = Road(random.Next(3) * 0.1, random);
        return new Movement(
            timeS => roadG(timeS) + new Vector3(Bend(timeS, pose => pose.X), 0, Bend(timeS, pose => pose.Z)),
            timeS => Quaternion.CreateFromAxisAngle(Vector3.UnitY, (float)Pose(timeS).PitchRad));

        float Bend(double timeS, Func<(double X, double Z, double), double> place) =>
            (float)((place(Pose(timeS - DifferenceS)) - 2 * place(Pose(timeS)) + place(Pose(timeS + DifferenceS)))
                / (DifferenceS * DifferenceS * Imu.GravityMps2));

        (double X, double Z, double PitchRad) Pose(double timeS)
        {
            (double sine, double cosine) = double.SinCosPi(2 * turns(timeS));
            double x = aheadM + CrankM * sine, z = CrankM * cosine - belowM;
            double pitchRad = Math.Acos(double.Hypot(x, z) / (2 * BoneM)) - Math.Atan2(x, -z);
            return isFoot
                ? (x, z, 0.3 + rockRad * double.CosPi(2 * turns(timeS) + lag))
                : (x + leverM * Math.Sin(pitchRad), z + leverM * Math.Cos(pitchRad), pitchRad);
        }
    }

    private static Movement Shaking(bool byHand, Random random)
    {
        double rateHz = Size(1, 8, random), overtone = byHand ? random.Between(0, 0.3) : 0;
        Func<double, double> turns = Pace(rateHz, byHand ? random.Between(0.02, 0.12) : 0, random);
        var wander = Noise(0.1, 1, byHand ? 0.15 : 0, random);

        // No arm reaches further than about 30 cm either way.
        float sizeG = Size(0.1, Math.Min(3, 1.2 * rateHz * rateHz), random);
        Vector3 along = Vector3.Normalize(random.Direction() + random.Next(2) * 3 * Vector3.UnitZ) * sizeG;
        Vector3 across = random.Direction() * sizeG * random.Next(2) * random.NextSingle();
        Vector3 axis = Vector3.Normalize(random.Direction() + random.Next(2) * 3 * Vector3.UnitY);
        double turnDeg = random.Next(3) == 0 ? 0 : Size(3, Math.Min(45, 120 / rateHz), random), lag = random.NextDouble();
        var overtoneG = Cycle(random.Direction() * (float)overtone * sizeG, random);
        return new Movement(
            timeS => (along * Sine(turns(timeS)) + across * Sine(turns(timeS) + 0.25)) * (1 + wander(timeS).X)
                + overtoneG(2 * turns(timeS)),
            timeS => WearFaults.About(axis, turnDeg * Sine(turns(timeS) + lag) * (1 + wander(timeS).Y)));
    }

    private static Movement Jostling(Random random)
    {
        double lowHz = Size(0.5, 3, random), highHz = lowHz * random.Between(1.5, 3);
        return new Movement(
            Noise(lowHz, highHz, Size(0.05, 1, random), random),
            Wobble(Noise(lowHz, highHz, random.Next(2) * Size(2, 30, random) / lowHz, random)));
    }

    private static Movement Bag(Random random)
    {
        (double lengthM, double swingRad) = (random.Between(0.2, 0.8), random.Between(0.1, 0.8));
        Func<double, double> turns = Pace(Math.Sqrt(Imu.GravityMps2 / lengthM) / Math.Tau, 0.05, random);
        var knocksG = Noise(1, 12, Size(0.02, 0.4, random), random);
        var tumble = Wobble(Noise(0.05, random.Between(0.3, 2), Size(3, 60, random), random));
        return new Movement(
            timeS => Vector3.Transform(Vector3.UnitZ * Pull(timeS), Swing(timeS)) - Vector3.UnitZ + knocksG(timeS),
            timeS => Swing(timeS) * tumble(timeS));

        Quaternion Swing(double timeS) => Quaternion.CreateFromAxisAngle(Vector3.UnitY, (float)swingRad * Sine(turns(timeS)));

        // What hangs from a strap feels only the strap's pull.
        float Pull(double timeS) => (float)(3 * Math.Cos(swingRad * Sine(turns(timeS))) - 2 * Math.Cos(swingRad));
    }

    // The heave of the springs or tyres, and the surface's buzz.
    private static Func<double, Vector3> Road(double sizeG, Random random)
    {
        var (heave, buzz) = (Noise(0.8, random.Between(2, 6), sizeG / 2, random), Noise(6, 40, sizeG, random));
        return timeS => (heave(timeS) + buzz(timeS)) * new Vector3(0.4f, 0.4f, 1);
    }

    private static Func<double, Quaternion> Wobble(Func<double, Vector3> anglesDeg) => timeS =>
    {
        Vector3 angles = Vector3.DegreesToRadians(anglesDeg(timeS));
        return Quaternion.CreateFromYawPitchRoll(angles.Y, angles.X, angles.Z);
    };
}
