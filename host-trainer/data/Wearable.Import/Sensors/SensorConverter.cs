using System.Numerics;
using Wearable.Core;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Sensors;

/// <summary>A sensor's signals in frame order, in m/s² with gravity and in deg/s, on its own clock and in its own axes.</summary>
internal static class SensorConverter
{
    public static EvenSignal?[] Convert(Sensor sensor, ImportOptions options, Action<string> warn)
    {
        var signals = new EvenSignal?[Imu.FrameLength];
        double liveliness = double.NaN;
        if (sensor.Acceleration is { } acceleration)
        {
            if (!sensor.HasGravity && (sensor.Attitude is null || !acceleration.IsWhole))
            {
                throw new InputException(
                    $"{acceleration.Place} holds acceleration without gravity, and no orientation to restore it from. "
                    + $"{acceleration.File.Vendor.GravityMend}.");
            }

            void Note(string text) => warn($"{acceleration.Place}: {text}");
            double size = SensorUnits.Acceleration(acceleration, sensor.HasGravity, options, Note);
            double sign = PhoneApp.Sign(sensor, Note);
            Triad whole = sensor.HasGravity ? acceleration : WithGravity(acceleration, sensor.Attitude!, (float)size, sign);
            if (!sensor.HasGravity)
            {
                Note($"Gravity was removed, and is restored from the {Names.Of(sensor.Attitude!.Measure).Replace('_', ' ')}.");
            }

            if (acceleration != sensor.First)
            {
                Note($"Its first accelerometer clips, so the one marked \"{acceleration.Meaning.Variant}\" is taken.");
            }

            if (!acceleration.IsWhole)
            {
                Note($"It has no acceleration along {string.Join(" or ", "xyz".Where((_, axis) => whole.Axes[axis] is null))}.");
            }

            liveliness = GravityLevel.Of(whole).Liveliness;
            Place(whole, sign * (sensor.HasGravity ? size : 1), warn).CopyTo(signals, 0);
        }

        if (sensor.AngularRate is { } rate)
        {
            double size = SensorUnits.AngularRate(rate, liveliness, options, text => warn($"{rate.Place}: {text}"));
            RequireOverlap(sensor.First, rate);
            Place(rate, size, warn).CopyTo(signals, 3);
        }

        return signals;
    }

    private static void RequireOverlap(Triad first, Triad second)
    {
        (SampleTimes one, SampleTimes other) = (first.SampleTimes.RequireSound(), second.SampleTimes.RequireSound());
        double sharedS =
            Math.Min(one.OriginS + one.DurationS, other.OriginS + other.DurationS) - Math.Max(one.OriginS, other.OriginS);
        if (sharedS < 0.5 * Math.Min(one.DurationS, other.DurationS))
        {
            throw new InputException(
                $"{second.File.Path} and {first.File.Path} hardly overlap in time, so they are not one recording of one sensor. "
                + "Give the files that belong together.");
        }
    }

    private static EvenSignal?[] Place(Triad triad, double factor, Action<string> warn)
    {
        triad.SampleTimes.RequireRoom(triad.File.Path, triad.File.Channels.Count(channel => channel.Meaning.Axis >= 0));
        if (Clipping.Count(triad) is > 0 and int clipped)
        {
            warn(
                $"{triad.Place}: {clipped} values of {Names.Of(triad.Measure).Replace('_', ' ')} are clipped. Record at a "
                + "wider range.");
        }

        // Delsys and DOT begin with rows of zeros, which no accelerometer reads.
        int padding = 0;
        while (triad.Measure != Measure.AngularRate && triad.IsWhole && padding < triad.Count && !(triad[padding].Length() > 0))
        {
            padding++;
        }

        return Parallelism.Map(triad.Axes, axis =>
        {
            if (axis is null)
            {
                return null;
            }

            float[] values = factor == 1 && padding == 0 ? axis : Array.ConvertAll(axis, value => (float)(value * factor));
            Array.Fill(values, float.NaN, 0, padding);
            return triad.SampleTimes.Place(values);
        });
    }

    private static Triad WithGravity(Triad acceleration, Triad attitude, float size, double sign)
    {
        RequireOverlap(acceleration, attitude);
        if (attitude.Measure != Measure.Gravity && sign < 0)
        {
            throw new InputException($"{acceleration.Place} is from iOS and holds no gravity. Give Gravity.csv with it.");
        }

        Vector3 up = (acceleration.File.Vendor.EarthPointsDown ? -Imu.GravityMps2 : Imu.GravityMps2) * Vector3.UnitZ;
        float gravitySize = attitude.Measure == Measure.Gravity ? (float)(Imu.GravityMps2 / GravityLevel.Of(attitude).Size) : 0;
        double[] timesS = attitude.SampleTimes.TimesS;
        float[][] axes = [new float[acceleration.Count], new float[acceleration.Count], new float[acceleration.Count]];
        for (int row = 0, near = 0; row < acceleration.Count; row++)
        {
            double timeS =
                acceleration.SampleTimes.TimesS[row] + (acceleration.SampleTimes.OriginS - attitude.SampleTimes.OriginS);
            while (near + 1 < timesS.Length && Math.Abs(timesS[near + 1] - timeS) <= Math.Abs(timesS[near] - timeS))
            {
                near++;
            }

            Vector3 own = acceleration[row] * size;
            Vector3 whole = Math.Abs(timesS[near] - timeS) > 1 / attitude.SampleTimes.RateHz ? Vector3.NaN
                : attitude.Measure == Measure.Gravity ? own + attitude[near] * gravitySize
                : acceleration.Measure == Measure.FreeAcceleration ? Vector3.Transform(own + up, ToSensor(attitude, near))
                : own + Vector3.Transform(up, ToSensor(attitude, near));
            (axes[0][row], axes[1][row], axes[2][row]) = (whole.X, whole.Y, whole.Z);
        }

        return acceleration with { Axes = axes, Meaning = acceleration.Meaning with { Measure = Measure.Acceleration } };
    }

    // Files give the rotation from the sensor's axes to the earth's. NaN where it is no rotation.
    private static Quaternion ToSensor(Triad attitude, int row)
    {
        float At(int axis) => attitude.Axes[axis]![row];
        Quaternion About(Vector3 direction, int axis) =>
            Quaternion.CreateFromAxisAngle(direction, float.DegreesToRadians(At(axis)));
        Quaternion toEarth = attitude.Measure switch
        {
            Measure.Quaternion => new Quaternion(At(0), At(1), At(2), At(3)),
            Measure.EulerAngle => About(Vector3.UnitZ, 2) * About(Vector3.UnitY, 1) * About(Vector3.UnitX, 0),
            _ => Quaternion.CreateFromRotationMatrix(
                new Matrix4x4(At(0), At(3), At(6), 0, At(1), At(4), At(7), 0, At(2), At(5), At(8), 0, 0, 0, 0, 1)),
        };
        return Quaternion.Conjugate(toEarth) * (Math.Abs(toEarth.Length() - 1) < 0.1 ? 1 / toEarth.Length() : float.NaN);
    }
}
