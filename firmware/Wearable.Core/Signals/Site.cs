namespace Wearable.Core.Signals;

/// <summary>Where a sensor is worn. The values are stored in weight tables.</summary>
internal enum Site
{
    Sacrum = 0,
    LeftShank = 1,
    RightShank = 2,
    LeftFoot = 3,
    RightFoot = 4,

    /// <summary>This and all after it feed desktop models only: no pod runs there.</summary>
    LeftThigh = 5,
    RightThigh = 6,
    Trunk = 7,
}
