using Wearable.Core.Signals;
using Wearable.Import;
using Wearable.Import.Inspecting;
using Wearable.Recordings;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Import;

public sealed class SensorExportTests : IDisposable
{
    // In the rows below: {0} counts, {1} is seconds, {2} milliseconds and {3} microseconds, at 100 Hz.
    private const string Metric = "1,2,9.5",
        InG = "0.101972,0.203943,0.968730",
        Degrees = "10,20,30",
        Radians = "0.174533,0.349066,0.523599";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void VoltsAreNotTakenForG()
    {
        string table = Table("t,Acc X (V),Acc Y (V),Acc Z (V)", "{1}," + InG);
        Assert.Contains("volts", _scratch.Refusal(table));
        _scratch.Import(table, Usual with { AccelerationUnit = "g" }).AssertRow("sacrum_acc", 0, [1, 2, 9.5]);
    }

    [Theory]
    [InlineData(
        "Movella DOT", "sep=,\nPacketCounter,SampleTimeFine,Euler_X,Euler_Y,Euler_Z,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z,",
        "{0}, {3}, 0, 0, 0," + Metric + "," + Degrees + ",")]
    [InlineData(
        "Xsens MT Manager",
        "// Update Rate: 100.0Hz\nPacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,FreeAcc_X,FreeAcc_Y,FreeAcc_Z,Gyr_X,Gyr_Y,Gyr_Z",
        "{0},{2}0," + Metric + ",0.1,0,0," + Radians)]
    [InlineData(
        "Vicon Capture.U", "unix_timestamp_microsec,time_s,ax_m/s/s,ay_m/s/s,az_m/s/s,gx_deg/s,gy_deg/s,gz_deg/s",
        "1700000{3:000000000},{1}," + Metric + "," + Degrees)]
    [InlineData(
        "Delsys Trigno Discover",
        "Application:, Trigno Discover (1.6.5)\nDate/Time:, 1/2/2024 10:00:00 AM\nCollection Length (seconds):, 2\nAvanti "
        + "Sensor 1 (1)\nsensor mode: 65\n"
        + "EMG 1 (mV), ACC X (G), ACC Y (G), ACC Z (G), GYRO X (deg/s), GYRO Y (deg/s), GYRO Z (deg/s)\n1259 Hz, 100 Hz, "
            + "100 Hz, 100 Hz, 100 Hz, 100 Hz, 100 Hz",
        "0.01," + InG + "," + Degrees)]
    [InlineData(
        "Delsys Trigno Discover",
        "Application:, Trigno Discover (2.1.0)\nAvanti Sensor 1 (1)\nsensor mode: 65\nEMG 1 Time Series (s), EMG 1 (mV), ACC X "
        + "Time Series (s), ACC X (G), ACC Y (G), "
        + "ACC Z (G), GYRO X Time Series (s), GYRO X (deg/s), GYRO Y (deg/s), GYRO Z (deg/s)\n, 1000 Hz, , 100 Hz, 100 Hz, "
            + "100 Hz, , 100 Hz, 100 Hz, 100 Hz\n"
            + ", 0.001 s, , 0.01 s, 0.01 s, 0.01 s, , 0.01 s, 0.01 s, 0.01 s, , Type, Name, Label, Time (s)",
        "0.{0:000},0.01,{1}," + InG + ",{1}," + Degrees)]
    [InlineData("Vicon Nexus",
        "Devices\n100\n,,Imported IMU ACC 1 - Sensor 1,,,Imported IMU GYRO 1 - Sensor 1\nFrame,Sub "
        + "Frame,ACCX1,ACCY1,ACCZ1,GYROX1,GYROY1,GYROZ1\n,,mm/s²,mm/s²,mm/s²,deg/s,deg/s,deg/s",
        "{0},0,1000,2000,9500," + Degrees)]
    [InlineData("WitMotion", "time,DeviceName,AccX(g),AccY(g),AccZ(g),AsX(°/s),AsY(°/s),AsZ(°/s),AngleX(°),HX(uT)",
        "2024-1-2 10:00:{1:00.000},WT901(a1)," + InG + "," + Degrees + ",1,2")]
    [InlineData("phyphox",
        "Time (s),Acceleration x (m/s^2),Acceleration y (m/s^2),Acceleration z (m/s^2),Absolute acceleration (m/s^2),Gyroscope "
        + "x (rad/s),Gyroscope y (rad/s),Gyroscope z (rad/s)", "{1}," + Metric + ",9.8," + Radians)]
    [InlineData("phyphox",
        "Zeit (s),Beschleunigung x (m/s^2),Beschleunigung y (m/s^2),Beschleunigung z (m/s^2),Drehrate x (rad/s),Drehrate y "
        + "(rad/s),Drehrate z (rad/s)", "{1}," + Metric + "," + Radians)]
    [InlineData("Table",
        "Время (с),Ускорение x (м/с²),Ускорение y (м/с²),Ускорение z (м/с²),Гироскоп x (рад/с),Гироскоп y (рад/с),Гироскоп z "
        + "(рад/с)", "{1}," + Metric + "," + Radians)]
    [InlineData("Table", "Run 12, 2024\n\nTIMESTAMP,GYROZ [dps],GYROY [dps],GYROX [dps],AX,AY,AZ", "{2},30,20,10," + InG)]
    [InlineData("Table",
        "t,Mx (G),My (G),Mz (G),Ax (g),Ay (g),Az (g),gyroRotationX(rad/s),gyroRotationY(rad/s),gyroRotationZ(rad/s)",
        "{1},0.3,0.4,0.8," + InG + "," + Radians)]
    [InlineData("Xsens MT Manager",
        "// Update Rate: 100.0Hz\nPacketCounter,FreeAcc_E,FreeAcc_N,FreeAcc_U,Gyr_X,Gyr_Y,Gyr_Z,Quat_q0,Quat_q1,Quat_q2,Quat_q3",
        "{0},1,2,-0.30665," + Radians + ",1,0,0,0")]
    [InlineData("Shimmer Consensys",
        "t,S_Accel_WR_X,S_Accel_WR_Y,S_Accel_WR_Z,S_Accel_LN_X,S_Accel_LN_Y,S_Accel_LN_Z,S_Gyro_X,S_Gyro_Y,S_Gyro_Z\n"
        + "s,m/s2,m/s2,m/s2,m/s2,m/s2,m/s2,deg/s,deg/s,deg/s", "{1},1.1,2.1,9.4," + Metric + "," + Degrees)]
    public void ReadsAKindOfExport(string format, string header, string row)
    {
        Imported imported = _scratch.Import(Table(header, row));
        Assert.Equal((100, 200), (imported.RateHz, imported.Recording.TimesS.Length));
        imported.AssertRow("sacrum_acc", 199, [1, 2, 9.5]);
        imported.AssertRow("sacrum_gyr", 0, [10, 20, 30]);
        Assert.Equal(format, Inspection.Of(_scratch["export.csv"], Usual).Format);
    }

