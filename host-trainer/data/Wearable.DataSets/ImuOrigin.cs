namespace Wearable.DataSets;

/// <summary>Where a trial's IMU signals came from, which decides what its accuracy figures are worth.</summary>
internal enum ImuOrigin
{
    Worn,
    Markers,
    Simulated,
}
