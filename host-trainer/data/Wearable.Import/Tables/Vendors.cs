namespace Wearable.Import.Tables;

/// <summary>The kinds of file that are known by name. docs/import.md lists them.</summary>
internal static class Vendors
{
    public static readonly Vendor Layout = new("Wearable recording") { AccelerationUnit = "m/s²", AngularRateUnit = "deg/s" };

    public static readonly Vendor C3d = new("C3D") { SharesClock = true, GivesReaction = true, HasLabAxes = true };

    public static readonly Vendor Amti = new("AMTI text");

    public static readonly Vendor Plain = new("Table");

    public static readonly Vendor SensorLogger = new("Sensor Logger", "seconds_elapsed")
    {
        AngularRateUnit = "rad/s",
        GravityMend = "Give TotalAcceleration.csv (Android), or Accelerometer.csv together with Gravity.csv (iOS)",
    };

    private static readonly Vendor MtManager = new(
        "Xsens MT Manager", "mt manager", "// start time", "// update rate", "mat[1][1]")
    {
        AccelerationUnit = "m/s²",
        AngularRateUnit = "rad/s",
        TimeUnit = "0.1ms",
        SharesClock = true,
        HasXsensAngles = true,
        Respell = Spellings.OfXsens,
        GravityMend = "In MT Manager's export preferences, tick Acceleration under the inertial data",
    };

    // In order: the first whose sign is found is taken.
    private static readonly Vendor[] Known =
    [
        MtManager,
        new("Movella DOT", "sampletimefine", "sample time fine")
        {
            AccelerationUnit = "m/s²",
            AngularRateUnit = "deg/s",
            TimeUnit = "us",
            SharesClock = true,
            HasXsensAngles = true,
            GravityMend = "Record in a mode that logs Acc and Gyr, such as Rate Quantities or Custom Mode 5",
        },
        new("TRC markers", "pathfiletype") { Unnamed = Measure.Marker, DeviceRowsAbove = 1, TimeUnit = "s", SharesClock = true },
        new("Vicon Nexus", "sub frame") { DeviceRowsAbove = 1, HasSections = true, SharesClock = true, HasLabAxes = true },
        new("Vicon Capture.U", "ax_m/s/s", "unix_timestamp_microsec"),
        new("Delsys Trigno Discover", "trigno discover", "sensor mode:") { DeviceRowsAbove = 2, IsRagged = true },
        new("Delsys EMGworks", "x[s]", "x [s]") { AccelerationUnit = "g", AngularRateUnit = "deg/s", IsRagged = true },
        new("Shimmer Consensys", "_timestamp_unix_cal", "_timestampsync_unix_cal", "_accel_ln_",
            "_accel_wr_") { IsRagged = true },
        new("APDM", "/acceleration/x"),
        new("x-IMU3", "timestamp (us),") { GravityMend = "Give Inertial.csv" },
        new("NGIMU", "time (s),gyroscope x (deg/s)") { GravityMend = "Give sensors.csv" },
        new("MetaWear", "x-axis (") { GravityMend = "Record Accelerometer, not Linear Acceleration" },
        SensorLogger,
        new("WitMotion", "加速度x(g)", "chip time", "asx(", "ax(g),ay(g)"),
        new("Kistler BioWare", "bioware", "abs time (s)"),
        new("OpenSim", "endheader", "ground_force")
        {
            TimeUnit = "s",
            SharesClock = true,
            GivesReaction = true,
            HasLabAxes = true,
            Respell = Spellings.OfOpenSim,
        },
        new("Bertec-style table", "fz1,mx1", "1:fz", "bertec"),
        new("phyphox", "x (m/s^2),", "x (rad/s),")
        {
            GravityMend = "In phyphox, record \"Acceleration with g\", not \"Acceleration (without g)\"",
        },
    ];

    /// <param name="head">The rows above the samples.</param>
    public static Vendor Recognize(IReadOnlyList<string[]> head)
    {
        if (head.Any(row => row.Select(CsvTable.Snake).ToList() is var names
            && names.Contains(Names.Time) && names.Exists(BodySites.IsLayoutColumn)))
        {
            return Layout;
        }

        string text = string.Join('\n', head.Select(row => string.Join(',', row))).ToLowerInvariant();
        Vendor vendor = Array.Find(Known, known => known.Signs.Any(text.Contains)) ?? Plain;
        return text.Contains("coordinate system: ned", StringComparison.Ordinal) ? vendor with { EarthPointsDown = true }
            : text.Contains("syncstatus:,un", StringComparison.Ordinal) ? vendor with { SharesClock = false }
            : vendor;
    }
}
