using Wearable.Core;

namespace Wearable.Import.Sensors;

/// <summary>Checks a stated unit against the values, and infers an unstated one only where they allow no other.</summary>
internal static class SensorUnits
{
    // No body-worn gyroscope reads more than this in rad/s, and gait always does in deg/s.
    private const double MostRadPerS = 40;

    private static readonly (string Unit, double LeastG, double MostG)[] Inferred =
        [("m/s²", 0.6, 2.8), ("g", 0.6, 2.8), ("mm/s²", 0.93, 1.07)];

    /// <summary>False if the name or the values say that it was removed.</summary>
    public static bool HasGravity(Triad acceleration, ImportOptions options)
    {
        if (acceleration.Measure is Measure.FreeAcceleration or Measure.LinearAcceleration)
        {
            // ROS and others call the raw acceleration linear.
            return acceleration.Measure == Measure.LinearAcceleration && GravityLevel.Of(acceleration) is { IsAtRest: true } rest
                && rest.Size * (Stated(acceleration, options) ?? 1) is > 9 and < 10.6;
        }

        var level = GravityLevel.Of(acceleration);
        double? stated = Stated(acceleration, options);
        bool fitsAnotherUnit = level.Size is > 0.85 and < 1.25 or > 8 && acceleration.File.Vendor.AccelerationUnit != "g";
        return !acceleration.IsWhole
            || (level.IsSteady
                && (level.Size * (stated ?? Imu.GravityMps2) > 0.4 * Imu.GravityMps2 || fitsAnotherUnit)
                && !(acceleration.File.Vendor == Tables.Vendors.SensorLogger && IsLoggersLinear(acceleration, level)));
    }

    /// <summary>The size of the unit in m/s².</summary>
    public static double Acceleration(Triad triad, bool hasGravity, ImportOptions options, Action<string> note)
    {
        double? stated = Stated(triad, options);
        if (!hasGravity)
        {
            return stated ?? (triad.File.Vendor == Tables.Vendors.SensorLogger ? 1
                : throw new InputException($"{triad.Place} states no unit of acceleration. Give it with --acc-unit."));
        }

        if (stated is null)
        {
            RequireNoVolts(triad, "--acc-unit");
        }

        var level = GravityLevel.Of(triad);
        double InG(double size) => level.Size * size / Imu.GravityMps2;
        string? fitting = Array
            .Find(
                Inferred,
                unit => InG(Units.Size(unit.Unit, Measure.Acceleration)!.Value) is var g && g > unit.LeastG && g < unit.MostG)
            .Unit;
        if (stated is not { } size)
        {
            string unit = fitting ?? throw new InputException(
                $"{triad.Place} has no known unit of acceleration, and gravity reads {level.Size:G3} in it. If those are raw "
                + "counts, export calibrated values; else give --acc-unit.");
            note($"Its acceleration has no known unit, and is read as {unit}, going by gravity.");
            return Units.Size(unit, Measure.Acceleration)!.Value;
        }

        // A swinging leg is also pulled towards its hip. A sensor that lacks an axis may be lying on it.
        (double leastG, double mostG) = level.IsAtRest ? (0.7, 1.4) : (0.4, 5);
        return (InG(size) >= leastG || (!triad.IsWhole && fitting is null)) && InG(size) <= mostG
            ? size
            : throw new InputException(
                $"{triad.Place}: acceleration is given as {options.AccelerationUnit ?? triad.Meaning.Unit}, but then gravity "
                + $"reads {level.Size * size:G3} m/s², not 9.81. "
                    + (fitting is null
                            ? "Check the export, or give --acc-unit."
                            : $"It looks like {fitting}: if so, give --acc-unit {fitting.Replace('²', '2')}."));
    }

    /// <summary>The size of the unit in deg/s.</summary>
    /// <param name="liveliness">Of the same sensor's accelerometer; NaN if it has none.</param>
    public static double AngularRate(Triad triad, double liveliness, ImportOptions options, Action<string> note)
    {
        const double Radian = 180 / Math.PI;
        double fast = Quantiles.Spread(triad.Count).Select(row => (double)triad[row].Length()).Quantile(0.99);
        if (options.AngularRateUnit is { } given)
        {
            return Units.Size(given, Measure.AngularRate)!.Value;
        }

        if (Units.Size(triad.Meaning.Unit, Measure.AngularRate) is { } size)
        {
            return fast * size > 2.4 * MostRadPerS * Radian || (size > 1 && fast > MostRadPerS)
                    ? throw new InputException(
                        $"{triad.Place}: rotation is given as {triad.Meaning.Unit}, but reaches {fast * size:F0} deg/s, which no "
                            + "limb does. If it is in deg/s, give --gyr-unit deg/s; if in raw counts, export calibrated values.")
                : size == 1 && liveliness > 0.6 && fast < 20 && triad.Count > triad.SampleTimes.RateHz
                    ? throw new InputException(
                        $"{triad.Place}: rotation is given as {triad.Meaning.Unit}, but stays under {fast:F1} during hard "
                        + "movement, so it looks like rad/s. Say which with --gyr-unit.")
                : size;
        }

        RequireNoVolts(triad, "--gyr-unit");
        string unit = fast is > MostRadPerS and < 3500 ? "deg/s"
            : fast < (liveliness > 0.5 ? 25 : liveliness > 0.15 ? 8 : 0) ? "rad/s"
            : throw new InputException(
                $"{triad.Place} has no known unit of rotation, and its values (up to {fast:G3}) do not tell. Give --gyr-unit.");
        note($"Its rotation has no known unit, and is read as {unit}, going by its size.");
        return Units.Size(unit, Measure.AngularRate)!.Value;
    }

    // An analog sensor's volts are of the size of g or rad/s, so the values cannot tell.
    private static void RequireNoVolts(Triad triad, string option)
    {
        if (triad.Meaning.Unit.Trim('(', ')', '[', ']').ToLowerInvariant() is "v" or "mv" or "volt" or "volts")
        {
            throw new InputException(
                $"{triad.Place}: {Names.Of(triad.Measure).Replace('_', ' ')} is in volts. Export calibrated values or, if only "
                + $"the label is wrong, give {option}.");
        }
    }

    private static double? Stated(Triad triad, ImportOptions options) =>
        Units.Size(options.AccelerationUnit ?? triad.Meaning.Unit, Measure.Acceleration);

    // The app's only file in g is the uncalibrated one; elsewhere a mean of about 1 is a movement's, in m/s².
    private static bool IsLoggersLinear(Triad triad, GravityLevel level) =>
        level.Size < 6 && !Path.GetFileName(triad.File.Path).Contains("uncalibrated", StringComparison.OrdinalIgnoreCase);
}