    [Theory]
    [InlineData("t,acc_x (g),acc_y (g),acc_z (g)", "{1}," + Metric, "--acc-unit m/s2")]
    [InlineData("t,acc_x (m/s2),acc_y (m/s2),acc_z (m/s2)", "{1}," + InG, "--acc-unit g")]
    [InlineData("t,acc_x,acc_y,acc_z", "{1},100,200,2030", "raw counts")]
    [InlineData("t,ax,ay,az,gx (rad/s),gy (rad/s),gz (rad/s)", "{1}," + Metric + ",10,200,30", "--gyr-unit deg/s")]
    [InlineData("t,ax,ay,az,gx,gy,gz", "{1}," + Metric + "," + Radians, "--gyr-unit")]
    [InlineData(
        "Time (s),Linear Acceleration x (m/s^2),Linear Acceleration y (m/s^2),Linear Acceleration z (m/s^2)", "{1},0.1,0,0",
        "\"Acceleration with g\"")]
    [InlineData("Time (s),X (m/s^2),Y (m/s^2),Z (m/s^2)", "{1},0.03,0.01,0", "without gravity")]
    [InlineData("PacketCounter,SampleTimeFine,FreeAcc_X,FreeAcc_Y,FreeAcc_Z", "{0},{3},0.1,0,0", "Rate Quantities")]
    [InlineData("ax,ay,az", Metric, "--rate")]
    [InlineData("time,ax,ay,az", "{0}," + Metric, "only counts samples")]
    [InlineData("time,a,b,c", "{1}," + Metric, "--map")]
    [InlineData("time,ax,ay,az", "{1},1,5,2,5,9,5", "line 2: it has 7 cells")]
    [InlineData("time;ax;ay;az", "{1};1,234;0.5;9.5", "thousands separator")]
    public void RefusesWhatWouldBeMisread(string header, string row, string expected) =>
        Assert.Contains(expected, _scratch.Refusal(Table(header, row)));

