namespace Wearable.Core;

/// <summary>What a model can estimate, for the stance leg of a left step. The values are stored in weight tables.</summary>
internal enum Quantity
{
    /// <summary>In step periods from the anchor.</summary>
    Contact = 0,

    /// <summary>In step periods from the anchor.</summary>
    ToeOff = 1,

    /// <summary>Forward, in body weights. This and all after it are curves.</summary>
    ForceX = 2,

    /// <summary>To the left, in body weights.</summary>
    ForceY = 3,

    /// <summary>Up, in body weights.</summary>
    ForceZ = 4,

    /// <summary>Moments are in N·m/kg, positive for extension and plantarflexion.</summary>
    HipMoment = 5,
    KneeMoment = 6,
    AnkleMoment = 7,

    /// <summary>Angles are in degrees, positive for flexion and dorsiflexion.</summary>
    HipAngle = 8,
    KneeAngle = 9,
    AnkleAngle = 10,
}
