using Wearable.Import.Sensors;

namespace Wearable.Import.Inspecting;

/// <param name="Site">That its label or the file's name gives.</param>
/// <param name="Gravity">"included", "restorable" or "removed"; null without an accelerometer.</param>
/// <param name="Up">The axis that seems to point up.</param>
/// <param name="Forward">The axis that seems to point forward, if it swings like a leg.</param>
internal sealed record SensorSummary(string Label, string? Site, string? Gravity, bool HasGyroscope, string? Up, string? Forward)
{
    /// <summary>Converts the sensor as an import would, to find what that would say.</summary>
    public static SensorSummary Of(Sensor sensor, ImportOptions options, List<string> notes, List<string> problems)
    {
        LikelyMounting? mounting = null;
        try
        {
            mounting = LikelyMounting.Of(SensorConverter.Convert(sensor, options, notes.Add));
        }
        catch (InputException refusal)
        {
            problems.Add(refusal.Message);
            if (sensor is { HasGravity: true, Acceleration.IsWhole: true })
            {
                mounting = new LikelyMounting(Directions.Nearest(GravityLevel.Of(sensor.Acceleration).Up), null);
            }
        }

        return new SensorSummary(
            sensor.Label, sensor.NamedSite,
            sensor.Acceleration is null ? null
                : sensor.HasGravity ? "included"
                : sensor.Attitude is null ? "removed"
                : "restorable",
            sensor.AngularRate is not null,
            mounting is null ? null : Names.Of(mounting.Up),
            mounting?.Forward is { } forward ? Names.Of(forward) : null);
    }
}