    [Theory]
    [InlineData("Quat_W,Quat_X,Quat_Y,Quat_Z", "0.707107,0.707107,0,0")]
    [InlineData("Euler_X,Euler_Y,Euler_Z", "90,0,0")]
    [InlineData(
        "Mat[1][1],Mat[2][1],Mat[3][1],Mat[1][2],Mat[2][2],Mat[3][2],Mat[1][3],Mat[2][3],Mat[3][3]",
        "1,0,0,0,0,1,0,-1,0")]
    public void RestoresGravityFromOrientation(string names, string rolledOntoItsSide) =>
        _scratch
            .Import(
                Table($"time (s),SampleTimeFine,{names},FreeAcc_X,FreeAcc_Y,FreeAcc_Z", $"{{1}},,{rolledOntoItsSide},1,2,3"))
            .AssertRow("sacrum_acc", 5, [1, 12.80665, -2]);

    [Theory]
    [InlineData("ios,false", -1)]
    [InlineData("ios,true", 1)]
    [InlineData("android,false", 1)]
    public void APhonesFolderGivesGravityAndItsSign(string metadata, int sign)
    {
        const string Header = "time,seconds_elapsed,z,y,x", Stamps = "1700000{3:000000000}000,{1},";
        _scratch.Write("Metadata.csv", $"version,platform,standardisation\n3,{metadata}\n");
        _scratch.Write("Gravity.csv", Table(Header, Stamps + "0,9.80665,0"));
        _scratch.Import(Table(Header, Stamps + "0.3,0.2,0.1"), name: "Accelerometer.csv")
            .AssertRow("sacrum_acc", 5, [sign * 0.1, sign * 10.00665, sign * 0.3]);
    }

    [Fact]
    public void AMappingReadsAnyTable()
    {
        ImportOptions options = Usual with
        {
            Mapping = [("1", "time (ms)"), ("c", "acc_x (g)"), ("3", "acc_y (g)"), ("a", "acc_z (g)")],
            Sites = [("trunk", null)],
            Mountings = [(Axis.Y, Axis.X)],
        };
        _scratch.Import(Table("n,a,b,c", "{2}," + InG), options).AssertRow("trunk_acc", 0, [2, 1, 9.5]);
        Assert.Contains("no column \"c\"", _scratch.Refusal(Table("n,a,b,d", "{2}," + InG), options));
    }

