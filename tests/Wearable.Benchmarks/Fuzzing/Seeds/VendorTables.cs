using System.Globalization;
using System.Numerics;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>A simulated runner and a simulated step, laid out as each kind of export is.</summary>
internal static class VendorTables
{
    private const int Rows = 160;
    private const string Phone = "time,seconds_elapsed,z,y,x", PhoneStamps = "1700000{3:000000000}000,{1},";

    private static readonly Recording Run = Samples.Run(3).Recording;

    // In a row, {0} counts, and {1} to {3} are the time in s, ms and µs. Then come triples: acceleration {4} in m/s² and {5}
    // in g, rotation {6} in deg/s and {7} in rad/s, force {8} in N, and {9} the markers of a pelvis and a heel in mm.
    public static Dictionary<string, Func<Input[]>> ByMaker => new()
    {
        ["xsens"] = () =>
        [
            Of("// Update Rate: 100.0Hz\nPacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z", "{0},{2}0,{4},{7}"),
            Of("// Update Rate: 100.0Hz\nPacketCounter,FreeAcc_E,FreeAcc_N,FreeAcc_U,Quat_q0,Quat_q1,Quat_q2,Quat_q3",
                "{0},{5},1,0,0,0"),
            Of("sep=,\nPacketCounter,SampleTimeFine,Euler_X,Euler_Y,Euler_Z,FreeAcc_X,FreeAcc_Y,FreeAcc_Z", "{0},{3},{7},{5}"),
        ],
        ["vicon"] = () =>
        [
            Of("unix_timestamp_microsec,ax_m/s/s,ay_m/s/s,az_m/s/s,gx_deg/s,gy_deg/s,gz_deg/s", "1700000{3:000000000},{4},{6}"),
            Of("Devices\n100\n,,IMU ACC 1,,,IMU GYRO 1\nFrame,Sub Frame,ACCX1,ACCY1,ACCZ1,GYROX1,GYROY1,GYROZ1\n"
                + ",,g,g,g,deg/s,deg/s,deg/s", "{0},0,{5},{6}"),
            Of("Joints\n50\n,,S:Hip\nFrame,Sub Frame,RX,RY\n,,deg,deg\n1,0,5,6\n\nDevices\n100\n,,Plate - Force\n"
                + "Frame,Sub Frame,Fx,Fy,Fz\n,,N,N,N", "{0},0,{8}"),
        ],
        ["delsys"] = () =>
        [
            Of("Application:, Trigno Discover (1.6.5)\nCollection Length (seconds):, 1.6\nAvanti Sensor 1 (1)\nsensor mode: 65\n"
                + "EMG 1 (mV), ACC X (G), ACC Y (G), ACC Z (G)\n1259 Hz, 100 Hz, 100 Hz, 100 Hz", "0.01,{5}"),
            Of("X[s],Sensor 1: EMG 1,X[s],Sensor 1: ACC.X 1,Sensor 1: ACC.Y 1,Sensor 1: ACC.Z 1", "0.{0:000},0.01,{1},{5}"),
        ],
        ["shimmer"] = () =>
        [
            Of("S_Timestamp_Unix_CAL,S_Accel_WR_X,S_Accel_WR_Y,S_Accel_WR_Z,S_Gyro_X,S_Gyro_Y,S_Gyro_Z\n"
                + "ms,m/s2,m/s2,m/s2,deg/s,deg/s,deg/s", "1700000{2:000000},{4},{6}"),
        ],
        ["apdm"] = () =>
        [
            Of("Time (us),Lumbar/Acceleration/X (m/s^2),Lumbar/Acceleration/Y (m/s^2),Lumbar/Acceleration/Z (m/s^2)",
                "1700000{3:000000000},{4}"),
        ],
        ["x-io"] = () =>
        [
            Of("Timestamp (us),Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g)", "{3},{5}"),
            Of("Time (s),Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),Accelerometer X (g),Accelerometer Y (g),"
                + "Accelerometer Z (g)", "{1},{6},{5}"),
        ],
        ["metawear"] = () =>
        [
            Of("epoc (ms),timestamp (+0100),elapsed (s),x-axis (g),y-axis (g),z-axis (g)",
                "1700000{2:000000},2024-01-02T10.00.{1:00.000},{1},{5}"),
        ],
        ["witmotion"] = () =>
        [
            Of("time,DeviceName,AccX(g),AccY(g),AccZ(g),AsX(°/s),AsY(°/s),AsZ(°/s)",
                "2024-1-2 10:00:{1:00.000},WT901(a1),{5},{6}"),
            Of("Chip Time,ax(g),ay(g),az(g)", "10:00:{1:00.000},{5}"),
        ],
        ["phone-apps"] = () =>
        [
            Of("Time (s),Acceleration x (m/s^2),Acceleration y (m/s^2),Acceleration z (m/s^2)", "{1},{4}"),
            new([
                .. Of(Phone, PhoneStamps + "{5}", "Accelerometer.csv"), .. Of(Phone, PhoneStamps + "9.80665,0,0", "Gravity.csv"),
                .. Input.Of("Metadata.csv", "version,platform,standardisation\n3,ios,false\n"),
            ]),
        ],
        ["force-plates"] = () =>
        [
            Of("BioWare Version 5 Export\nRate (Hz):\t100\t100\t100\nabs time (s)\tFx\tFy\tFz\n\tN\tN\tN", "{1}\t{8}"),
            Of("Time,Sync,1:FX,1:FY,1:FZ,1:MX,1:MY,1:MZ,2:FX,2:FY,2:FZ", "{1},0,{8},1,2,3,4,5,-30"),
            Of("grf\nnRows=160\nendheader\ntime\tground_force_vx\tground_force_vy\tground_force_vz", "{1}\t{8}"),
            Of("", "{1},{8},1,2,3"),
        ],
        ["trc"] = () =>
        [
            Of("PathFileType\t4\t(X/Y/Z)\ta.trc\nDataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\n100\t100\t160\t5\tmm\n"
                + "Frame#\tTime\tLASI\t\t\tRASI\t\t\tLPSI\t\t\tRPSI\t\t\tLHEE\n\t\t"
                + string.Join('\t', Enumerable.Range(1, 5).Select(number => $"X{number}\tY{number}\tZ{number}")) + "\n",
                "{0}\t{1}\t{9}"),
        ],
        ["plain-tables"] = () =>
        [
            Plain,
            Of("time (s),Sensor,ax,ay,az", "{1},Lumbar,{4}\n{1},R_Tibia,{4}"),
            Input.Of("export.csv", Samples.Csv(Run)),
        ],
    };

