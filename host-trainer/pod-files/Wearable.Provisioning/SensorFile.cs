using Wearable.IO;
using Wearable.Pod.Sensors;

namespace Wearable.Provisioning;

/// <summary>Reads the file from Bosch that a sensor needs, and tells by its content which sensor it is for.</summary>
internal static class SensorFile
{
    public const string Bmi270Advice =
        "Download bmi270.c, as a raw file, from the top folder of https://github.com/boschsensortec/BMI270_SensorAPI and give "
            + "it to --patch.";

    /// <summary>Its name and bytes in a pod's flash.</summary>
    public static (string Name, byte[] Bytes) Read(string path, Action<string> warn)
    {
        if (!File.Exists(path))
        {
            throw Unusable(path, Directory.Exists(path) ? "a folder" : "missing");
        }

        byte[] file = new FileInfo(path).Length <= PatchFile.MostBytes ? File.ReadAllBytes(path) : [];
        if (PatchFile.Decode(file) is { } patch)
        {
            return (Bhi160Patch.FileName, patch);
        }

        Bmi270File configuration = Bmi270File.Decode(Path.GetFileName(path), file)
            ?? throw Unusable(path, "not a whole BHI160 or BHI160B patch, nor a whole BMI270 configuration");
        if (configuration.OtherVariant is { } variant)
        {
            throw new InputException(
                $"{path} is Bosch's {variant} variant for the BMI270, whose features are not laid out as a pod expects. "
                    + Bmi270Advice);
        }

        if (!configuration.IsKnown)
        {
            warn(
                $"{path} is as long as a BMI270's configuration, but is not the one in bmi270.c {Bmi270File.KnownVersion}. It is "
                    + "used as it is. If the pod reports a sensor fault, download Bosch's file again.");
        }

        return (Bmi270Configuration.FileName, configuration.Bytes);
    }

    private static InputException Unusable(string path, string state) => new(
        $"{path} is {state}. Give --patch bmi270.c from Bosch's BMI270_SensorAPI, or a file from examples/firmware in its BHy1 "
            + "driver, as docs/firmware.md says.");
}