    [Fact]
    public void SensorsFindTheirSitesByLabelOrByTheUsersWord()
    {
        string text = Table("time (s),Sensor,ax,ay,az", "{1},Lumbar,1,0,9.8\n{1},R_Tibia,2,0,9.8\n{1},Spare,3,0,9.8");
        Assert.Equal([1, 2], FirstOf(_scratch.Import(text), "sacrum", "right_shank"));
        Assert.Equal(
            [3, 1],
            FirstOf(
                _scratch.Import(text, Usual with { Sites = [("left_foot", "spare"), ("sacrum", null)] }), "left_foot", "sacrum"));

        static float[] FirstOf(Imported imported, params string[] sites) =>
            [.. sites.Select(site => imported.Recording.Signals[$"{site}_acc_x"][0])];
    }

    [Fact]
    public void MountingsAreForAllSitesOrForEach()
    {
        string text = Table("time (s),Sensor,ax,ay,az", "{1},Lumbar,1,0,9.8\n{1},R_Tibia,2,0,9.8\n{1},L_Tibia,3,0,9.8");
        (Axis, Axis) ahead = (Axis.X, Axis.Z), back = (Axis.MinusX, Axis.Z);
        Assert.Contains("2 times, for 3 sites", _scratch.Refusal(text, Usual with { Mountings = [ahead, back] }));
        Imported imported = _scratch.Import(text, Usual with { Mountings = [ahead, back, ahead] });
        imported.AssertRow("left_shank_acc", 0, [-3, 0, 9.8]);
        imported.AssertRow("right_shank_acc", 0, [2, 0, 9.8]);
    }

    [Fact]
    public void LossesInAGyroscopesOwnFileAreTold()
    {
        string rotation = "time (s),gx (deg/s),gy (deg/s),gz (deg/s)\n"
            + Lines(190, row => $"{(row < 100 ? row : row + 10) / 100.0},{Degrees}");
        string[] paths =
            [_scratch.Write("a.csv", Table("time (s),ax,ay,az", "{1}," + Metric)), _scratch.Write("b.csv", rotation)];
        Assert.Contains($"{paths[1]}: 10 samples are missing, at most 10 in a row.", Importer.Import(paths, Usual).Warnings);
    }

    [Fact]
    public void ALegWornAnyWayIsTurnedByItsSwings()
    {
        Recording leg = Recordings(Repository.SharedDataSet("tripod-walk-imu-force"));
        float[][] own = [.. Names.ChannelSuffixes.Select(suffix => leg.Signals[$"left_shank_{suffix}"])];
        Imported imported = _scratch.Import(
            "time (s),ax,ay,az,gx,gy,gz\n"
                + Lines(
                    3000,
                    row =>
                        $"{row / 128.0},{-own[2][row]},{-own[0][row]},{own[1][row]},{-own[5][row]},{-own[3][row]},{own[4][row]}"),
            Usual with
            {
                Sites = [("left_shank", null)],
            });
        imported.AssertRow("left_shank_acc", 2500, [own[0][2500], own[1][2500], own[2][2500]]);
        imported.AssertRow("left_shank_gyr", 2500, [own[3][2500], own[4][2500], own[5][2500]]);

        static Recording Recordings(string folder) =>
            Wearable.Recordings.RecordingFile.Read(
                Path.Combine(folder, "s01_fast.csv.gz"), column => column.Contains("left_shank"));
    }

    [Fact]
    public void InspectionCountsClippedValues()
    {
        string path = _scratch.Write(
            "clipped.csv",
            "t,ax (g),ay (g),az (g)\n"
                + Lines(400, row => $"{row / 100.0},0.1,0.1,{Math.Min(2, 1 + 1.3 * Math.Sin(row * 0.2))}"));
        Assert.Equal(
            Enumerable.Range(1, 399).Count(row => 1.3 * Math.Sin(row * 0.2) > 0.999),
            Inspection.Of(path, Usual).Channels[0].Clipped);
    }

    private static string Table(string header, string row) => header + "\n" + Lines(200, index =>
        System.Runtime.CompilerServices.FormattableStringFactory.Create(row, index, index / 100.0, 10 * index, 10_000 * index));
}
