namespace Wearable.Provisioning;

/// <summary>A board that has an image.</summary>
/// <param name="Target">nanoFramework's firmware for its kind of PSRAM, which nanoff cannot detect.</param>
/// <param name="HasBmi270">Whether that sensor is built in.</param>
internal sealed record TargetBoard(string Name, string Target, bool HasBmi270 = false)
{
    public static readonly TargetBoard[] All =
    [
        new("xiao", "ESP32_S3_OCTAL"),
        new("tinys3", "ESP32_S3_QUAD"),
        new("m5sticks3", "ESP32_S3_OCTAL", HasBmi270: true),
    ];

    public static TargetBoard Default => All[0];

    public string ImageName => $"wearable-{Name}.bin";
}
