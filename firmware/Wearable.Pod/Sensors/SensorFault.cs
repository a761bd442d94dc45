namespace Wearable.Pod.Sensors;

/// <summary>What last went wrong with the sensor. The values are sent in the health packet.</summary>
internal enum SensorFault
{
    None = 0,
    NotFound = 1,
    Transfer = 2,
    Overflow = 3,
    Silent = 4,
    Stuck = 5,

    /// <summary>The chip did not take the rate or ranges asked of it.</summary>
    Configuration = 6,

    /// <summary>Bosch's file is not on the pod: a BHI160's patch, or a BMI270's configuration.</summary>
    PatchMissing = 7,

    /// <summary>That file is damaged, or is for another chip.</summary>
    PatchWrong = 8,

    /// <summary>The chip refused what it received of it.</summary>
    PatchChecksum = 9,

    /// <summary>The chip reported an error, or sent something that cannot be parsed.</summary>
    Chip = 10,
}