    public static Input Plain => Of(
        "Time (s),Acc X (m/s²),Acc Y (m/s²),Acc Z (m/s²),Gyr X (°/s),Gyr Y (°/s),Gyr Z (°/s),Fx,Fy,Fz", "{1},{4},{6},{8}");

    private static Input Of(string header, string row, string name = "export.csv")
    {
        char separator = row.Contains('\t') ? '\t' : ',';
        return Input.Of(name, header + "\n" + string.Concat(Enumerable.Range(0, Rows).Select(index =>
        {
            Vector3 acceleration = Axes(0, index), rotation = Axes(3, index);
            (double forward, double left, double up) = C3dSample.Step(index / 100.0);
            Vector3[] pelvis = [new(120, 0, 180), new(-120, 0, 180), new(50, 0, 0), new(-50, 0, 0)];
            return string.Format(
                CultureInfo.InvariantCulture, row + "\n", index, index / 100.0, 10 * index, 10_000 * index, Cells(acceleration),
                Cells(acceleration / Imu.GravityMps2), Cells(rotation), Cells(rotation * float.Pi / 180),
                Cells(new Vector3((float)forward, (float)left, (float)up)),
                Cells([.. pelvis.Select(point => point with { Y = 1000 + 30 * float.Sin(index / 6f) }), new(100, 50, 0)]));
        })));

        string Cells(params Vector3[] triples) => string.Join(separator, triples.SelectMany(triple =>
            new[] { triple.X, triple.Y, triple.Z }.Select(value => value.ToString("0.####", CultureInfo.InvariantCulture))));
    }

    private static Vector3 Axes(int first, int row) =>
        new([.. Enumerable.Range(first, 3).Select(channel => Run.Signals[Names.Column(Site.Sacrum, channel)][row])]);
}
