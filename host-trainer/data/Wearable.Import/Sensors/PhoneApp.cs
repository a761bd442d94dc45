using Wearable.Import.Tables;

namespace Wearable.Import.Sensors;

/// <summary>
/// Sensor Logger spreads a recording over a folder, and says only in Metadata.csv which way acceleration points.
/// </summary>
internal static class PhoneApp
{
    /// <summary>The Gravity.csv beside an Accelerometer.csv, without which that is of no use; else null.</summary>
    public static string? GravityBeside(LabFile file) =>
        file.Vendor == Vendors.SensorLogger && Path.GetFileName(file.Path) == "Accelerometer.csv"
            ? Beside(file, "Gravity.csv")
            : null;

    /// <summary>-1 for iOS, which reports the opposite of what an accelerometer feels unless told to standardise.</summary>
    public static double Sign(Sensor sensor, Action<string> note)
    {
        LabFile file = sensor.First.File;
        if (file.Vendor != Vendors.SensorLogger)
        {
            return 1;
        }

        if (Beside(file, "Metadata.csv") is not { } metadata)
        {
            // Only Android writes the total, in m/s².
            if (!sensor.HasGravity || GravityLevel.Of(sensor.First).Size < 5)
            {
                note("No Metadata.csv is beside it, so Android's signs are assumed. From iOS, all three axes would be reversed.");
            }

            return 1;
        }

        bool isReversed = CsvTable.Read(metadata, "platform", table => table.NextRow()
            && table.Text(table.Find("platform")).Equals("ios", StringComparison.OrdinalIgnoreCase)
            && !table.Text(table.Find("standardisation")).Equals("true", StringComparison.OrdinalIgnoreCase));
        return isReversed ? -1 : 1;
    }

    private static string? Beside(LabFile file, string name) =>
        Path.Combine(Path.GetDirectoryName(file.Path) ?? "", name) is var path && File.Exists(path) ? path : null;
}
