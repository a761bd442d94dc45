using Wearable.Core;

namespace Wearable.Import;

/// <summary>The spellings of units, and their size in seconds, m/s², deg/s, newtons or metres.</summary>
internal static class Units
{
    /// <summary>Stands for the athlete's weight, so that force in body weights is zeroed by the same rules as newtons.</summary>
    public const double NominalWeightN = 700;

    private static readonly Dictionary<string, (Measure Measure, double Size)> Known = new (Measure, double, string)[]
    {
        (Measure.Time, 1, "s sec secs second seconds с 秒"),
        (Measure.Time, 1e-3, "ms msec msecs millis millisec milliseconds мс"),
        (Measure.Time, 1e-4, "0.1ms"),
        (Measure.Time, 1e-6, "us usec micros microsec microseconds"),
        (Measure.Time, 1e-9, "ns nanos nanosec nanoseconds"),
        (Measure.Time, 60, "min minutes"),
        (Measure.Acceleration, 1, "m/s2 m/s/s ms-2 m/sec2 mps2 ms2 м/с2"),
        (Measure.Acceleration, Imu.GravityMps2, "g gs g's"),
        (Measure.Acceleration, Imu.GravityMps2 / 1000, "mg"),
        (Measure.Acceleration, 1e-3, "mm/s2 mm/s/s mms-2"),
        (Measure.Acceleration, 1e-2, "cm/s2"),
        (Measure.Acceleration, 0.3048, "ft/s2"),
        (Measure.AngularRate, 1, "deg/s °/s dps deg/sec °/sec degrees/s degrees/sec degs-1 grad/s"),
        (Measure.AngularRate, 1e-3, "mdps mdeg/s"),
        (Measure.AngularRate, 180 / Math.PI, "rad/s rad/sec rads-1 radians/s рад/с"),
        (Measure.Force, 1, "n nt newton newtons"),
        (Measure.Force, 1000, "kn"),
        (Measure.Force, 4.448222, "lb lbs lbf"),
        (Measure.Force, Imu.GravityMps2, "kgf"),
        (Measure.Force, NominalWeightN, "bw"),
        (Measure.Force, NominalWeightN / 100, "%bw"),
        (Measure.Force, NominalWeightN / Imu.GravityMps2, "n/kg"),
        (Measure.Marker, 1, "m"),
        (Measure.Marker, 1e-2, "cm"),
        (Measure.Marker, 1e-3, "mm"),
        (Measure.Other, 1, "v mv uv t ut microt gauss a.u. deg ° rad nm n.m nmm n.mm n-m pa hpa kpa m/s mm/s rad/s2 deg/s2 hz"),
    }.SelectMany(kind => kind.Item3.Split(' ').Select(name => (name, kind))).ToDictionary(
        unit => unit.name, unit => (unit.kind.Item1, unit.kind.Item2));

    /// <summary>Null for a unit that is not known.</summary>
    public static Measure? MeasureOf(string unit) => Known.TryGetValue(Plain(unit), out var known) ? known.Measure : null;

    /// <summary>Null unless it is a unit of that measure.</summary>
    public static double? Size(string unit, Measure measure) =>
        Known.TryGetValue(Plain(unit), out var known) && known.Measure == measure ? known.Size : null;

    public static bool IsPerWeight(string unit) => Plain(unit) is "bw" or "%bw" or "n/kg";

    // "Â" is what is left where UTF-8 has been through a legacy code page.
    private static string Plain(string unit) => string.Concat(unit.ToLowerInvariant()
        .Where(letter => !"()[]^*·â ".Contains(letter))
        .Select(letter => letter switch { '²' => '2', 'µ' or 'μ' => 'u', 'º' or '˚' => '°', '⁻' => '-', _ => letter }));
}
